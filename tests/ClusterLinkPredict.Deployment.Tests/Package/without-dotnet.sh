#!/bin/sh
# unshare --mount without-dotnet.sh DOTNET_ROOT COMMAND...
# Runs a command that can find neither .NET nor ICU. The mounts that hide them end with the caller's mount namespace.
set -eu
mount -t tmpfs tmpfs "$1"
shift
for library in /usr/lib/*/libicu*.so.* /usr/lib*/libicu*.so.*; do
  if [ -f "$library" ]; then mount --bind /dev/null "$library"; fi
done
exec "$@"
