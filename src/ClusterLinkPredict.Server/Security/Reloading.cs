using ClusterLinkPredict.Core;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// A value made from files that may be replaced while a node runs, as when a secret is rotated. They are read again at
/// most once a second, by content, since a mounted secret's link can change with no new time stamp. Bad content leaves
/// the last good value, and the log hears once of each change.
/// </summary>
internal sealed partial class Reloading<T>(
    string what,
    Func<string[]> read,
    Func<string[], T> make,
    ILogger log,
    TimeProvider time
)
{
    private readonly Lock reading = new();
    private string[] texts = read();
    private long readAt = time.GetTimestamp();
    private T value = make(read());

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
            texts = read();
            if (!texts.SequenceEqual(before))
            {
                value = make(texts);
                Replaced(what);
            }
        }
        catch (InputException problem)
        {
            if (!texts.SequenceEqual(before))
            {
                Kept(what, problem.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "The API now uses its new {What}.")]
    private partial void Replaced(string what);

    [LoggerMessage(LogLevel.Warning, "The API keeps its old {What}. {Problem}")]
    private partial void Kept(string what, string problem);
}
