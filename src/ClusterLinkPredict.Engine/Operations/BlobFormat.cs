using System.Runtime.InteropServices;
using System.Text;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>A blob as bytes, for uploads and the store alike. docs/internals.md gives the layout.</summary>
internal static partial class BlobFormat
{
    public const int ChunkSize = 1 << 20;

    private const int Version = 1;
    private const int NetworkMark = 0x574E504C;
    private const int TwoSidedMark = 0x5354504C;
    private const int TestLinksMark = 0x4C54504C;
    private const int NegativesMark = 0x474E504C;
    private const int BytesMark = 0x5942504C;
    private const int SeriesMark = 0x5253504C;

    /// <summary>What a node takes in memory, beyond three times its bytes.</summary>
    private const int BytesOfName = 80;

    /// <summary>The same for a part of a series.</summary>
    private const int BytesOfPart = 512;

    private delegate ReadOnlySpan<T> Values<T>();

    /// <summary>The arrays as they are read, and the network that is made from them.</summary>
    public static long MemoryToRead(int nodes, int links) => (36L * links) + (120L * nodes);

    /// <summary>Each chunk has at most <see cref="ChunkSize"/> bytes, and is made as it is asked for.</summary>
    public static IEnumerable<byte[]> Chunks(IHashed blob) =>
        blob switch
        {
            Network { Data.IsEmpty: false } network => ChunksWithData(network),
            Network network => ChunksOf(network),
            TestLinks links => ChunksOf(TestLinksMark, links.Links.Length, () => links.Links.AsSpan()),
            Negatives negatives => ChunksOf(NegativesMark, negatives.Pairs.Length, () => negatives.Ends),
            ByteBlob bytes => ChunksOf(BytesMark, bytes.Content.Length, () => bytes.Content),
            Series series => Packed(
                Slices<int>(() => new[] { SeriesMark, Version, series.Parts.Length })
                    .Concat(series.Parts.SelectMany(Chunks))
            ),
            _ => throw new ArgumentException($"{blob} has no stored form.", nameof(blob)),
        };

    private static IEnumerable<byte[]> ChunksOf(Network network)
    {
        int mark = network.HasSides ? TwoSidedMark : NetworkMark;
        int[] head = [mark, Version, network.NodeCount, network.LinkCount, network.Scale.Exponential ? 1 : 0];
        IEnumerable<byte[]> names = network.Names.Select(Encoding.UTF8.GetBytes);
        return Packed(
            Slices<int>(() => head)
                .Append(BitConverter.GetBytes(network.Scale.Divisor))
                .Concat(names.SelectMany(name => new[] { BitConverter.GetBytes(name.Length), name }))
                .Concat(Slices(() => network.FirstLinks))
                .Concat(Slices(() => network.Targets))
                .Concat(Slices(() => network.FileWeights))
                .Concat(network.HasSides ? [BitConverter.GetBytes(ContentHash.SidesOf(network))] : [])
        );
    }

    private static IEnumerable<byte[]> ChunksOf<T>(int mark, int count, Values<T> values)
        where T : struct => Packed(Slices<int>(() => new[] { mark, Version, count }).Concat(Slices(values)));

    /// <summary>Returns the blob that has this hash.</summary>
    /// <param name="admit">Sees the declared nodes and links before they take memory, and throws to refuse.</param>
    /// <param name="take">For an upload, is asked for memory as the bytes arrive, whatever they declare.</param>
    /// <exception cref="InputException">The bytes are damaged, cut off, or of a newer format.</exception>
    public static async Task<IHashed> ReadAsync(
        Stream content,
        string hash,
        Action<int, int> admit,
        long longestName,
        CancellationToken cancellation,
        Func<long, Task>? take = null
    )
    {
        var reader = new Reader(new BufferedStream(content, 1 << 16), admit, longestName, take, cancellation);
        try
        {
            IHashed blob = await reader.BlobAsync(mayBeSeries: true);
            Require(await reader.HasEndedAsync(), "more follows its end");
            Require(blob.Hash == hash, "its content does not match its hash");
            return blob;
        }
        catch (EndOfStreamException)
        {
            throw Damaged("it is cut off");
        }
    }

    private static IEnumerable<byte[]> Slices<T>(Values<T> values)
        where T : struct
    {
        const int Slice = 1 << 13;
        for (int start = 0; start < values().Length; start += Slice)
        {
            int count = Math.Min(Slice, values().Length - start);
            yield return MemoryMarshal.AsBytes(values().Slice(start, count)).ToArray();
        }
    }

    private static IEnumerable<byte[]> Packed(IEnumerable<byte[]> pieces)
    {
        using var chunk = new MemoryStream();
        foreach (byte[] piece in pieces)
        {
            for (int start = 0, count; start < piece.Length; start += count)
            {
                if (chunk.Length == ChunkSize)
                {
                    yield return chunk.ToArray();
                    chunk.SetLength(0);
                }

                chunk.Write(piece, start, count = Math.Min(piece.Length - start, ChunkSize - (int)chunk.Length));
            }
        }

        yield return chunk.ToArray();
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw Damaged(fault);
        }
    }

    private static InputException Damaged(string fault) => new($"The network or test links cannot be read: {fault}.");

    private sealed partial class Reader(
        Stream stream,
        Action<int, int> admit,
        long longestName,
        Func<long, Task>? take,
        CancellationToken cancellation
    )
    {
        private readonly byte[] buffer = new byte[1 << 16];
        private long owed;

        public async Task<IHashed> BlobAsync(bool mayBeSeries)
        {
            int[] head = await ArrayAsync<int>(3);
            (int mark, int version, int count) = (head[0], head[1], head[2]);
            if (mark == DataMark && version == Version && !isWithinData)
            {
                return await WithDataAsync(count);
            }

            bool isNetwork = mark is NetworkMark or TwoSidedMark;
            bool isKnown = mark is TestLinksMark or NegativesMark or BytesMark || (mayBeSeries && mark == SeriesMark);
            Require((isNetwork || isKnown) && count >= 0, "it does not start as one");
            Require(version == Version, $"its format is {version}, and this linkpredict reads format {Version}");
            if (!isNetwork)
            {
                // Plain bytes are admitted as the links that would take as many.
                admit(0, mark == BytesMark ? count / (sizeof(int) + sizeof(double)) : count);
            }

            return mark switch
            {
                TestLinksMark => new TestLinks(await ArrayAsync<int>(count)),
                NegativesMark => new Negatives(await ArrayAsync<NodePair>(count)),
                BytesMark => new ByteBlob(await ArrayAsync<byte>(count)),
                SeriesMark => await SeriesAsync(count),
                _ => await NetworkAsync(count, mark == TwoSidedMark),
            };
        }

        private async Task<Series> SeriesAsync(int count)
        {
            List<IHashed> parts = [];
            for (; parts.Count < count; owed += BytesOfPart)
            {
                parts.Add(await BlobAsync(mayBeSeries: false));
            }

            return new Series([.. parts]);
        }

        private async ValueTask<T[]> ArrayAsync<T>(int count)
            where T : struct
        {
            T[] values = GC.AllocateUninitializedArray<T>(take is null ? count : Math.Min(count, buffer.Length));
            for (int start = 0, size = Marshal.SizeOf<T>(), taken; start < count; start += taken)
            {
                taken = Math.Min(count - start, buffer.Length / size);
                await stream.ReadExactlyAsync(buffer.AsMemory(0, taken * size), cancellation);
                if (take is not null && (owed += 3 * taken * size) >= ChunkSize)
                {
                    await take(Interlocked.Exchange(ref owed, 0));
                }

                if (start + taken > values.Length)
                {
                    Array.Resize(ref values, (int)Math.Min(count, 2L * values.Length));
                }

                buffer.AsSpan(0, taken * size).CopyTo(MemoryMarshal.AsBytes(values.AsSpan(start, taken)));
            }

            return values;
        }

        private async Task<Network> NetworkAsync(int nodes, bool twoSided)
        {
            int[] head = await ArrayAsync<int>(2);
            (int links, var scale) = (head[0], new WeightScale((await ArrayAsync<double>(1))[0], head[1] != 0));
            Require(links >= 0, "it has a negative number of links");
            admit(nodes, links);
            List<string> names = await NamesAsync(nodes);
            (int[] first, int[] targets) = (await ArrayAsync<int>(nodes + 1), await ArrayAsync<int>(links));
            (double[] weights, int[] sources) = (await ArrayAsync<double>(links), new int[links]);
            Require(first[0] == 0 && first[nodes] == links, "its rows do not cover its links");
            for (int x = 0; x < nodes; x++)
            {
                Require(first[x] <= first[x + 1] && first[x + 1] <= links, "its rows are out of order");
                sources.AsSpan(first[x]..first[x + 1]).Fill(x);
            }

            int sides = twoSided ? (await ArrayAsync<int>(1))[0] : 0;
            (bool isDirected, int firstSide) = sides == ContentHash.Directed ? (true, nodes / 2) : (false, sides);
            bool[] secondSide = twoSided ? [.. Enumerable.Range(0, nodes).Select(node => node >= firstSide)] : [];
            return await OwnThread.Run(
                () => Network.Create(names, sources, targets, weights, scale, secondSide, isDirected),
                cancellation
            );
        }

        private async Task<List<string>> NamesAsync(int count)
        {
            string tooLong = $"a name is longer than {longestName:N0} bytes (the limit on a name's size)";
            var names = new List<string>();
            while (names.Count < count)
            {
                int length = (await ArrayAsync<int>(1))[0];
                Require(length >= 0 && length <= longestName, tooLong);
                names.Add(Encoding.UTF8.GetString(await ArrayAsync<byte>(length)));
                owed += BytesOfName;
            }

            return names;
        }

        public async Task<bool> HasEndedAsync() => await stream.ReadAsync(buffer, cancellation) == 0;
    }
}
