using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Trials;

/// <summary>A folder of small files, and commands that keep their sweeps there.</summary>
internal sealed class TrialFolder : IDisposable
{
    private readonly ScratchFolder folder = new();

    /// <summary>Slashes part the lines.</summary>
    public string Write(string name, string lines) => folder.Write(name, lines.Replace(" / ", "\n") + "\n");

    public string Write(string name, IEnumerable<string> lines) => Write(name, string.Join('\n', lines));

    public string PathOf(string name) => folder.PathOf(name);

    public Task<Outcome> RunAsync(params string[] arguments) =>
        Linkpredict.RunAsync(arguments, environment: new() { ["LINKPREDICT_DATA_DIR"] = folder.PathOf("store") });

    public async Task<JsonNode> JsonAsync(params string[] arguments) =>
        JsonNode.Parse((await RunAsync([.. arguments, "--format", "json"])).Succeeded());

    public void Dispose() => folder.Dispose();
}
