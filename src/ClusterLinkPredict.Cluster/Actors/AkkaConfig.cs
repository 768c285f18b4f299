namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>The .conf files of this project, which the build embeds.</summary>
internal static class AkkaConfig
{
    public static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(AkkaConfig).Assembly.GetManifestResourceStream($"akka/{name}")!);
        return reader.ReadToEnd();
    }
}
