using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// Counts one partition's candidates against the levels of each node's test links, so its memory does not grow with K.
/// Once K candidates lie over a node's lowest level, that node's floor rises past it.
/// </summary>
internal sealed class NodeCounter : RowSink
{
    private readonly NodeTests tests;

    /// <summary>By entry, its key, and the candidates between it and the entry before. A node's keys fall.</summary>
    private readonly (int Key, int Hits, int Over, int At)[] levels;

    private readonly Row[] rows;

    public NodeCounter(NodeTests tests, int length)
        : base(tests.Training, tests.Training.Candidates, length)
    {
        (this.tests, rows) = (tests, new Row[Floors.Length]);
        levels = new (int, int, int, int)[tests.Targets.Values.Length];
        Array.Fill(Floors, double.PositiveInfinity);
    }

    public override bool CountsTies => true;

    /// <summary>Makes ready to take non-links, each once. A counter that takes whole rows needs no such call.</summary>
    /// <param name="testScores">They are in the order of the hold-out's test links.</param>
    /// <param name="isFirst">One partition counts what all of them know: the test links, and the lists' sizes.</param>
    public void Load(ReadOnlySpan<double> testScores, bool isFirst)
    {
        foreach (int source in tests.Judged)
        {
            ReadOnlySpan<int> links = tests.Links[source];
            var scores = new double[links.Length];
            for (int i = 0; i < links.Length; i++)
            {
                scores[i] = testScores[links[i]];
            }

            Load(source, scores, isFirst);
            foreach (double score in isFirst ? scores : [])
            {
                Offer(source, target: default, score);
            }
        }
    }

    /// <summary>The test links' scores are those in the row, whatever the index gives them as pairs.</summary>
    public override void Take(int source, ReadOnlySpan<int> targets, ReadOnlySpan<double> scores)
    {
        ReadOnlySpan<int> sought = tests.Targets[source];
        var found = new double[sought.Length];
        for (int i = 0; i < targets.Length; i++)
        {
            if (sought.BinarySearch(targets[i]) is >= 0 and int place)
            {
                found[place] = scores[i];
            }
        }

        Load(source, found, isFirst: true);
        base.Take(source, targets, scores);
    }

    /// <param name="listsZeros">A sweep ranks the pairs that score 0 too, and a prediction's list does not.</param>
    public NodeCounts End(bool listsZeros = true)
    {
        (int[] hits, int[] above, int[] at) = (new int[levels.Length], new int[levels.Length], new int[levels.Length]);
        foreach (Row row in rows)
        {
            for (int entry = row.First, ahead = 0; entry < row.First + row.Levels; entry++)
            {
                (int key, int found, int over, int tied) = levels[entry];
                hits[entry] = key != 0 || listsZeros ? found : 0;
                above[entry] = ahead + over + (key < 0 ? row.Zeros : 0);
                at[entry] = tied + (key == 0 ? row.Zeros : 0);
                ahead += over + tied;
            }
        }

        int[] degrees = Array.ConvertAll(tests.Judged, tests.Training.Degree);
        int[] counts = Array.ConvertAll(tests.Judged, node => tests.Targets[node].Length);
        return new NodeCounts(degrees, counts, hits, above, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Offer(int source, int target, double score)
    {
        ref Row row = ref rows[source];
        int key = ScoreKeys.Of(score);
        if (key == 0)
        {
            return;
        }

        row.Zeros--;
        (int entry, int end) = (row.First, row.First + row.Open);
        for (int high = end; entry < high;)
        {
            int middle = (entry + high) >>> 1;
            (entry, high) = levels[middle].Key > key ? (middle + 1, high) : (entry, middle);
        }

        if (entry == end)
        {
            return;
        }

        (levels[entry].Key == key ? ref levels[entry].At : ref levels[entry].Over)++;
        row.Ahead += key > levels[end - 1].Key ? 1 : 0;
        while (row.Ahead >= Length && row.Open > 0)
        {
            int closed = row.First + --row.Open;
            row.Ahead -= levels[closed].Over + (row.Open > 0 ? levels[closed - 1].At : 0);
            SetFloor(source);
        }
    }

    private void Load(int source, double[] scores, bool isFirst)
    {
        int[] keys = Array.ConvertAll(scores, ScoreKeys.Of);
        Array.Sort(keys);
        (int first, int count) = (tests.Targets.Start(source), 0);
        for (int i = keys.Length - 1; i >= 0; i--)
        {
            count += i + 1 < keys.Length && keys[i] == keys[i + 1] ? 0 : 1;
            levels[first + count - 1].Key = keys[i];
            levels[first + count - 1].Hits += isFirst ? 1 : 0;
        }

        int zeros = isFirst ? tests.Sizes[source] : 0;
        rows[source] = new Row { First = first, Levels = count, Open = count, Zeros = zeros };
        SetFloor(source);
    }

    private void SetFloor(int source) =>
        Floors[source] = rows[source] is { Open: > 0 } row
            ? ScoreKeys.FloorUnder(levels[row.First + row.Open - 1].Key)
            : double.PositiveInfinity;

    private struct Row
    {
        public int First;
        public int Levels;

        /// <summary>How many of the best levels can still reach the list.</summary>
        public int Open;

        /// <summary>The candidates seen over the last open level.</summary>
        public int Ahead;

        /// <summary>This partition's part of the number of candidates, less those seen that do not score 0.</summary>
        public int Zeros;
    }
}
