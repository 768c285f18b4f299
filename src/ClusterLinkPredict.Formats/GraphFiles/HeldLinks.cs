using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>
/// Links and their numeric attributes, held until the file ends. In a format that declares no attributes, only then is
/// it known which is the weight.
/// </summary>
internal sealed class HeldLinks(NetworkBuilder network, Input input)
{
    /// <summary>Of those that no name marks as a weight. Two already leave the weight in doubt.</summary>
    private const int MostAttributes = 16;

    private readonly NodeSet ends = new(input);
    private readonly List<(int Source, int Target, long Line)> links = [];
    private readonly Dictionary<string, Attribute?> attributes = [];
    private int kept;

    public int Count => links.Count;

    /// <summary>The ids that links have named.</summary>
    public IReadOnlyList<string> Ends => ends.Ids;

    /// <summary>Whether a name marks an attribute as a possible weight, or the user has.</summary>
    public bool IsWanted(string name) =>
        KnownHeaders.IsWeight(name)
        || KnownHeaders.Has(name, Role.Cost)
        || (input.Options.Columns is [_, _, var wanted] && name.Equals(wanted, StringComparison.OrdinalIgnoreCase));

    /// <returns>The link's number.</returns>
    public int Add(string? source, string? target)
    {
        input.CheckLinks(links.Count + 1, "the network grows");
        links.Add((ends.Of(source), ends.Of(target), input.Line));
        input.Reserve(32 + (16 * kept));
        return links.Count - 1;
    }

    /// <param name="isNumber">Whether the file says that the value is a number.</param>
    public void Set(int link, string name, string value, bool isNumber)
    {
        if (!attributes.TryGetValue(name, out Attribute? attribute) && attributes.Count < 10_000 && name.Length <= 256)
        {
            bool wanted = IsWanted(name);
            bool keep =
                !input.Options.IgnoresWeights
                && kept < (wanted ? 2 : 1) * MostAttributes
                && (wanted || (isNumber && !KnownHeaders.IsBookkeeping(name)));
            (attributes[name], kept) = (attribute = keep ? new Attribute(name) : null, kept + (keep ? 1 : 0));
        }

        attribute?.Set(link, value);
    }

    /// <param name="nodeOf">The network's node for an id that links use, where that is not the node's own.</param>
    public void Finish(Func<string, int>? nodeOf = null)
    {
        input.Line = 0;
        List<Attribute> all = [.. attributes.Values.OfType<Attribute>()];
        all.RemoveAll(each => each.Filled < links.Count && !IsWanted(each.Name));
        string? chosen = WeightAttribute.Choose(all.ConvertAll(each => (each.Name, each.Unreadable is null)), network);
        Attribute? weights = all.Find(each => each.Name == chosen);
        int[] nodes = [.. Ends.Select(nodeOf ?? (id => network.Nodes.Of(id)))];
        foreach ((int link, (int source, int target, long line)) in links.Index())
        {
            input.Line = line;
            if (weights?.Unreadable is var (spoilt, text) && spoilt == link)
            {
                throw input.Fault(
                    $"the weight {Input.Quote(text)} is not a finite number. Correct it, or use --weights none."
                );
            }

            network.Link(nodes[source], nodes[target], weights?[link]);
        }
    }

    private sealed class Attribute(string name)
    {
        private readonly List<double> values = [];

        public string Name => name;

        public int Filled { get; private set; }

        /// <summary>The first value that is not a number.</summary>
        public (int Link, string Text)? Unreadable { get; private set; }

        public double? this[int link] => link < values.Count && !double.IsNaN(values[link]) ? values[link] : null;

        public void Set(int link, string text)
        {
            values.AddRange(Enumerable.Repeat(double.NaN, Math.Max(0, link + 1 - values.Count)));
            Filled += double.IsNaN(values[link]) ? 1 : 0;
            double? value = WeightParser.Plain(text);
            (values[link], Unreadable) = (value ?? 0, Unreadable ?? (value is null ? (link, text) : null));
        }
    }
}
