using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Headers;

/// <summary>What a column's name can say of it.</summary>
internal enum Role
{
    /// <summary>The two ends of a link, which may share a stem, as source_id and target_id do.</summary>
    Ends,

    /// <summary>Marks that part two ends of one stem, as in gene1 and gene2.</summary>
    Marks,

    /// <summary>Letters that are usual for two ends, and for other things too.</summary>
    Letters,

    /// <summary>The stems of known ends.</summary>
    Stem,

    /// <summary>A kind of node. The words of one line of the table may all stand for the same nodes.</summary>
    Kind,
    Weight,

    /// <summary>A weight whose repeats add up.</summary>
    Count,

    /// <summary>A number that is smaller for a stronger link.</summary>
    Cost,

    /// <summary>A word that turns a cost round, as in -log10(p-value).</summary>
    Turned,
    Time,

    /// <summary>Whether the row's pair is linked.</summary>
    Label,
    Relation,
    RowName,

    /// <summary>A number that names or sorts something, and measures nothing.</summary>
    Code,
    Members,
}

/// <summary>What people and tools call the columns of a table.</summary>
internal static partial class KnownHeaders
{
    /// <summary>The likeliest come first. A word with a star also counts as one word of a longer name.</summary>
    private static readonly (Role Role, string Words)[] Table =
    [
        (Role.Ends, "source/target from/to src/dst src/dest src/tgt src/trg source/destination head/tail bait/prey"),
        (Role.Ends, "subject/object origin/destination origin/dest orig/dest sender/receiver sender/recipient"),
        (Role.Ends, "pre/post tf/target regulator/target ego/alter exporter/importer citing/cited parent/child"),
        (Role.Marks, "1/2 a/b x/y i/j o/d start/end left/right"),
        (Role.Letters, "u/v i/j s/t h/t u/i"),
        (Role.Stem, "node protein preferredname officialsymbolinteractor gene genesymbol genename symbol interactor"),
        (Role.Stem, "idsinteractor stringid itemid proteinid geneid nodeid uniprot vertex neuron author actor person"),
        (Role.Stem, "character user userid item word city country species drug entity name id v var"),
        (Role.Kind, "user customer person author actor student member reviewer visitor listener player patient friend"),
        (Role.Kind, "item product movie film artist song track album book game business venue asin video anime stock"),
        (Role.Kind, "paper article publication document doc post page repo repository project"),
        (Role.Kind, "tag keyword word term topic genre skill"),
        (Role.Kind, "group team club event course board company"),
        (Role.Kind, "drug compound chemical ligand mirna"),
        (Role.Kind, "gene protein"),
        (Role.Kind, "disease phenotype disorder symptom"),
        (Role.Kind, "pathway complex"),
        (Role.Kind, "plant host"),
        (Role.Kind, "pollinator parasite virus pathogen"),
        (Role.Weight, "combinedscore weight weights edgeweight w wt value score strength confidence probability"),
        (Role.Weight, "pint importance rating similarity count nbr frequency freq"),
        (Role.Count, "*count *counts n nbr *num *number *frequency *freq times occurrences"),
        (Role.Cost, "*cost *costs *distance *dist *length *km *miles *meters *metres *latency *delay *dissimilarity"),
        (Role.Cost, "p q *pvalue *pval *padj *qvalue *qval *evalue *fdr adjp padjust *rank traveltime freeflowtime"),
        (Role.Turned, "*log *neglog *nlog *inverse *inv *correlation *similarity"),
        (Role.Time, "t *ts time *timestamp timestep *date *datetime *year month week day epoch unixtime period when"),
        (Role.Time, "created createdat sent starttime endtime start end"),
        (Role.Label, "label y class target truth groundtruth ytrue truelabel edgelabel linklabel link linked edge"),
        (Role.Label, "islink haslink isedge hasedge exists connected interacts interacting interaction isinteraction"),
        (Role.Label, "positive ispositive present observed outcome"),
        (Role.Relation, "relation rel relationship predicate interaction metaedge layer *type kind"),
        (Role.RowName, "id edgeid index idx key row no unnamed0 unnamed01 suid rootindex"),
        (Role.Code, "*id *ids *idx *entrez *pmid *pmids *pubmed *reference *references *code *interactor *taxid"),
        (Role.Code, "*organism *label *class *name *is *has directed edgebetweenness"),
        (Role.Members, "*members *subunits *participants *authors *genes *proteins *people *cast"),
    ];

    private static readonly string[] IdSuffixes = ["id", "ids", "idx", "index", "name", "no", "key", "code", "symbol"];

    private static readonly string[][] Lines = Array.ConvertAll(Table, line => line.Words.Split(' '));

    private static readonly string[][] ByRole =
    [
        .. Enumerable
            .Range(0, (int)Role.Members + 1)
            .Select(role => Lines.Where((_, line) => (int)Table[line].Role == role).SelectMany(all => all).ToArray()),
    ];

    public static bool Has(string name, Role role)
    {
        string[] known = ByRole[(int)role],
            words = ColumnNames.WordsOf(name);
        string key = ColumnNames.Key(name);
        bool has =
            known.Contains(key)
            || words
                .Concat(words.Zip(words.Skip(1), string.Concat))
                .Append(key)
                .Any(word => known.Contains($"*{word}"));
        return has && !(role == Role.Cost && Has(name, Role.Turned));
    }

    /// <summary>Whether the table has the name in any role that stands for a whole column.</summary>
    public static bool Knows(string name) =>
        KindOf(name) >= 0
        || Enumerable.Range((int)Role.Stem, ByRole.Length - (int)Role.Stem).Any(role => Has(name, (Role)role));

    /// <summary>Lower for a likelier name of a weight; int.MaxValue where it is not one.</summary>
    public static int WeightRank(string name) =>
        Array.IndexOf(ByRole[(int)Role.Weight], ColumnNames.Key(name)) is >= 0 and var rank ? rank : int.MaxValue;

    public static bool IsWeight(string name) => WeightRank(name) < int.MaxValue;

    /// <summary>Whether a column of this name is the weight whatever it holds.</summary>
    public static bool IsSurelyWeight(string name) => WeightRank(name) <= WeightRank("wt");

    public static bool IsStringScore(string name) => WeightRank(name) == 0;

    /// <summary>Whether a row is one of STRING's, which begin with two ids such as 9606.ENSP00000000233.</summary>
    public static bool AreStringIds(string[] row) => row.Length > 2 && row.Take(2).All(StringId().IsMatch);

    /// <summary>Whether a number of this name says nothing of a link's strength.</summary>
    public static bool IsBookkeeping(string name) =>
        Has(name, Role.Code) || Has(name, Role.RowName) || Has(name, Role.Time) || Has(name, Role.Relation);

    /// <summary>The columns of a link's two ends, where the header is a known one.</summary>
    public static (int Source, int Target)? Ends(IReadOnlyList<string> header)
    {
        int Rank(string stem) => stem == "" ? -1 : Array.IndexOf(ByRole[(int)Role.Stem], stem);
        var known = Pairs(header).Where(pair => pair.Stem == "" ? pair.Role == Role.Ends : Rank(pair.Stem) >= 0);
        return known.OrderBy(pair => (1000 * (int)pair.Role) + Rank(pair.Stem)).FirstOrDefault() is { } best
            ? (best.Source, best.Target)
            : null;
    }

    /// <summary>All columns whose names make a pair, as trip_from and trip_to do, whatever their stem.</summary>
    public static IEnumerable<NamedPair> Pairs(IReadOnlyList<string> header)
    {
        string[] keys = [.. header.Take(200).Select(ColumnNames.Key)];
        for (Role role = Role.Ends; role <= Role.Letters; role++)
        {
            foreach (string[] ends in ByRole[(int)role].Select(pair => pair.Split('/')))
            {
                for (int source = 0; source < keys.Length; source++)
                {
                    for (int at = -1; (at = keys[source].IndexOf(ends[0], at + 1, StringComparison.Ordinal)) >= 0; )
                    {
                        string stem = keys[source].Remove(at, ends[0].Length);
                        if (
                            Array.IndexOf(keys, stem.Insert(at, ends[1])) is >= 0 and var target
                            && (role == Role.Ends || (stem == "") == (role == Role.Letters))
                        )
                        {
                            yield return new NamedPair(source, target, role, stem);
                        }
                    }
                }
            }
        }
    }

    /// <summary>Whether two columns name different kinds of thing, as userID and movieID do.</summary>
    public static bool AreTwoKinds(string first, string second)
    {
        // Beside anything but a drug or the like, "target" is only the end of a link.
        second = KindOf(first) == KindOf("drug") && Unsuffixed(second) == "target" ? "gene" : second;
        return (KindOf(first), KindOf(second)) is (>= 0 and var a, >= 0 and var b) && a != b;
    }

    /// <summary>The line of the table that has this kind of node, or −1.</summary>
    public static int KindOf(string name)
    {
        string stem = Unsuffixed(name);
        bool IsOn(int line) => Lines[line].Contains(stem) || (stem is [.. var one, 's'] && Lines[line].Contains(one));
        return Enumerable
            .Range(0, Table.Length)
            .FirstOrDefault(line => Table[line].Role == Role.Kind && IsOn(line), -1);
    }

    private static string Unsuffixed(string name)
    {
        string key = ColumnNames.Key(name);
        return key[..^(Array.Find(IdSuffixes, suffix => key.EndsWith(suffix, StringComparison.Ordinal))?.Length ?? 0)];
    }

    [GeneratedRegex(@"\A[0-9]{3,}\.[A-Za-z]\S{3,}\z")]
    private static partial Regex StringId();
}

/// <param name="Stem">What the two names have in common.</param>
internal sealed record NamedPair(int Source, int Target, Role Role, string Stem);
