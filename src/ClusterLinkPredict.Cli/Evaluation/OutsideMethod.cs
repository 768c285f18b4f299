using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Scores;
using ClusterLinkPredict.Indices.Listed;

namespace ClusterLinkPredict.Cli.Evaluation;

/// <summary>A method of the user's own, known by its files of scores.</summary>
/// <param name="Path">It may hold <see cref="Placeholder"/>.</param>
internal sealed record OutsideMethod(string Name, string Path)
{
    public const string Placeholder = "{repetition}";

    private const int LongestName = 64;

    public bool HasFileByRepetition => Path.Contains(Placeholder, StringComparison.Ordinal);

    /// <param name="given">NAME=FILE.</param>
    public static OutsideMethod Parse(string given)
    {
        if (given.Split('=', 2) is not [var name, { Length: > 0 } path] || string.IsNullOrWhiteSpace(name))
        {
            throw new InputException($"--scores takes NAME=FILE, as in mine=scores-{Placeholder}.tsv, not '{given}'.");
        }

        return name.Length > LongestName || name.Any(char.IsControl)
            ? throw new InputException(
                $"A method's name has at most {LongestName} characters, and no control character."
            )
            : new OutsideMethod(name.Trim(), path);
    }

    public string FileOf(int repetition) => Path.Replace(Placeholder, $"{repetition}", StringComparison.Ordinal);

    /// <summary>Finds a missing file before the work, and not after it.</summary>
    public void RequireFiles(int repetitions)
    {
        if (Path == "-")
        {
            if (repetitions > 1)
            {
                throw new InputException(
                    "Standard input can give the scores of only one repetition. Use --repetitions 1."
                );
            }

            return;
        }

        int missing = Enumerable
            .Range(1, repetitions)
            .FirstOrDefault(repetition => !System.IO.Path.Exists(FileOf(repetition)));
        if (missing > 0)
        {
            throw new InputException(
                $"There is no file {FileOf(missing)}, for repetition {missing} of {Name}. "
                    + (missing > 1 ? $"Write it, or use --repetitions {missing - 1}." : "Check the path.")
            );
        }
    }

    /// <returns>The figures, and a line on what the file held.</returns>
    public (IndexFigures Figures, string Notice) Evaluate(
        SweepInput input,
        int repetition,
        ReadOptions options,
        ReadContext context
    )
    {
        HoldOut holdOut = input.HoldOutOf(repetition);
        Candidates candidates = input.Network.Candidates with { GivenNonLinks = input.Negatives?.Pairs };
        var rows = new List<(NodePair Pair, double Score)>();
        using var file = new ScoreFile(FileOf(repetition), input.Network, options, context);
        bool IsCandidate(NodePair pair) => holdOut.IsCandidate(pair, candidates);
        file.Read(IsCandidate, (_, _) => { }, (pair, score) => rows.Add((pair, score)));
        rows.Sort();
        var scores = new ListedScores([.. rows.Select(row => row.Pair)], [.. rows.Select(row => row.Score)]);
        var partition = new Partition(repetition, 0, 1) { Models = IndexModels.None.Add(Name, scores) };
        SweepInput alone = input with { Settings = input.Settings with { Indices = [] } };
        int testLinks = rows.Count(row => input.Network.FindLink(row.Pair.Source, row.Pair.Target) >= 0);
        return (
            new PartitionScorer().Score(alone, partition, context.Cancellation).Finished[0],
            $"{file.Notice} They score {testLinks:N0} of the {input.TestLinkCount:N0} test links."
        );
    }
}
