using System.Text.Json;

namespace ClusterLinkPredict.Deployment.Tests.Containers;

/// <summary>What the Dockerfile's last stage says about running the image.</summary>
internal static class Dockerfile
{
    public static string Path { get; } = Repository.PathOf("docker/Dockerfile");

    public static string[] EntryPoint => JsonSerializer.Deserialize<string[]>(Values("ENTRYPOINT").Single());

    public static string User => Values("USER").Single();

    public static string WorkingFolder => Values("WORKDIR").Single();

    public static string ProgramFolder => Values("COPY --from=build /app").Single();

    public static IEnumerable<string> Environment => Values("ENV");

    private static IEnumerable<string> Values(string instruction) =>
        File.ReadLines(Path)
            .Reverse()
            .TakeWhile(line => !line.StartsWith("FROM ", StringComparison.Ordinal))
            .Where(line => line.StartsWith($"{instruction} ", StringComparison.Ordinal))
            .Select(line => line[(instruction.Length + 1)..]);
}
