namespace ClusterLinkPredict.Formats.Columns;

/// <summary>An answer, and the log of its odds against the other answers to the same question.</summary>
internal sealed record Scored<T>(T Value, double Score);

internal static class Scored
{
    /// <summary>The lead that makes a winner clear, which is odds of twelve to one.</summary>
    public const double Margin = 2.5;

    /// <summary>The score of what is told or known.</summary>
    public const double Sure = 30;

    /// <summary>The possible answers from the best, which then scores 0, so that several questions' add up.</summary>
    public static IEnumerable<Scored<T>> Ranked<T>(this IEnumerable<Scored<T>> answers)
    {
        Scored<T>[] ranked = [.. answers.Where(one => double.IsFinite(one.Score)).OrderByDescending(one => one.Score)];
        return ranked.Select(one => one with { Score = one.Score - ranked[0].Score });
    }
}
