namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// A value made from files that may be replaced while a node runs, as when a secret is rotated. They are read again at
/// most once a second, by content, since a mounted secret's link can change with no new time stamp. Bad content leaves
/// the last good value.
/// </summary>
internal sealed class Reloading<T>
{
    private static readonly TimeSpan BetweenReads = TimeSpan.FromSeconds(1);

    private readonly Lock reading = new();
    private readonly Func<string[]> read;
    private readonly Func<string[], T> make;
    private readonly Action<Exception?> changed;
    private readonly TimeProvider time;
    private string[] texts;
    private long readAt;
    private T value;

    /// <param name="changed">
    /// Told once of each change: with null where it was taken up, or else with the reason.
    /// </param>
    public Reloading(Func<string[]> read, Func<string[], T> make, Action<Exception?> changed, TimeProvider time)
    {
        (this.read, this.make, this.changed, this.time) = (read, make, changed, time);
        (texts, readAt) = (read(), time.GetTimestamp());
        value = make(texts);
    }

    public T Value
    {
        get
        {
            lock (reading)
            {
                if (time.GetElapsedTime(readAt) >= BetweenReads)
                {
                    readAt = time.GetTimestamp();
                    Reload();
                }

                return value;
            }
        }
    }

    private void Reload()
    {
        string[] before = texts;
        texts = [];
        try
        {
            texts = read();
            if (!texts.SequenceEqual(before))
            {
                value = make(texts);
                changed(null);
            }
        }
        catch (Core.InputException problem)
        {
            if (!texts.SequenceEqual(before))
            {
                changed(problem);
            }
        }
    }
}
