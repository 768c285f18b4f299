using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// A bar with the time left. Where nothing may move on the screen, it is a plain line every half minute.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    private static readonly TimeSpan BetweenFrames = TimeSpan.FromMilliseconds(100),
        BetweenLines = TimeSpan.FromSeconds(30);

    private readonly Lock state = new();
    private readonly Notices notices;
    private readonly TimeProvider time;
    private readonly ITimer timer;
    private readonly bool inPercent;
    private string label;
    private long total;
    private (double Done, long At)? first;
    private (double Done, long At) last;
    private bool disposed;

    /// <param name="total">It is 0 where the total is not known.</param>
    public ProgressBar(Notices notices, string label, long total, TimeProvider time, bool inPercent = false)
    {
        (this.notices, this.label, this.total, this.time, this.inPercent) = (notices, label, total, time, inPercent);
        TimeSpan period = notices.CanRedraw ? BetweenFrames : BetweenLines;
        timer = time.CreateTimer(_ => Draw(), null, period, period);
    }

    /// <summary>
    /// It is cheap, and safe from any thread. The rate is measured from the first report, so resumed work does not
    /// count. A part of a step moves the bar, and the figure is rounded down.
    /// </summary>
    public void Report(double done, long? newTotal = null, string? newLabel = null)
    {
        lock (state)
        {
            (total, label) = (newTotal ?? total, newLabel ?? label);
            if (first is null || done != last.Done)
            {
                last = (done, time.GetTimestamp());
                first = first is null || done < first.Value.Done ? last : first;
            }
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (state)
        {
            disposed = true;
            notices.Redraw("");
        }
    }

    private void Draw()
    {
        lock (state)
        {
            if (disposed)
            {
                return;
            }

            string name = PlainText.OneLine(label);
            string count = inPercent ? $"{(long)(100 * last.Done / total)}%" : $"{(long)last.Done:N0}/{total:N0}";
            string figures = total == 0 ? $"{(long)last.Done:N0}" : count + TimeLeft();
            if (!notices.CanRedraw)
            {
                notices.Write($"{name}: {figures}");
                return;
            }

            int width = notices.Width,
                cells = total > 0 ? Math.Clamp(width - name.Length - 32, 0, 40) : 0;
            int filled = (int)Math.Clamp(cells * last.Done / Math.Max(1, total), 0, cells);
            string line = $"{name} {new string('█', filled)}{new string('░', cells - filled)} {figures}";
            notices.Redraw(line[..Math.Clamp(width, 0, line.Length)]);
        }
    }

    private string TimeLeft()
    {
        if (first is not { } start || last.Done <= start.Done || last.Done >= total)
        {
            return "";
        }

        // It counts down between reports, but by no more than one step: stalled work does not near its end.
        TimeSpan step = time.GetElapsedTime(start.At, last.At) / (last.Done - start.Done),
            waited = time.GetElapsedTime(last.At);
        TimeSpan left = (step * (total - last.Done)) - (waited < step ? waited : step);
        return $", {Words.Duration(left.TotalSeconds)} left";
    }
}
