using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>What a table as a whole may be. The names are those that --input-format takes.</summary>
internal enum Shape
{
    Links,
    Matrix,
    EdgeIndex,
    Adjacency,
}

/// <summary>An answer, and the log of its odds against the other answers to the same question.</summary>
internal sealed record Scored<T>(T Value, double Score);

internal static class Scored
{
    /// <summary>The lead that makes a winner clear: odds of twelve to one.</summary>
    public const double Margin = 2.5;

    /// <summary>The score of what is told or known.</summary>
    public const double Sure = 30;
}

/// <summary>What is known of a file of pairs, or of pairs with values, that goes with a network.</summary>
/// <param name="IsNode">Whether the network has a node of this name.</param>
/// <param name="HasValues">Whether each pair must have a value, which may then be a cost or a rank.</param>
internal sealed record SecondFile(Func<string, bool> IsNode, bool HasValues = false)
{
    /// <summary>Given the two ends, whether a third column cannot be the values, as one that equals the truth.</summary>
    public Func<Column, Column, Column, bool>? RulesOut { get; init; }
}

/// <summary>One way to read a table. A column of −1 is one that it lacks.</summary>
internal sealed record Layout(TableHeader Header, Shape Shape = Shape.Links)
{
    /// <summary>It is also the target in Cytoscape's edge table, which names a link "A (pp) B".</summary>
    public int Source { get; init; } = -1;

    public int Target { get; init; } = -1;

    public int Weight { get; init; } = -1;

    /// <summary>The column that says whether a row is a link.</summary>
    public int Label { get; init; } = -1;

    /// <summary>The column that --time-column names.</summary>
    public int Time { get; init; } = -1;

    /// <summary>Why even the best reading must be confirmed by a flag, if it must.</summary>
    public string? Doubt { get; init; }

    public (string First, string Second)? EndNames =>
        Header.Names is null ? null : (Header.NameOf(Source), Header.NameOf(Target));

    /// <summary>Whether the weight's name says that less is stronger.</summary>
    public bool WeightIsCost => KnownHeaders.Has(Header.NameOf(Weight), Role.Cost);

    /// <summary>The flags that give this reading, but for the header.</summary>
    public string Flags =>
        Shape != Shape.Links
            ? $"--input-format {(Shape == Shape.EdgeIndex ? "edge-index" : $"{Shape}".ToLowerInvariant())}"
            : $"--columns {Source + 1},{Target + 1}{(Weight < 0 ? "" : $",{Weight + 1}")}{(Label < 0 ? "" : $" --label-column {Label + 1}")}";

    /// <summary>What this reading takes a column for.</summary>
    public string RoleOf(int place) =>
        Shape != Shape.Links ? (Shape == Shape.Matrix ? "matrix" : "nodes")
        : place == Source || place == Target
            ? (
                Source == Target ? "nodes"
                : place == Source ? "source"
                : "target"
            )
        : place == Weight ? "weight"
        : place == Label ? "link or no link"
        : place == Time || (place < 40 && WeightEvidence.IsTime(Header[place], Source)) ? "time"
        : "unused";

    public override string ToString()
    {
        if (Shape != Shape.Links)
        {
            return Shape switch
            {
                Shape.Matrix => "a matrix",
                Shape.EdgeIndex => "a link in each column",
                _ => "a node and its neighbours in each row",
            };
        }

        int[] all = [.. Enumerable.Range(0, Math.Max(Header.Width, Weight + 1))];
        return (
                Source == Target
                    ? $"nodes in column {Header.Shown(Source)}"
                    : $"nodes in columns {Header.Shown(Source)} and {Header.Shown(Target)}"
            )
            + string.Concat(
                from place in all
                where place != Source && place != Target && RoleOf(place) != "unused"
                select $", {RoleOf(place)} in {Header.Shown(place)}"
            );
    }
}
