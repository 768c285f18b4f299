using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Reports.Tables;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>A result in every format. Only the one that is asked for is worked out.</summary>
/// <param name="Data">What CSV holds.</param>
/// <param name="Json">Gives <see cref="Fields"/>, or one of the API's documents.</param>
/// <param name="Text">Gives a reader's tables and paragraphs. An empty paragraph is a blank line.</param>
internal sealed record View(ReportTable Data, Func<object> Json, Func<IEnumerable<object>> Text)
{
    /// <summary>What a reader must be told first, in every format. It goes to standard error.</summary>
    public IEnumerable<string> Preface { get; init; } = [];

    /// <summary>What a reader must be told beside the data. It goes to standard error.</summary>
    public Func<OutputFormat, IEnumerable<string>> Notices { get; init; } = _ => [];

    /// <summary>One thing's fields: a list of names and values, a JSON object, or a row of CSV.</summary>
    public static View Of(params (string? Name, object? Value)[] fields) =>
        new(new Fields(fields).Row, () => new Fields(fields), () => [new Fields(fields).List]);

    /// <summary>Rows, which JSON holds under this name.</summary>
    public static View Of(string name, ReportTable rows) =>
        new(rows, () => new Fields((name, rows)), () => [rows with { Columns = [.. rows.Columns.Select(Spaced)] }]);

    private static Cell Spaced(Cell heading) => Words.Spaced(heading.Text);
}

/// <summary>Named values. One whose name is null is left out, and one that is a table is an array of objects.</summary>
internal sealed class Fields(params (string? Name, object? Value)[] fields)
{
    public (string Name, object? Value)[] All { get; } =
    [.. fields.Where(field => field.Name is not null).Select(field => (field.Name!, field.Value))];

    public ReportTable Row => new([.. All.Select(one => one.Name)], [[.. All.Select(one => one.Value)]]);

    /// <summary>A line each, with no headings.</summary>
    public ReportTable List =>
        new([], All.Select(one => new object[] { Words.Spaced(one.Name), Cell.Of(one.Value).Text }));
}
