using ClusterLinkPredict.Core;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// A value made from files that may be replaced while a node runs, as when a secret is rotated. They are read again at
/// most once a second, by content, since a mounted secret's link can change with no new time stamp. Bad content leaves
/// the last good value, and the log hears once of each change.
/// </summary>
internal sealed partial class Reloading<T>
{
    private readonly Lock reading = new();
    private readonly (string What, Func<string[]> Read, Func<string[], T> Make) source;
    private readonly ILogger log;
    private readonly TimeProvider time;
    private string[] texts;
    private long readAt;
    private T value;

    public Reloading(string what, Func<string[]> read, Func<string[], T> make, ILogger log, TimeProvider time)
    {
        (source, this.log, this.time) = ((what, read, make), log, time);
        (texts, readAt) = (read(), time.GetTimestamp());
        value = make(texts);
    }

    public T Value
    {
        get
        {
            lock (reading)
            {
                if (time.GetElapsedTime(readAt) >= TimeSpan.FromSeconds(1))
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
        (string[] before, texts) = (texts, []);
        try
        {
            texts = source.Read();
            if (!texts.SequenceEqual(before))
            {
                value = source.Make(texts);
                Replaced(source.What);
            }
        }
        catch (InputException problem)
        {
            if (!texts.SequenceEqual(before))
            {
                Kept(source.What, problem.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "The API now uses its new {What}.")]
    private partial void Replaced(string what);

    [LoggerMessage(LogLevel.Warning, "The API keeps its old {What}. {Problem}")]
    private partial void Kept(string what, string problem);
}
