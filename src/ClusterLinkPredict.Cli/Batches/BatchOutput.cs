using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>For <see cref="BatchEstimate"/>, until it makes a <see cref="View"/> itself.</summary>
internal static class BatchOutput
{
    public static ReportTable Objects(string[] names, IEnumerable<object?[]> rows) =>
        new([.. names], rows.Select(row => Array.ConvertAll(row, value => (value as Cell)?.Shown ?? value)));

    extension(Output output)
    {
        public static Fields JsonOf(string?[] names, object?[] values) => new([.. names.Zip(values)]);

        public void Write(Action table, Func<object> json, Action csv) =>
            (output.Format == OutputFormat.Table ? table
            : output.Format == OutputFormat.Csv ? csv
            : () => output.Show(View.Of() with { Json = json }))();

        public void Table(string[] names, IEnumerable<object?[]> rows) => output.Csv(names, rows);

        public void Csv(string[] names, IEnumerable<object?[]> rows) => output.Show(View.Of("", Objects(names, rows)));

        public void Paragraph(string text) => output.Show(View.Of() with { Text = () => [text] });

        public void Line() => output.Line("");
    }
}

internal sealed record Cell(string Text, bool RightAligned)
{
    public object Shown => new Reports.Tables.Cell(Text) { IsNumber = RightAligned };
}
