using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.SecondFiles;

/// <summary>Finds a network's nodes by name, taking for one name the spellings that reading it did.</summary>
internal sealed class NodeLookup
{
    private readonly Dictionary<string, int> first,
        second;
    private readonly IReadOnlyList<string> names;
    private readonly bool ignoreCase;

    public NodeLookup(Network network, bool ignoreCase)
    {
        (names, this.ignoreCase) = (network.Names, ignoreCase);
        (IsTwoSided, IsDirected) = (network.IsTwoSided, network.IsDirected);
        first = [];
        second = network.HasSides ? [] : first;
        foreach ((int node, string name) in network.Names.Index())
        {
            (node < network.FirstSideCount ? first : second).TryAdd(Spellings.Key(name, ignoreCase), node);
        }

        SidesShareNames = network.HasSides && first.Keys.Any(second.ContainsKey);
    }

    public bool IsTwoSided { get; }

    /// <summary>A name is then a source on the first side, and a target on the second.</summary>
    public bool IsDirected { get; }

    public bool SidesShareNames { get; }

    private ILookup<string, string> ByLooseKey => field ??= names.ToLookup(LooseKey);

    public int CountOf(bool secondSide) => (secondSide ? second : first).Count;

    /// <summary>The node of this name; the first side's, where both sides have one.</summary>
    public int? Find(string name) =>
        Find(name, secondSide: false) ?? (IsTwoSided ? Find(name, secondSide: true) : null);

    /// <param name="secondSide">Makes no difference in a one-sided network.</param>
    public int? Find(string name, bool secondSide) =>
        (secondSide ? second : first).TryGetValue(Spellings.Key(name, ignoreCase), out int node) ? node : null;

    /// <summary>
    /// A row's two nodes. In a two-sided network A is of the first side and B of the second. The row may name them
    /// the other way round only if no name stands on both sides, since it could otherwise mean another pair.
    /// </summary>
    public (int? A, int? B) FindPair(string firstName, string secondName)
    {
        (int? a, int? b) = (Find(firstName, secondSide: false), Find(secondName, secondSide: true));
        bool mayBeSwapped = a is null && b is null && IsTwoSided && !SidesShareNames;
        return mayBeSwapped && (Find(secondName, false), Find(firstName, true)) is ({ } x, { } y) ? (x, y) : (a, b);
    }

    /// <summary>The sentence for a name that was not found.</summary>
    public string Lacks(string name, bool secondSide) =>
        $"the network has no node {Input.Quote(name)}"
        + (!IsTwoSided ? "." : $" on its {(secondSide ? "second" : "first")} side.");

    /// <summary>Why a name that was not found may yet be meant for a node, and what to do; or else null.</summary>
    /// <param name="told">What --encoding gives, which holds for a second file too.</param>
    public string? Mismatch(string name, Encoding? told = null)
    {
        const string AsText = "Write the file again with its names as text.";
        string? near = ByLooseKey[LooseKey(name)].FirstOrDefault(other => other != name);
        return Find(name) is not null ? null
            : SpoiltNames.IsSpoilt(name) ? $"A spreadsheet seems to have made a date or a number of it. {AsText}"
            : told is not null && Find(Encoding.UTF8.GetString(told.GetBytes(name))) is not null
                ? "This file is in UTF-8, but --encoding holds for it too. Save both files in one encoding."
            : near is null ? null
            : Spellings.Key(near, true) == Spellings.Key(name, true)
                ? $"It has {Input.Quote(near)}, which --ignore-case takes for the same name."
            : name.Length <= 15 || name.AsSpan(15).TrimStart('0').IsEmpty
                ? $"It has {Input.Quote(near)}, which a spreadsheet or pandas would write so. {AsText}"
            : null;
    }

    /// <summary>For the end of a notice: the first name that may be meant for a node, with the cause.</summary>
    public string? FirstMismatch(IEnumerable<string> unknown) =>
        unknown.FirstOrDefault(name => Mismatch(name) is not null) is { } name
            ? $" The network lacks {Input.Quote(name)}. {Mismatch(name)}"
            : null;

    /// <summary>A name taken for a number loses the zeros before it, and is rounded at its 15th digit.</summary>
    private static string LooseKey(string name)
    {
        string digits = (name.EndsWith(".0", StringComparison.Ordinal) ? name[..^2] : name).TrimStart('0');
        return digits.All(char.IsAsciiDigit)
            ? $"{digits.Length} digits {(digits.Length > 15 ? digits[..14] : digits)}"
            : Spellings.Key(name, true);
    }
}
