namespace ClusterLinkPredict.Deployment.Tests.Containers;

/// <summary>A folder that k8s/make-secrets.sh fills.</summary>
internal sealed class Secrets : IDisposable
{
    private readonly ScratchFolder parent = new();

    public Secrets(params string[] hosts) => Make(hosts).Succeeded();

    public string Folder => parent.PathOf("secrets");

    public string Token => File.ReadLines(PathOf("token")).First();

    public string PathOf(string name) => Path.Combine(Folder, name);

    public Outcome Make(string[] hosts = null, string database = null, string space = null)
    {
        Needs.Program("openssl");
        return Shell.Run(
            Repository.PathOf("k8s/make-secrets.sh"),
            [Folder, .. hosts ?? []],
            new Dictionary<string, string> { ["LINKPREDICT_DATABASE"] = database, ["NAMESPACE"] = space }
        );
    }

    public void Remove(params string[] names) => Array.ForEach(names, name => File.Delete(PathOf(name)));

    public void Dispose() => parent.Dispose();
}
