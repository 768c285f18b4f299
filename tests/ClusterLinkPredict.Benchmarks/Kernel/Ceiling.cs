using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Kernel;

namespace ClusterLinkPredict.Benchmarks.Kernel;

/// <summary>
/// The kernel's innermost loop with nothing around it and no cache miss: the least that a path can cost on this
/// machine.
/// </summary>
internal static unsafe class Ceiling
{
    private const int Columns = 256,
        Entries = 1024,
        Weights = 64,
        Rounds = 250_000;

    public static double NanosecondsPerPath() =>
        IndexKernels.WidestVector switch
        {
            512 => Measure<Lanes8>(),
            256 => Measure<Twice<Lanes4>>(),
            _ => Measure<Twice<Twice<Lanes2>>>(),
        };

    private static double Measure<T>()
        where T : unmanaged, ILanes<T>
    {
        var random = new Random(1);
        var (cells, counters, weights) = (
            new AlignedArray<T>(Columns),
            new AlignedArray<int>(Columns),
            new AlignedArray<double>(Weights)
        );
        var list = new AlignedArray<uint>(Entries + TrainingNetwork.Slack);
        for (int i = 0; i < Entries; i++)
        {
            list.Items[i] = (uint)(((2 * i) + random.Next(2)) % Columns) | ((uint)random.Next(Weights) << 16);
        }

        void Accumulate()
        {
            for (int round = 0; round < Rounds; round++)
            {
                ListWalk<T>.Coded(
                    list.Items,
                    list.Items + Entries,
                    weights.Items,
                    cells.Items,
                    counters.Items,
                    T.Broadcast(1),
                    T.Broadcast(2)
                );
            }
        }

        return Enumerable.Range(0, 9).Min(_ => Bench.Seconds(Accumulate)) * 1e9 / Entries / Rounds;
    }
}
