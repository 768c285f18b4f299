using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Testing;

/// <summary>
/// A seeded log of messages among people who mostly write within their town, with what is known of them. It is so
/// sparse that the towns tell more than the links do. Each table is lines with tabs, under a header.
/// </summary>
internal static class Towns
{
    public const int People = 120;

    private const int Count = 8;

    /// <summary>Source, target, count and day. Days rise from 1, with two rows in each.</summary>
    public static string[] Log(int seed, int rows = 420)
    {
        var random = new SeededRandom(seed);
        string Row(int row)
        {
            int from = random.Below(People), step = random.Below(10) == 0 ? 1 : Count;
            int to = (from + (step * (1 + random.Below((People / Count) - 1)))) % People;
            return $"p{from}\tp{to}\t{1 + random.Below(9)}\t{1 + (row / 2)}";
        }

        return ["source\ttarget\tcount\tday", .. Enumerable.Range(0, rows).Select(Row)];
    }

    /// <summary>Each person's town, and a shoe size that tells nothing. The last two are in no log.</summary>
    public static string[] Nodes() =>
        [
            "node\ttown\tshoe",
            .. Enumerable.Range(0, People + 2).Select(x => $"p{x}\tt{x % Count}\t{36 + (x * x % 11)}"),
        ];

    /// <summary>Each person has a word of their town's, and one of their own.</summary>
    public static string[] Words() =>
        [
            "node\tword",
            .. Enumerable.Range(0, People).SelectMany(x => new[] { $"p{x}\tw{x % Count}", $"p{x}\tv{x % 31}" }),
        ];
}
