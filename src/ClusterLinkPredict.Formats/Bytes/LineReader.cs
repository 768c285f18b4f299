namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Lines that end in LF, CRLF or CR, as bytes in a buffer that grows no further than the limit on a line.
/// </summary>
internal sealed class LineReader(Stream text, Input input)
{
    private int next,
        end;
    private bool ended;

    public byte[] Buffer { get; private set; } = new byte[1 << 16];

    public int Start { get; private set; }

    public int Length { get; private set; }

    public Span<byte> Line => Buffer.AsSpan(Start, Length);

    public long Number { get; private set; }

    public bool Next()
    {
        (Start, input.Line) = (next, Number + 1);
        return Extend();
    }

    /// <summary>Adds the following line, and the break before it, to <see cref="Line"/>.</summary>
    public bool Extend()
    {
        for (int from = next; ; from -= Fill())
        {
            int found = Buffer.AsSpan(from, end - from).IndexOfAny((byte)'\n', (byte)'\r');
            from = found < 0 ? end : from + found;
            input.CheckLength(from - Start, "the line, or a quote that it leaves open,");

            // A CR at the buffer's end may be half of a CRLF.
            if (ended || from + 1 < end || (from < end && Buffer[from] == '\n'))
            {
                if (next == end)
                {
                    return false;
                }

                next =
                    from + 1 < end && Buffer[from] == '\r' && Buffer[from + 1] == '\n'
                        ? from + 2
                        : Math.Min(from + 1, end);
                Length = from - Start;
                Number++;
                return true;
            }
        }
    }

    /// <returns>How far the buffer's content moved down.</returns>
    private int Fill()
    {
        int shift = Start;
        byte[] target =
            end - Start == Buffer.Length
                ? new byte[Math.Min(2L * Buffer.Length, input.Limits.LineBytes + 16L)]
                : Buffer;
        input.Reserve(2L * (target.Length - Buffer.Length));
        if (shift > 0 || target != Buffer)
        {
            Buffer.AsSpan(Start..end).CopyTo(target);
        }

        (Buffer, Start, next, end) = (target, 0, next - shift, end - shift);
        int count = text.Read(Buffer.AsSpan(end));
        (end, ended) = (end + count, count == 0);
        return shift;
    }
}
