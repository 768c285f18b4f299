using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// Reads one file's weights, with a decimal point or a decimal comma but never both, and the same in every locale.
/// </summary>
internal sealed partial class WeightParser(Input input)
{
    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private static readonly (string, string)[] Marks =
        [("--decimal point", "if a point marks decimals"), ("--decimal comma", "if a comma does")];

    private readonly DecimalMark mark = input.Options.Decimal;
    private long pointLine;
    private (long Line, string Text)? comma;

    /// <summary>Whether a comma is known to mark decimals here, so that 1,234 is not in doubt.</summary>
    public bool CommaIsDecimal { get; set; }

    /// <summary>
    /// Whether a cell is a finite number in some spelling. This only guides the search for a table's layout.
    /// </summary>
    public static bool IsNumber(string cell) => cell.Length <= 400 && Number().IsMatch(cell);

    /// <summary>Whether a cell is one of the ways in which programs write a missing value.</summary>
    public static bool IsGap(string cell) => cell is "" or "NA" or "NaN" or "nan" or "N/A" or "NULL" or "-" or @"\N";

    /// <summary>A finite number as a program writes it, with a decimal point; or else null.</summary>
    public static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Parse(ReadOnlySpan<byte> text)
    {
        // Up to 15 digits over a power of ten is exact: both are doubles, and the division rounds correctly.
        long digits = 0;
        int point = -1,
            at = 0;
        for (; at < text.Length && at < 15; at++)
        {
            if ((uint)(text[at] - '0') <= 9)
            {
                digits = (digits * 10) + (text[at] - '0');
            }
            else if (text[at] == '.' && point < 0 && text.Length > 1 && mark != DecimalMark.Comma)
            {
                point = at;
            }
            else
            {
                break;
            }
        }

        if (at < text.Length && input.Options.Fill && IsGap(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 9)])))
        {
            return double.NaN;
        }

        double value =
            at == text.Length && at > 0 ? digits / PowersOfTen[point < 0 ? 0 : at - point - 1]
            : mark != DecimalMark.Comma
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                ? value
            : Respelled(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 401)]).Trim());
        pointLine = pointLine == 0 && text.Contains((byte)'.') ? input.Line : pointLine;
        return double.IsFinite(value)
            ? value
            : throw input.Fault($"the weight {Input.Quote(text)} is not a finite number. Correct or remove it.");
    }

    public void Finish()
    {
        if (comma is not { } first)
        {
            return;
        }

        if (pointLine > 0 || !CommaIsDecimal)
        {
            string doubt =
                pointLine > 0
                    ? $"has a comma, but {input.LineWord} {pointLine} has a point"
                    : "may have a decimal comma or a thousands comma";
            throw input.Doubt(first.Line, $"the weight {Input.Quote(first.Text)} {doubt}", Marks);
        }

        input.Note("decimal commas");
    }

    private double Respelled(string text)
    {
        if (Hexadecimal().Match(text) is { Success: true, Groups: [_, var sign, var whole, var part, var power] })
        {
            return Math.ScaleB(
                (sign.Length > 0 ? -1d : 1d) * Convert.ToUInt64(whole.Value + part.Value, 16),
                int.Parse(power.Value, CultureInfo.InvariantCulture) - (4 * part.Length)
            );
        }

        string plain = text.Replace('\u2212', '-');
        if (mark == DecimalMark.Auto && plain.Contains(','))
        {
            comma ??= (input.Line, text);
            CommaIsDecimal |= !GroupedBeforePoint().IsMatch(plain);
            plain = plain.Replace(',', '.');
        }
        else if (mark != DecimalMark.Auto)
        {
            bool grouped = (mark == DecimalMark.Point ? GroupedBeforePoint() : GroupedBeforeComma()).IsMatch(plain);
            (char decimals, char other) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
            plain = grouped
                ? string.Concat(plain.Where(c => char.IsAsciiDigit(c) || c == '-' || c == decimals))
                : plain.Replace(other, '?');
            plain = plain.Replace(',', '.');
        }

        if (
            text.Length <= 400
            && double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        )
        {
            return value;
        }

        (string, string)[] remedy =
            GroupedBeforePoint().IsMatch(text) ? Marks[..1]
            : GroupedBeforeComma().IsMatch(text) ? Marks[1..]
            : [WeightRules.NoWeights];
        string cause = $"the weight {Input.Quote(text)} is not a number, so correct it or check --columns";
        throw input.CellFault?.Invoke(text) ?? input.Doubt(input.Line, cause, remedy);
    }

    [GeneratedRegex(@"\A[-+\u2212]?[.,]?[0-9][0-9.,\u00A0\u202F]*([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Number();

    /// <summary>C's %a, in which graph-tool writes every digit of a weight.</summary>
    [GeneratedRegex(@"\A(-?)0x([0-9a-f])\.?([0-9a-f]{0,15})p([-+]?[0-9]{1,4})\z", RegexOptions.IgnoreCase)]
    private static partial Regex Hexadecimal();

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2}([, '\u00A0\u202F][0-9]{3})+(\.[0-9]*)?\z")]
    private static partial Regex GroupedBeforePoint();

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2}([. '\u00A0\u202F][0-9]{3})+(,[0-9]*)?\z")]
    private static partial Regex GroupedBeforeComma();
}
