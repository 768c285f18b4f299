using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>All that is needed to get a report's numbers again: commands, settings, hashes and versions.</summary>
internal static class Provenance
{
    public static Html Of(Report report)
    {
        const string Paths = "The paths in a sweep's command start from its batch file's folder.";
        return $"""
            <p class="lead">A sweep's results depend only on its network, its settings and the revision of its indices,
            and not on threads, nodes or restarts. A network's hash covers its names, links and weights as they were
            read, whatever the file's format or order. {(report.Batches.IsEmpty ? "" : Paths)}</p>
            <p class="lead">This page was written by linkpredict {report.Version}. The method is that of
            {PaperNetwork.Citation}.</p>
            {report.Batches.Select(Of)}
            {report.Entries.Select(Of)}
            """;
    }

    private static Html Of(Batch batch) =>
        Record(
            $"Batch {batch.Name}",
            ("Command", batch.Command),
            ("Batch id", batch.Id),
            ("Submitted by", $"linkpredict {batch.Version}"),
            ("Submitted", batch.SubmittedAt == default ? null : Words.Time(batch.SubmittedAt))
        );

    private static Html Of(ReportEntry entry) =>
        Record(
            entry.Label,
            entry.Results is null ? ("File", entry.Origin.Source) : ("Command", Commands.ToRepeat(entry)),
            ("Sweep id", entry.Results?.Status.Id ?? "none"),
            ("Computed by", entry.Results?.Repetitions.Length > 0 ? Words.Computed(entry.Status.ComputedBy) : null),
            ("Revision", entry.Results?.Status.Revision),
            ("File SHA-256", entry.Origin.FileHash),
            ("Network hash", entry.Results?.Status.Network.Hash),
            ("Test links hash", entry.Results?.Settings.TestLinksHash),
            ("Negatives hash", entry.Results?.Settings.NegativesHash)
        );

    public static Html Record(string title, params (string Name, string? Value)[] facts)
    {
        var known = facts
            .Where(fact => !string.IsNullOrEmpty(fact.Value))
            .Select(fact => Html.Of($"<dt>{fact.Name}</dt><dd><code>{WholeWords(fact.Value!)}</code></dd>"));
        return $"""<div class="record"><h3>{title}</h3><dl>{known}</dl></div>""";
    }

    /// <summary>A browser would otherwise break a line after a flag's dashes.</summary>
    private static Html WholeWords(string text) =>
        text.Split(' ')
            .Select(word => word.StartsWith('-') ? Html.Span(word) : Html.Of($"{word}"))
            .Aggregate((line, word) => Html.Of($"{line} {word}"));
}
