namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>The next bytes of a stream, which must all be there.</summary>
internal sealed class Slice(Stream inner, long length, Input input) : ForwardStream
{
    public long Remaining { get; private set; } = length;

    public static InputException CutOff(Input input) =>
        input.Fault(0, "the file is cut off or damaged. Download or save it again.");

    public static byte[] Bytes(Stream stream, int count, Input input)
    {
        var bytes = new byte[count];
        return stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count ? bytes : throw CutOff(input);
    }

    public override int Read(Span<byte> buffer)
    {
        if (Remaining == 0 || buffer.IsEmpty)
        {
            return 0;
        }

        int count = inner.Read(buffer[..(int)Math.Min(buffer.Length, Remaining)]);
        Remaining -= count;
        return count > 0 ? count : throw CutOff(input);
    }
}
