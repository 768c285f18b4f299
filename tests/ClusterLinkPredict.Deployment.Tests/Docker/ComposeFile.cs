using YamlDotNet.Core;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace ClusterLinkPredict.Deployment.Tests.Docker;

/// <summary>The parts of docker/compose.yaml that decide how its containers run.</summary>
internal sealed class ComposeFile
{
    public static string Text { get; } = File.ReadAllText(Repository.PathOf("docker/compose.yaml"));

    public Dictionary<string, Service> Services { get; set; }

    public Dictionary<string, Dictionary<string, string>> Secrets { get; set; }

    public static ComposeFile Read() =>
        new DeserializerBuilder()
            .WithNamingConvention(UnderscoredNamingConvention.Instance)
            .IgnoreUnmatchedProperties()
            .Build()
            .Deserialize<ComposeFile>(new MergingParser(new Parser(new StringReader(Text))));

    /// <param name="secrets">Stands for the folder `secrets` at the repository's root.</param>
    public static Dictionary<string, string> EnvironmentOf(Service service, Secrets secrets) =>
        service
            .EnvFile.SelectMany(file => File.ReadLines(Resolve(file, secrets)))
            .Select(line => line.Split('=', 2))
            .Select(pair => KeyValuePair.Create(pair[0], pair[1]))
            .Where(variable => !service.Environment.ContainsKey(variable.Key))
            .Concat(service.Environment)
            .ToDictionary();

    public Container ContainerOf(Service service, Secrets secrets, Site site)
    {
        Mount[] mounts =
        [
            .. service.Secrets.Select(name => new Mount(
                Resolve(Secrets[name]["file"], secrets),
                $"/run/secrets/{name}",
                ReadOnly: true
            )),
            .. service.Tmpfs.Select(path => new Mount(site.NewFolder(), path, ReadOnly: false)),
        ];
        return new Container(service.Command, EnvironmentOf(service, secrets), mounts)
        {
            Command = service.Entrypoint,
            User = service.User,
            ReadOnlyRoot = service.ReadOnly,
            Cores = service.Cpus,
            Memory = long.Parse(service.MemLimit.TrimEnd('g'), null) << 30,
        };
    }

    private static string Resolve(string path, Secrets secrets) =>
        Path.GetFullPath(path, Path.Combine(secrets.Folder, "../docker"));

    internal sealed class Service
    {
        public string Image { get; set; }

        public string[] Entrypoint { get; set; }

        public string[] Command { get; set; }

        public string User { get; set; }

        public string[] EnvFile { get; set; } = [];

        public Dictionary<string, string> Environment { get; set; } = [];

        public string[] Secrets { get; set; } = [];

        public string[] Tmpfs { get; set; } = [];

        public string[] Ports { get; set; } = [];

        public bool ReadOnly { get; set; }

        public int Cpus { get; set; }

        public string MemLimit { get; set; }
    }
}
