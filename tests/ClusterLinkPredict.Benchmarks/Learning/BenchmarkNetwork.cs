using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>A real network that accuracy is measured on.</summary>
/// <param name="File">Under ../shared/data.</param>
internal sealed record BenchmarkNetwork(string Name, string File, ReadOptions? Options = null)
{
    private static readonly ReadOptions Exp = new() { Weights = WeightRule.Exp },
        FirstTwo = new() { Columns = ["1", "2"] };

    /// <summary>
    /// The half that the settings of learned were chosen on. Versions of one network are in one half.
    /// </summary>
    public static IReadOnlyList<BenchmarkNetwork> Tuning { get; } =
    [
        new("USAir", "benchmarks/seal/USAir.mtx"),
        new("NS", "benchmarks/seal/NS.mtx"),
        new("Celegans", "benchmarks/seal/Celegans.mtx"),
        new("Power", "benchmarks/seal/Power.mtx"),
        new("Cel", "paper/cel.tsv"),
        new("Geom", "sources/geom.net"),
        new("Corum", "paper/corum.tsv"),
        new("E. coli STRING", "networks/511145.protein.physical.links.v12.0.txt.gz"),
        new("USAir97", "networks/USAir97.net"),
        new("netscience", "networks/netscience.gml"),
        new("neural (SEA)", "benchmarks/weights/neural.tsv", Exp),
        new("celegans (SEA)", "benchmarks/weights/celegans.tsv", Exp),
        new("netscience (SEA)", "benchmarks/weights/netscience.tsv", Exp),
        new("Arabidopsis", "benchmarks/proteins/Arabidopsis.csv"),
        new("BioSNAP", "benchmarks/other/biosnap.tsv", new() { TwoSided = true }),
        new("Florida Bay", "formats/foodweb-baydry.konect"),
        new("Hospital", "formats/detailed_list_of_contacts_Hospital.dat_.gz", new() { Columns = ["2", "3"] }),
        new("galFiltered", "formats/galFiltered.sif"),
        new("Les Miserables", "formats/lesmis.gml"),
        new("Karate club", "formats/zachary.dl"),
    ];

    /// <summary>The half that had no part in any choice.</summary>
    public static IReadOnlyList<BenchmarkNetwork> Unseen { get; } =
    [
        new("PB", "benchmarks/seal/PB.mtx"),
        new("Yeast", "benchmarks/seal/Yeast.mtx"),
        new("Router", "benchmarks/seal/Router.mtx"),
        new("Ecoli", "benchmarks/seal/Ecoli.mtx"),
        new("hu.MAP", "networks/humap.txt"),
        new("Human STRING 11.5", "networks/human_string_v11.5_gt700.tsv.gz"),
        new("Human STRING 9", "benchmarks/proteins/human_string_v9_ge400.tsv.gz"),
        new("HuRI", "benchmarks/proteins/HuRI.csv.gz"),
        new("hi-ii-14", "benchmarks/proteins/hi-ii-14.txt"),
        new("hi-iii", "benchmarks/proteins/hi-iii.txt"),
        new("Havugimana", "benchmarks/proteins/Havugimana_et_al.csv", FirstTwo),
        new("pblogs (SEA)", "benchmarks/weights/pblogs.tsv", Exp),
        new("ucsocial (SEA)", "benchmarks/weights/ucsocial.tsv", Exp),
        new("CollegeMsg", "benchmarks/other/CollegeMsg.txt.gz", FirstTwo),
        new("ogbl-ddi", "benchmarks/other/ogbl-ddi.csv.gz"),
        new("Bitcoin Alpha", "formats/soc-sign-bitcoinalpha.csv", FirstTwo),
        new("wiki-Vote", "formats/wiki-Vote.txt"),
        new("Ice and Fire", "formats/asoiaf-all-edges.csv"),
        new("Storm of Swords", "formats/got-network.graphml"),
        new("STRING export", "formats/string_interactions.tsv"),
        new("WNT", "formats/WNT.cx"),
    ];

    public string Path => Needs.Shared($"data/{File}");

    /// <summary>SEAL's networks come with three test sets each.</summary>
    public bool HasSplits => File.Contains("/seal/", StringComparison.Ordinal);

    /// <summary>One of the two of the community assessment of protein interaction predictors.</summary>
    public bool IsInteractome => Name is "HuRI" or "Arabidopsis";

    /// <summary>
    /// All, or those that BENCHMARK_PREDICTORS names, parted by commas. "tuning" and "unseen" each name a half.
    /// </summary>
    public static BenchmarkNetwork[] Wanted()
    {
        BenchmarkNetwork[] all = [.. Tuning, .. Unseen];
        IEnumerable<BenchmarkNetwork> Named(string name) =>
            name switch
            {
                "tuning" => Tuning,
                "unseen" => Unseen,
                _ =>
                [
                    Array.Find(all, network => network.Name == name)
                        ?? throw new ArgumentException(
                            $"No network is named {name}. Choose from {string.Join(", ", all.Select(one => one.Name))}."
                        ),
                ],
            };
        return Environment.GetEnvironmentVariable("BENCHMARK_PREDICTORS") is { Length: > 0 } names
            ? [.. names.Split(',', StringSplitOptions.TrimEntries).SelectMany(Named).Distinct()]
            : all;
    }

    public Network Read() => NetworkFile.Read(Path, Options ?? new(), new ReadContext()).Network;
}
