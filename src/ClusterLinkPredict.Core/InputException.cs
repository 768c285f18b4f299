namespace ClusterLinkPredict.Core;

/// <summary>Bad usage or input. The message is for the user: a sentence with the cause and what to do.</summary>
internal sealed class InputException(string message, Exception? inner = null) : Exception(message, inner)
{
    /// <summary>Only the first problem is read, so a later check may rely on those before it.</summary>
    public static void ThrowFirst(IEnumerable<string> problems)
    {
        if (problems.FirstOrDefault() is { } problem)
        {
            throw new InputException(problem);
        }
    }
}
