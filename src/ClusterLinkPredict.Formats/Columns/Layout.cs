using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>What a table as a whole may be.</summary>
/// <param name="Name">The word for it that --input-format takes.</param>
internal sealed record Shape(string Name, string Meaning)
{
    public static readonly Shape Links = new("links", "a link in each row"),
        Matrix = new("matrix", "a matrix"),
        EdgeIndex = new("edge-index", "a link in each column"),
        Adjacency = new("adjacency", "a node and its neighbours in each row");
}

/// <summary>What is known of a file of pairs, or of pairs with values, that goes with a network.</summary>
/// <param name="IsNode">Whether the network has a node of this name.</param>
/// <param name="HasValues">Whether each pair must have a value, which may then be a cost or a rank.</param>
internal sealed record SecondFile(Func<string, bool> IsNode, bool HasValues = false)
{
    /// <summary>Given the ends, whether a third column cannot be the values, as one that equals the truth.</summary>
    public Func<Column, Column, Column, bool>? RulesOut { get; init; }
}

/// <summary>One way to read a table. A column of −1 is one that it lacks.</summary>
/// <param name="Source">It is also the target in Cytoscape's edge table, which names a link "A (pp) B".</param>
/// <param name="Label">The column that says whether a row is a link.</param>
/// <param name="Time">The column that --time-column names.</param>
/// <param name="Doubt">Why even a clear winner must be confirmed by a flag, if it must.</param>
internal sealed record Layout(
    TableHeader Header,
    Shape Shape,
    int Source = -1,
    int Target = -1,
    int Weight = -1,
    int Label = -1,
    int Time = -1,
    string? Doubt = null
)
{
    public (string First, string Second)? EndNames =>
        Header.Names is null ? null : (Header.NameOf(Source), Header.NameOf(Target));

    /// <summary>Whether the weight's name says that less is stronger.</summary>
    public bool WeightIsCost => KnownHeaders.Has(Header.NameOf(Weight), Role.Cost);

    /// <summary>The flags that give this reading.</summary>
    public string Flags =>
        Shape != Shape.Links
            ? $"--input-format {Shape.Name}"
            : $"--columns {Source + 1},{Target + 1}{(Weight < 0 ? "" : $",{Weight + 1}")}"
                + (Label < 0 ? "" : $" --label-column {Label + 1}")
                + (!Header.IsInDoubt ? "" : Header.Names is null ? " --no-header" : " --header");

    /// <summary>What this reading takes a column for.</summary>
    public string RoleOf(int place) =>
        Shape != Shape.Links ? Shape.Name
        : place == Source || place == Target ? (Source == Target ? "nodes" : place == Source ? "source" : "target")
        : place == Weight ? "weight"
        : place == Label ? "link or no link"
        : place == Time || (place < TableHeader.MostColumns && WeightEvidence.IsTime(Header[place], Source)) ? "time"
        : "unused";

    public override string ToString()
    {
        IEnumerable<string> others =
            from place in Enumerable.Range(0, Math.Max(Header.Width, Weight + 1))
            where place != Source && place != Target && RoleOf(place) != "unused"
            select $", {RoleOf(place)} in {Header.Shown(place)}";
        string ends = Source == Target ? "column" : $"columns {Header.Shown(Source)} and";
        return Shape == Shape.Links ? $"nodes in {ends} {Header.Shown(Target)}{string.Concat(others)}" : Shape.Meaning;
    }
}
