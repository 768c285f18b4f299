# Build from the repository's root; docs/operate.md#the-image-and-compose has the command.
# The bases are named in full, since a short name would be looked up in a registry that is not Microsoft's.
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled

FROM ${SDK_IMAGE} AS build
WORKDIR /source
COPY . .
# What `linkpredict --version` prints: the build has no git history to take it from.
ARG VERSION=0.0.0-unversioned
ARG READY_TO_RUN=true
RUN dotnet publish src/ClusterLinkPredict.Cli --use-current-runtime --no-self-contained \
      --disable-build-servers --output /app \
      -p:MinVerVersionOverride="${VERSION}" -p:PublishReadyToRun="${READY_TO_RUN}" -p:RunAnalyzers=false \
    && mkdir -p /skeleton/data

# Nothing runs in this stage, so its base needs no shell.
FROM ${RUNTIME_IMAGE}
COPY --from=build --chown=1654:1654 /skeleton /var/lib/linkpredict
COPY --from=build /app /app
ENV LINKPREDICT_DATA_DIR=/var/lib/linkpredict/data
ENV LINKPREDICT_CREDENTIALS_DIR=/var/lib/linkpredict/credentials
USER 1654:1654
WORKDIR /var/lib/linkpredict
EXPOSE 4053 8080
ENTRYPOINT ["/app/linkpredict"]
CMD ["--help"]
