using System.Globalization;
using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>A value as a reader sees it. Its text is never markup.</summary>
/// <param name="Detail">Smaller text that goes with it, such as the spread.</param>
internal sealed record Cell(string Text, string Detail = "", bool IsBest = false)
{
    /// <summary>Stands for a figure that was not computed, as opposed to an undefined one.</summary>
    public static Cell Empty { get; } = new("");

    /// <summary>A terminal sets a column of numbers to the right.</summary>
    public bool IsNumber { get; init; }

    /// <summary>Whether a rule sets the row that it labels off from those above, as for a baseline.</summary>
    public bool StandsApart { get; init; }

    public static implicit operator Cell(string text) => new(text);

    public static Cell Number(string text) => new(text) { IsNumber = true };

    /// <summary>Counts get thousands marks, other numbers four digits or more, and times the local zone.</summary>
    public static Cell Of(object? value) =>
        value switch
        {
            Cell worded => worded,
            null => Figures.None,
            int or long => Number($"{value:N0}"),
            float number => Of((double)number),
            double number when !double.IsFinite(number) => Number(Figures.None),
            double number => Number(Math.Abs(number) is >= 1000 and < 1e15 ? $"{number:#,0.##}" : $"{number:G4}"),
            bool truth => truth ? "yes" : "no",
            Enum choice => Words.Lower(choice),
            DateTimeOffset time => $"{time.ToLocalTime():yyyy-MM-dd HH:mm}",
            IEnumerable<string> texts => string.Join(", ", texts),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public override string ToString() => Text;
}
