using System.Globalization;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>
/// A seeded network in a table that also has columns of the kinds that real tables have, in any order, under a known
/// header, an unknown one or none.
/// </summary>
internal sealed class RandomTable
{
    private static readonly string[] Syllables = "ba ce di fo gu ha je ki lo mu na pe ri so tu va".Split(' ');

    private readonly Random random;
    private readonly (int A, int B)[] links;
    private readonly List<(string Role, string Known, string[] Cells)> columns = [];

    public RandomTable(int seed)
    {
        random = new Random(seed);
        (int nodes, IsTwoSided) = (random.Next(14, 1 << random.Next(5, 9)), random.Next(4) == 0);
        links = Links(nodes);
        Func<int, string> name = Naming(IsTwoSided ? 2 + random.Next(2) : random.Next(5));
        (string first, string second) = Pick(
            IsTwoSided
                ? [("drug", "gene"), ("user", "movie")]
                : new[] { ("source", "target"), ("node1", "node2"), ("orig_town", "dest_town") }
        );
        Add("source", first, row => name(links[row].A));
        Add("target", second, row => name(links[row].B));
        if (random.Next(3) > 0)
        {
            int kind = random.Next(4);
            double Weight() =>
                kind > 1 ? random.Next(1, 1000) / 1000.0 : random.Next(1 + (149 * kind), 6 + (994 * kind));
            Add("weight", Pick(["weight", "score", "usage"]), _ => $"{Weight()}");
        }

        string[] kinds =
        [
            "ids",
            "year",
            "counter",
            "code",
            "constant",
            "category",
            "time",
            "date",
            "label",
            "attribute",
        ];
        random.Shuffle(kinds);
        Array.ForEach(kinds[..random.Next(4)], AddOther);
        Header = Pick(["known", "unknown", "none"]);

        // Nothing but its name tells a column of 0 and 1 from any other, so a label always has it.
        Header = columns.Exists(column => column.Role == "label") ? "known" : Header;
        Order = [.. Enumerable.Range(0, columns.Count)];
        if (random.Next(4) > 0)
        {
            random.Shuffle(Order);
        }
    }

    public bool IsTwoSided { get; }

    public string Header { get; }

    /// <summary>The table as a file has it.</summary>
    public string Text
    {
        get
        {
            char separator = ",\t;"[links.Length % 3];
            IEnumerable<string> rows = Enumerable
                .Range(0, links.Length)
                .Select(row => string.Join(separator, Order.Select(at => columns[at].Cells[row])));
            string header = string.Join(
                separator,
                Order.Select(at => Header == "known" ? columns[at].Known : $"{Syllables[at]}lumn")
            );
            return string.Join('\n', Header == "none" ? rows : rows.Prepend(header));
        }
    }

    /// <summary>The flags that tell its columns, whichever rows they keep.</summary>
    public string Flags =>
        $"--{(Header == "none" ? "no-" : "")}header --columns "
        + string.Join(',', Roles("source", "target", "weight").Select(at => Array.IndexOf(Order, at) + 1));

    /// <summary>The nodes, links and weight of the rows, as <see cref="Advice.Figures"/> gives them.</summary>
    public string Figures(bool everyRow = false)
    {
        string[] CellsOf(string role) => columns.Find(column => column.Role == role).Cells;
        int[] rows = [.. Enumerable.Range(0, links.Length).Where(row => everyRow || CellsOf("label")?[row] != "0")];
        (var sources, var targets) = (
            rows.Select(row => links[row].A).ToHashSet(),
            rows.Select(row => links[row].B).ToHashSet()
        );
        string nodes = IsTwoSided
            ? string.Join('+', new[] { sources.Count, targets.Count }.Order())
            : $"{sources.Union(targets).Count()}";
        double sum = rows.Sum(row => double.Parse(CellsOf("weight")?[row] ?? "1", CultureInfo.InvariantCulture));
        return $"{nodes} / {rows.Length} / {Math.Round(sum + 1e-7, 2)}";
    }

    public override string ToString() => string.Join(' ', Order.Select(at => columns[at].Role));

    private int[] Order { get; }

    private IEnumerable<int> Roles(params string[] roles) =>
        roles.Select(role => columns.FindIndex(column => column.Role == role)).Where(at => at >= 0);

    private T Pick<T>(T[] all) => all[random.Next(all.Length)];

    private void Add(string role, string known, Func<int, string> cell) =>
        columns.Add((role, known, [.. Enumerable.Range(0, links.Length).Select(cell)]));

    /// <summary>With hubs or without, and sorted or not. No pair comes twice.</summary>
    private (int A, int B)[] Links(int nodes)
    {
        (int count, double skew, int order) = (
            Math.Min(nodes * random.Next(3, 7), nodes * nodes / 5),
            random.Next(1, 3),
            random.Next(3)
        );
        int Node() => (int)(nodes * Math.Pow(random.NextDouble(), skew));
        HashSet<(int A, int B)> pairs = [];
        while (pairs.Count < count)
        {
            if ((Node(), Node() + (IsTwoSided ? nodes : 0)) is var (a, b) && a != b && !pairs.Contains((b, a)))
            {
                pairs.Add(order == 0 ? (Math.Min(a, b), Math.Max(a, b)) : (a, b));
            }
        }

        return [.. order < 2 ? pairs.Order() : pairs.AsEnumerable()];
    }

    private static Func<int, string> Naming(int kind) =>
        kind switch
        {
            0 => node => $"{node}",
            1 => node => $"{3100 + (7 * node)}",
            2 => node => $"P{10_000 + (13 * node)}",
            3 => node => $"K{Syllables[node % 16]}{Syllables[node / 16 % 16]}{Syllables[node / 256]}",
            _ => node => $"{node + 1}",
        };

    private void AddOther(string kind)
    {
        long time = 1_300_000_000;
        (string Known, Func<int, string> Cell) column = kind switch
        {
            "ids" => ("first_id", row => $"{50_000 + (11 * links[row].A)}"),
            "year" => ("year", _ => $"{random.Next(1990, 2021)}"),
            "counter" => ("idx", row => $"{row + 1}"),
            "code" => ("pmid", _ => $"{random.Next(10_000_000, 35_000_000)}"),
            "constant" => ("organism", _ => "9606"),
            "category" => ("type", _ => Pick(["binds", "blocks", "helps"])),
            "time" => ("timestamp", _ => $"{time += random.Next(500)}"),
            "date" => ("date", _ => $"{DateTime.UnixEpoch.AddDays(random.Next(15_000, 18_000)):yyyy-MM-dd}"),
            "label" => ("label", _ => $"{Math.Min(1, random.Next(5))}"),
            _ => ("region", row => $"{Syllables[links[row].A % 4]}land"),
        };
        Add(kind, column.Known, column.Cell);
        if (kind == "ids")
        {
            Add(kind, "other_id", row => $"{50_000 + (11 * links[row].B)}");
        }
    }
}
