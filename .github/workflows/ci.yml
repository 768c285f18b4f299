name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run needs root on Debian. Its tests make mount and network namespaces, which takes a privileged container.
    container:
      image: debian:bookworm
      options: --privileged --init
    steps:
      - name: Install what the actions below need
        run: |
          apt-get update
          apt-get install -y --no-install-recommends bzip2 ca-certificates curl git libicu72
          git config --system safe.directory '*'
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # The version comes from the tags.
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: .ci/run

  package:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    strategy:
      matrix:
        runtime: [linux-x64, linux-arm64, linux-musl-x64, osx-arm64, win-x64]
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: .ci/package artifacts/packages ${{ matrix.runtime }}
      - uses: actions/upload-artifact@v7
        with:
          name: linkpredict-${{ matrix.runtime }}
          path: artifacts/packages
