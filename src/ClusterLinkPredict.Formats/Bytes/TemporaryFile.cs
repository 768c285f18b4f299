namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// A file in the temporary folder, which asks <see cref="ReadContext.Spool"/> for room before it grows. Where the
/// system allows it, the name goes at once, so that even a killed process leaves none.
/// </summary>
internal sealed class TemporaryFile : FileStream
{
    private readonly ReadContext context;
    private long asked;

    public TemporaryFile(ReadContext context)
        : base(
            Path.GetTempFileName(),
            FileMode.Create,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        )
    {
        this.context = context;
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(Name);
        }
    }

    /// <summary>In a derived stream, a span is written by this method too.</summary>
    public override void Write(byte[] buffer, int offset, int count)
    {
        long growth = Math.Max(0, Position + count - asked);
        asked += growth;
        context.Spool?.Invoke(growth);
        try
        {
            // It goes round the buffer, so that a full disk shows here, and not again when the file is closed.
            Flush();
            RandomAccess.Write(SafeFileHandle, buffer.AsSpan(offset, count), Position);
            Position += count;
        }
        catch (IOException full)
        {
            throw new InputException(
                $"The temporary folder has no room for the {(asked >> 20) + 1:N0} MiB or more that reading this file "
                    + "takes. Give it more, or name another with TMPDIR.",
                full
            );
        }
    }

    protected override void Dispose(bool disposing)
    {
        context?.Spool?.Invoke(-Interlocked.Exchange(ref asked, 0));
        base.Dispose(disposing);
    }
}
