using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Predictions;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Server.Documents;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>Where --out puts a prediction. It is made before the work, so that a wrong path wastes none.</summary>
internal sealed class PredictionFile(Invocation run, string path)
{
    private static readonly string[] Kinds = [".html", ".csv", ".tsv", ".xlsx", ".graphml", ".json", ".htm"];

    private readonly string kind = Path.GetExtension(path).ToLowerInvariant();

    /// <returns>Null where the option was not given.</returns>
    public static PredictionFile? At(Invocation run, Option<string> option) =>
        run.OutputPath(option) is not { } path ? null
        : new PredictionFile(run, path) is var file && Kinds.Contains(file.kind) ? file
        : throw new InputException(
            $"--out takes a file that ends in {string.Join(", ", Kinds[..^2])} or .json, not '{path}'."
        );

    /// <param name="input">It is asked only where the file shows known links too.</param>
    public async Task WriteAsync(Prediction found, View view, Func<Task<IJobInput>> input)
    {
        var known = (PredictionInput?)(kind is ".html" or ".htm" or ".graphml" ? await KnownAsync(input) : null);
        ReportTable ranked = PredictionFiles.Ranked(view.Data);
        Action<Stream> write = kind switch
        {
            ".csv" => file => DataText.WriteCsv(ranked, file),
            ".tsv" => file => DataText.WriteCsv(ranked, file, '\t'),
            ".xlsx" => file => PredictionFiles.WriteWorkbook(ranked, file),
            ".graphml" => file => PredictionFiles.WriteGraph(ranked, known!, file),
            ".json" => file => DataText.WriteJson(view.Json(), DocumentJson.Default, file),
            _ => file => file.WriteText(PredictionPage.Of(found, known!, cancellation: run.Cancellation).Parts()),
        };
        OutputFile.Write(path, write);
        run.Notice($"Wrote {path}.");
    }

    private async Task<IJobInput> KnownAsync(Func<Task<IJobInput>> input)
    {
        try
        {
            return await input();
        }
        catch (OperationException missing) when (missing.Refusal == Refusal.NotFound)
        {
            throw new InputException($"{path} would show known links, which .csv does not. {missing.Message}", missing);
        }
    }
}
