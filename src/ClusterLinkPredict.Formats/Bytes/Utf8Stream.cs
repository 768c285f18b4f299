using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Yields only valid UTF-8. A byte that is not is taken as Windows-1252, with a notice, unless the user named an
/// encoding. Deciding byte by byte needs no second pass, and gives a name the same spelling wherever it stands.
/// </summary>
internal sealed class Utf8Stream(Stream inner, string encoding, Reading reading) : ForwardStream
{
    private readonly byte[] block = new byte[1 << 16];
    private readonly ArrayBufferWriter<byte> mended = new();
    private ReadOnlyMemory<byte> pending,
        unfinished;
    private bool ended;

    public override int Read(Span<byte> buffer)
    {
        while (pending.IsEmpty && !ended)
        {
            unfinished.CopyTo(block);
            int length = unfinished.Length + Fill(block.AsSpan(unfinished.Length)),
                whole = length;
            ended = length == unfinished.Length;
            for (int start = Math.Max(0, length - 3); start < length && whole == length && !ended; start++)
            {
                whole =
                    Rune.DecodeFromUtf8(block.AsSpan(start..length), out _, out _) == OperationStatus.NeedMoreData
                        ? start
                        : length;
            }

            unfinished = block.AsMemory(whole..length);
            pending = Utf8.IsValid(block.AsSpan(0, whole)) ? block.AsMemory(0, whole) : Mend(block.AsSpan(0, whole));
        }

        return Drain(ref pending, buffer);
    }

    private int Fill(Span<byte> space)
    {
        try
        {
            return inner.Read(space);
        }
        catch (DecoderFallbackException)
        {
            throw NotInEncoding();
        }
    }

    private ReadOnlyMemory<byte> Mend(ReadOnlySpan<byte> bytes)
    {
        if (reading.Options.Encoding is not null)
        {
            throw NotInEncoding();
        }

        reading.Note("bytes that are not UTF-8 read as Windows-1252 (--encoding names another code page)");
        string legacy = TextDecoding.Legacy.GetString(bytes);
        mended.ResetWrittenCount();
        for (int at = 0; at < bytes.Length;)
        {
            bool valid = Rune.DecodeFromUtf8(bytes[at..], out Rune rune, out int length) == OperationStatus.Done;
            mended.Advance((valid ? rune : new Rune(legacy[at])).EncodeToUtf8(mended.GetSpan(4)));
            at += valid ? length : 1;
        }

        return mended.WrittenMemory;
    }

    private InputException NotInEncoding() =>
        reading.Fault(0, $"the text is cut off, or is not {encoding}. Give its encoding with --encoding.");
}
