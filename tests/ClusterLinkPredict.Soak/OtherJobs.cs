using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>A small job of every kind. They take turns to be submitted at the last moment before a fault.</summary>
internal static class OtherJobs
{
    public static CheckedJob[] In(ScratchFolder folder, Rig rig)
    {
        string links = Communities.Text(seed: 1, nodes: 100, groups: 10);
        string network = folder.Write("groups.tsv", links);
        string[] nodes = [.. links.Split('\t', '\n').Where(word => word.StartsWith('n')).Distinct()];
        var pairs = nodes.SelectMany((a, i) => nodes[..i].Select((b, j) => $"{a}\t{b}\t{1 + (i * j % 97)}\n"));
        folder.Write("scores.tsv", string.Concat(pairs.Prepend("source\ttarget\tscore\n")));

        // `evaluate` waits for its job, so a batch submits it.
        string evaluation = folder.Write(
            "evaluation.conf",
            """
            batch.name = evaluation
            batch.sweeps = [{ network = "groups.tsv", repetitions = 300, scores.mine = "scores.tsv" }]
            """
        );
        string batch = folder.Write(
            "night.conf",
            """
            batch.name = night
            batch.sweeps = [{ network = "groups.tsv", repetitions = 300, test-fraction = [0.2, 0.3] }]
            batch.predictions = [{ network = "groups.tsv", index = RA }]
            """
        );
        return
        [
            new(rig, "sweep with lists for each node", "sweep", network, "--per-node", "5", "--repetitions", "300"),
            new(rig, "auto prediction", "predict", network, "--index", "auto"),
            new(rig, "evaluation", "batch", evaluation),
            new(rig, "learned prediction", "predict", network, "--index", "learned"),
            new(rig, "prediction for each node", "predict", network, "--index", "learned", "--per-node", "5"),
            new(rig, "batch", "batch", batch),
        ];
    }
}
