using System.Text;

namespace ClusterLinkPredict.Formats.ParquetFiles;

/// <summary>
/// Passes over a structure in Thrift's compact protocol, as Parquet's footer and page headers are, and checks that all
/// it declares is there.
/// </summary>
internal sealed class ThriftWalk(Stream file, Input input) : BinaryReader(file, Encoding.UTF8, leaveOpen: true)
{
    private readonly long end = file.Length;

    /// <returns>The whole numbers of the structure's fields, and of its own structures' fields, by their ids.</returns>
    /// <remarks>It throws where the structure is cut off or damaged.</remarks>
    public Dictionary<(int Field, int Inner), long> Numbers()
    {
        Dictionary<(int, int), long> numbers = [];
        Structure(depth: 1, outer: 0, numbers);
        return numbers;
    }

    private void Structure(int depth, int outer, Dictionary<(int, int), long>? numbers)
    {
        for (int field = 0, head = ReadByte(); head != 0; head = ReadByte())
        {
            field = head >> 4 == 0 ? (int)Signed() : field + (head >> 4);
            int type = head & 15;
            if (type is 4 or 5 or 6 && numbers is { Count: < 100 })
            {
                numbers[depth == 1 ? (field, 0) : (outer, field)] = Signed();
            }
            else if (type == 12 && depth == 1)
            {
                Structure(2, field, numbers);
            }
            else if (type > 2)
            {
                Skip(type, depth + 1);
            }
        }
    }

    private void Skip(int type, int depth)
    {
        input.CheckDepth(depth, "the parts of its description");
        switch (type)
        {
            case 1 or 2 or 3:
                ReadByte();
                break;
            case 4 or 5 or 6:
                Unsigned();
                break;
            case 7 or 8:
                long length = type == 7 ? 8 : Length(Unsigned());
                BaseStream.Position += length;
                break;
            case 9 or 10:
                int head = ReadByte();
                for (long left = Length(head >> 4 == 15 ? Unsigned() : (ulong)(head >> 4)); left > 0; left--)
                {
                    Skip(head & 15, depth + 1);
                }

                break;
            case 12:
                Structure(depth, 0, null);
                break;
            default:
                throw new InvalidDataException("Parquet has no such type.");
        }
    }

    private long Length(ulong declared) =>
        declared <= (ulong)Math.Max(0, end - BaseStream.Position)
            ? (long)declared
            : throw new InvalidDataException("A length runs past the file.");

    private long Signed()
    {
        ulong zigzag = Unsigned();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    private ulong Unsigned() => (ulong)Read7BitEncodedInt64();
}
