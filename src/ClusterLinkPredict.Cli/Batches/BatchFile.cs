using System.Text.Json.Nodes;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>Hands a batch file's keys to the engine. Its paths are relative to the file.</summary>
internal static class BatchFile
{
    private const int MostBytes = 1 << 20;

    /// <param name="named">Hears the batch's name, even where the file has problems.</param>
    /// <exception cref="InputException">It names every problem in the file.</exception>
    public static BatchRequest Read(string path, JobLimits limits, Action<string>? named = null)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > MostBytes)
        {
            string large = $"{path} is over 1 MiB, too large for a batch file. Is it a network?";
            throw new InputException(File.Exists(path) ? large : $"There is no batch file {path}. Check the path.");
        }

        // Other keys at the top are allowed, as values for ${…} to refer to.
        JsonNode? block = HoconText.ToJson(File.ReadAllText(path).ReplaceLineEndings("\n"), path, "batch");
        string smallest = $"The smallest batch file is: {BatchRequest.Example}";
        JsonObject keys = block as JsonObject ?? throw new InputException($"{path} has no batch block. {smallest}");
        string folder = Path.GetDirectoryName(path) ?? "";
        var json = new RequestJson(file => IsExample(file) ? file : Path.Combine(folder, file));
        string name = Path.GetFileNameWithoutExtension(path);
        var batch = new BatchRequest(keys, name, json, limits, matches: file => Glob.Matches(folder, file));
        named?.Invoke(batch.Name);
        if (batch.Problems.IsEmpty)
        {
            return batch;
        }

        // A missing file stops no batch, but whoever must edit the file anyway wants to hear of it now.
        string missing = string.Join(", nor ", FilesOf(batch).Where(file => !Path.Exists(file)));
        throw new InputException(
            $"{path} has {Words.Count(batch.Problems.Length, "problem")}, so nothing was started:"
                + string.Concat(batch.Problems.Select(problem => $"\n  {problem}"))
                + (missing == "" ? "" : $"\nAlso, there is no file {missing}. Paths are relative to the batch file.")
        );
    }

    public static IEnumerable<string> FilesOf(BatchRequest batch) =>
        batch.Items.SelectMany(item => item.Request.AllFiles)
            .SelectMany(file => IsExample(file.Location) ? [] : OutputPaths.Spelt(file.Location))
            .Distinct();

    private static bool IsExample(string location) =>
        location.StartsWith(Source.ExamplePrefix, StringComparison.Ordinal);
}
