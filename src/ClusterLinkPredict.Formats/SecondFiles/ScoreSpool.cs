using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.SecondFiles;

/// <summary>One row of a file of scores.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct ScoreRow(NodePair Pair, double Score, uint Line)
{
    public ulong Key => ((ulong)Pair.Source << 32) | (uint)Pair.Target;
}

/// <summary>
/// Brings a pair's rows together in bounded memory. Rows are dealt into buckets by their pair, and a bucket that fills
/// is written to a temporary file, 20 bytes a row. A file of up to a million rows hardly ever reaches the disk.
/// </summary>
internal sealed class ScoreSpool(ReadContext context) : IDisposable
{
    private const int BucketBits = 9;
    private const int BlockRows = 2560;

    private readonly (List<ScoreRow> Rows, List<long> Blocks)[] buckets =
    [
        .. Enumerable.Range(0, 1 << BucketBits).Select(_ => (new List<ScoreRow>(), new List<long>())),
    ];

    private FileStream? file;

    public void Add(ScoreRow row)
    {
        (List<ScoreRow> rows, List<long> blocks) = buckets[(row.Key * 0x9E3779B97F4A7C15) >> (64 - BucketBits)];
        rows.Add(row);
        if (rows.Count == BlockRows)
        {
            file ??= new TemporaryFile(context);
            blocks.Add(file.Position);
            file.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(rows)));
            rows.Clear();
        }
    }

    /// <summary>Each bucket's rows by rising pair, so that their order does not depend on the file's.</summary>
    public IEnumerable<ArraySegment<ScoreRow>> Sorted()
    {
        int most = buckets.Max(bucket => bucket.Rows.Count + (bucket.Blocks.Count * BlockRows));
        var (all, keys) = (new ScoreRow[most], new ulong[most]);
        foreach ((List<ScoreRow> rows, List<long> blocks) in buckets)
        {
            rows.CopyTo(all);
            int count = rows.Count;
            foreach (long block in blocks)
            {
                file!.Position = block;
                file.ReadExactly(MemoryMarshal.AsBytes(all.AsSpan(count, BlockRows)));
                count += BlockRows;
            }

            for (int i = 0; i < count; i++)
            {
                keys[i] = all[i].Key;
            }

            Array.Sort(keys, all, 0, count);
            yield return new ArraySegment<ScoreRow>(all, 0, count);
        }
    }

    public void Dispose() => file?.Dispose();
}
