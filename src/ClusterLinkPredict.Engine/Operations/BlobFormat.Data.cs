using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>A network that has data is the number of its columns, the plain network, its events and columns.</summary>
internal static partial class BlobFormat
{
    private const int DataMark = 0x5444504C;

    private static IEnumerable<byte[]> ChunksWithData(Network network)
    {
        NetworkData data = network.Data;
        return Packed(
            Slices<int>(() => new[] { DataMark, Version, data.Columns.Length })
                .Concat(ChunksOf(network))
                .Append(BitConverter.GetBytes(data.Events.Length))
                .Concat(Slices(() => data.Events.AsSpan()))
                .Concat(data.Arrays().SelectMany(ContentHash.BytesOf))
        );
    }

    private sealed partial class Reader
    {
        private const string UnsoundData = "its events or node data do not suit it";

        private bool isWithinData;

        private async Task<Network> WithDataAsync(int columnCount)
        {
            Require(columnCount is >= 0 and <= NetworkData.MostColumns, UnsoundData);
            isWithinData = true;
            Network network = await BlobAsync(mayBeSeries: false) as Network ?? throw Damaged(UnsoundData);
            isWithinData = false;
            LinkEvent[] events = await ArrayAsync<LinkEvent>(Admitted((await ArrayAsync<int>(1))[0]));
            List<NodeColumn> columns = [];
            while (columns.Count < columnCount)
            {
                columns.Add(await ColumnAsync(network.NamedNodes));
            }

            var data = new NetworkData([.. columns], [.. events]);
            Require(data.Suits(network), UnsoundData);
            return network.With(data);
        }

        private async Task<NodeColumn> ColumnAsync(int nodes)
        {
            int[] head = await ArrayAsync<int>(2);
            (string name, string[] labels) = ((await NamesAsync(1))[0], [.. await NamesAsync(Admitted(head[1]))]);
            switch ((ColumnKind)head[0])
            {
                case ColumnKind.Category:
                    return new CategoryColumn(name, await ArrayAsync<int>(nodes), labels);
                case ColumnKind.Number:
                    return new NumberColumn(name, await ArrayAsync<double>(nodes));
                case ColumnKind.Place:
                    return new PlaceColumn(name, await ArrayAsync<double>(nodes), await ArrayAsync<double>(nodes));
                case ColumnKind.Features:
                    int[] starts = await ArrayAsync<int>(nodes + 1);
                    int[] features = await ArrayAsync<int>(Admitted(starts[nodes]));
                    return new FeatureColumn(name, starts, features, await ArrayAsync<float>(features.Length), labels);
                default:
                    throw Damaged(UnsoundData);
            }
        }

        /// <summary>Events, labels and entries are admitted as if they were links.</summary>
        private int Admitted(int count)
        {
            Require(count >= 0, UnsoundData);
            admit(0, count);
            return count;
        }
    }
}
