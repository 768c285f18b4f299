namespace ClusterLinkPredict.Formats.Headers;

/// <summary>What a column's name can say of it.</summary>
internal enum Role
{
    Ends, // Two ends, which may share a stem, as source_id and target_id do.
    Marks, // Two ends only with a stem, as in gene1 and gene2.
    Letters, // Two ends only without a stem, and then not surely.
    Stem, // A stem that makes two ends known ones.
    Kind, // Words that may all stand for one kind of node.
    Weight,
    Count, // A weight whose repeats add up.
    Cost, // A number that is smaller for a stronger link.
    Turned, // A word that turns a cost round, as in -log10(p-value).
    Time,
    Label, // Whether the row's pair is linked.
    Relation,
    RowName,
    Code, // A number that names or sorts something, and measures nothing.
    Members,
}

/// <summary>Two columns whose names differ only as a link's ends do. The stem is what they have in common.</summary>
internal sealed record NamedPair(int Source, int Target, Role Role, string Stem);

/// <summary>What people and tools call the columns of a table.</summary>
internal static class KnownHeaders
{
    /// <summary>The names of two ends that declare a table two-sided.</summary>
    public static readonly (string First, string Second) Sides = ("side1", "side2");

    /// <summary>The likeliest come first. A word with a star also counts as one word of a longer name.</summary>
    private static readonly (Role Role, string Words)[] Table =
    [
        (Role.Ends, "source/target from/to src/dst src/dest src/tgt src/trg source/destination head/tail bait/prey"),
        (Role.Ends, "subject/object origin/destination origin/dest orig/dest sender/receiver sender/recipient"),
        (Role.Ends, "pre/post tf/target regulator/target ego/alter exporter/importer citing/cited parent/child"),
        (Role.Ends, $"{Sides.First}/{Sides.Second}"),
        (Role.Marks, "1/2 a/b x/y i/j o/d start/end left/right"),
        (Role.Letters, "u/v i/j s/t h/t u/i"),
        (Role.Stem, "node protein preferredname officialsymbolinteractor gene genesymbol genename symbol interactor"),
        (Role.Stem, "idsinteractor stringid itemid proteinid geneid nodeid uniprot vertex neuron author actor person"),
        (Role.Stem, "character user userid item word city country species drug entity name id v var"),
        (Role.Kind, "user/customer/person/author/actor/student/member/reviewer/visitor/listener/player/patient/friend"),
        (Role.Kind, "item/product/movie/film/artist/song/track/album/book/game/business/venue/asin/video/anime/stock"),
        (Role.Kind, "paper/article/publication/document/doc/post/page/repo/repository/project pathway/complex"),
        (Role.Kind, "tag/keyword/word/term/topic/genre/skill group/team/club/event/course/board/company plant/host"),
        (Role.Kind, "drug/compound/chemical/ligand/mirna gene/protein disease/phenotype/disorder/symptom"),
        (Role.Kind, "pollinator/parasite/virus/pathogen"),
        (Role.Weight, "combinedscore weight weights edgeweight w wt value score strength confidence probability"),
        (Role.Weight, "pint importance rating similarity count nbr frequency freq"),
        (Role.Count, "*count *counts n nbr number *numberof *frequency *freq times occurrences"),
        (Role.Cost, "*cost *costs *distance *dist *length *km *miles *meters *metres *latency *delay *dissimilarity"),
        (Role.Cost, "p q *pvalue *pval *padj *qvalue *qval *evalue *fdr adjp padjust *rank traveltime freeflowtime"),
        (Role.Turned, "*log *neglog *nlog *inverse *inv *neg *pagerank *simrank *correlation *similarity"),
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

    private static readonly string[][] ByRole = Array.ConvertAll(Enum.GetValues<Role>(), role =>
        string.Join(' ', Array.ConvertAll(Table, line => line.Role == role ? line.Words : ""))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
    );

    public static bool Has(string name, Role role)
    {
        (string[] known, string[] words) = (ByRole[(int)role], ColumnNames.WordsOf(name));
        string[] parts = [ColumnNames.Key(name), .. words, .. words.Zip(words.Skip(1), string.Concat)];
        return (known.Contains(parts[0]) || parts.Any(part => known.Contains($"*{part}")))
            && !(role == Role.Cost && Has(name, Role.Turned));
    }

    public static bool Knows(string name) => KindOf(name) >= 0 || Enum.GetValues<Role>().Any(role => Has(name, role));

    /// <summary>Lower for a likelier name of a weight; int.MaxValue where it is not one.</summary>
    public static int WeightRank(string name) =>
        Array.IndexOf(ByRole[(int)Role.Weight], ColumnNames.Key(name)) is >= 0 and var rank ? rank : int.MaxValue;

    public static bool IsWeight(string name) => WeightRank(name) < int.MaxValue;

    /// <summary>Whether a column of this name is the weight whatever it holds.</summary>
    public static bool IsSurelyWeight(string name) => WeightRank(name) <= WeightRank("wt");

    public static bool IsStringScore(string name) => WeightRank(name) == 0;

    /// <summary>Whether a number of this name says nothing of a link's strength.</summary>
    public static bool IsBookkeeping(string name) =>
        Has(name, Role.Code) || Has(name, Role.RowName) || Has(name, Role.Time) || Has(name, Role.Relation);

    /// <summary>The columns of a link's two ends, where the header is a known one.</summary>
    public static (int Source, int Target)? Ends(IReadOnlyList<string> header)
    {
        int Rank(NamedPair pair) => Array.IndexOf(ByRole[(int)Role.Stem], pair.Stem);
        NamedPair? best = Pairs(header)
            .Where(pair => pair is { Stem: "", Role: Role.Ends } || Rank(pair) >= 0)
            .MinBy(pair => (1000 * (int)pair.Role) + Rank(pair));
        return best is null ? null : (best.Source, best.Target);
    }

    /// <summary>All columns whose names make a pair, as trip_from and trip_to do, whatever their stem.</summary>
    public static IEnumerable<NamedPair> Pairs(IReadOnlyList<string> header)
    {
        string[] keys = [.. header.Take(200).Select(ColumnNames.Key)];
        for (Role role = Role.Ends; role <= Role.Letters; role++)
        {
            foreach (string[] ends in ByRole[(int)role].Select(pair => pair.Split('/')))
            {
                foreach (string key in keys.Where(key => key.Contains(ends[0], StringComparison.Ordinal)))
                {
                    int at = key.EndsWith(ends[0], StringComparison.Ordinal)
                        ? key.Length - ends[0].Length
                        : key.IndexOf(ends[0], StringComparison.Ordinal);
                    string stem = key.Remove(at, ends[0].Length);
                    int target = Array.IndexOf(keys, stem.Insert(at, ends[1]));
                    if (target >= 0 && (role == Role.Ends || (stem == "") == (role == Role.Letters)))
                    {
                        yield return new NamedPair(Array.IndexOf(keys, key), target, role, stem);
                    }
                }
            }
        }
    }

    /// <summary>Whether two columns say that a link has a direction. Source and target head every kind.</summary>
    public static bool HaveDirection(string first, string second) =>
        Pairs([first, second]).Any(pair => pair.Role == Role.Ends)
        && !Array.Exists(["source", "bait", Sides.First], ColumnNames.Key(first).Contains);

    /// <summary>Whether two columns name different kinds of thing, as userID and movieID do.</summary>
    public static bool AreTwoKinds(string first, string second)
    {
        // Beside anything but a drug or the like, "target" is only the end of a link.
        second = KindOf(first) == KindOf("drug") && Unsuffixed(second) == "target" ? "gene" : second;
        return (KindOf(first), KindOf(second)) is ( >= 0 and var a, >= 0 and var b) && a != b;
    }

    /// <summary>A number for the kind of node that a name or its last word gives, or −1.</summary>
    public static int KindOf(string name)
    {
        string[] stems = [Unsuffixed(name), Unsuffixed(name).TrimEnd('s'), .. ColumnNames.WordsOf(name).TakeLast(1)];
        return Array.FindIndex(ByRole[(int)Role.Kind], kind => kind.Split('/').Intersect(stems).Any());
    }

    private static string Unsuffixed(string name)
    {
        string key = ColumnNames.Key(name);
        return key[..^(Array.Find(IdSuffixes, suffix => key.EndsWith(suffix, StringComparison.Ordinal))?.Length ?? 0)];
    }
}
