using ClusterLinkPredict.Benchmarks.Kernel;
using ClusterLinkPredict.Benchmarks.Sweeps;

namespace ClusterLinkPredict.Benchmarks;

internal sealed record Benchmark(string Name, string Summary, Action<Bench> Run);

internal static class BenchmarkList
{
    public static List<Benchmark> All { get; } =
    [
        new("start-up", "A sweep of the built-in example", SweepBenchmark.StartUp),
        new("sweep", "The whole String-size sweep, beside SciPy and the released build", SweepBenchmark.StringSize),
        new("human", "The same of human STRING 9", SweepBenchmark.HumanString),
        new("ddi", "The same of ogbl-ddi", SweepBenchmark.DrugInteractions),
        new("networkit", "A formula's top 1,000, beside NetworKit", NetworKitBenchmark.Run),
        new("ranking", "A sweep with --ranking-metrics, beside the released build's without", SweepBenchmark.Ranking),
        new("processors", "The String-size sweep with AVX-512, with AVX2 and without FMA", SweepBenchmark.Processors),
        new("released", "Start-up, reading and predict, beside the released build", ReleasedBenchmark.Run),
        new("denser", "Ten times the links, on about as many nodes", GrowthBenchmark.Denser),
        new("wider", "Ten times the links and the nodes", GrowthBenchmark.Wider),
        new("hub", "Whether one huge hub leaves a core idle", GrowthBenchmark.Hub),
        new("kernel", "A repetition on one core, alone and in a group, beside GraphBLAS", KernelBenchmark.Run),
        new("shares", "Where a group's time goes, and its share of the processor's peak", SharesBenchmark.Run),
        new("walks", "One repetition of L3 at String's size, beside SciPy", Walks.WalksBenchmark.StringSize),
        new("walks-wide", "Whether L3 on a wide, sparse network costs by its paths", Walks.WalksBenchmark.Wide),
        new("walks-together", "Whether walk indices share their steps", Walks.WalksBenchmark.Together),
        new("reading", "A gzipped STRING file of 13.7 million lines, beside zcat", Reading.ReadingBenchmark.Run),
        new("scores", "evaluate on a file of 100 million scores", Reading.ScoresBenchmark.Run),
        new("limits", "How soon input past each limit is refused, under a cap of 512 MiB", Reading.LimitsBenchmark.Run),
        new(
            "overhead",
            "What scheduling, merging, serialising and journaling add to the String-size sweep",
            Cluster.OverheadBenchmark.Run
        ),
        new(
            "workers",
            "Two one-thread worker processes, beside one embedded two-thread run",
            Cluster.WorkersBenchmark.Run
        ),
        new(
            "scale",
            "A batch on 16, 64 and 256 simulated cores, through real coordinators and PostgreSQL",
            Cluster.ScaleBenchmark.Run
        ),
        new("alone", "One sweep on 256 simulated cores, through the same", Cluster.ScaleBenchmark.Alone),
        new(
            "predict",
            "predict on the String-size network: time from start to exit, and memory under heavy ties",
            Learning.PredictBenchmark.Run
        ),
        new("auto", "predict's default, beside the released build and on a million links", Learning.AutoBenchmark.Run),
        new("auto-choice", "Its precision on small networks, beside that build's", Learning.AutoBenchmark.Choice),
        new("page", "How soon a prediction's page of 100,000 links opens", Learning.PageBenchmark.Run),
        new("per-node", "predict --per-node, beside --top of as many links", Learning.PredictBenchmark.PerNode),
        new("learned", "A repetition of learned on large networks, beside the release", Learning.LearnedBenchmark.Run),
        new("learned-growth", "A learned list for each of 2 million nodes", Learning.LearnedBenchmark.Growth),
        new(
            "learned-workers",
            "A learned prediction on two workers, beside one",
            Learning.SharedModelBenchmark.Workers
        ),
        new(
            "learned-threads",
            "One learned repetition on two threads, beside one",
            Learning.SharedModelBenchmark.Threads
        ),
        new(
            "predictors",
            "The accuracy of every index and weight model on real networks",
            Learning.PredictorsBenchmark.Run
        ),
        new("weights", "Hidden, listed and signed weights, in the file's units", Learning.WeightsBenchmark.Run),
        new("trust", "The hits that predict states, beside links really found later", Learning.TrustBenchmark.Run),
        new("answers", "The memory of a million links in each format", Learning.AnswersBenchmark.Run),
        new("knowledge", "learned's accuracy with direction, time and node data", Learning.KnowledgeBenchmark.Accuracy),
        new("knowledge-cost", "What each of those adds to learned's time", Learning.KnowledgeBenchmark.Cost),
        new("lists", "learned's list for each user of Gowalla", Learning.KnowledgeBenchmark.Lists),
        new("batch", "Three of the paper's networks to one report", Batches.BatchBenchmark.Run),
        new("many", "A hundred small sweeps beside one, and the report of a thousand", Batches.LargeBatchBenchmark.Run),
    ];
}
