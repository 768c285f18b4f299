namespace ClusterLinkPredict.Engine.Operations;

internal enum Refusal
{
    /// <summary>No such sweep, batch or member.</summary>
    NotFound,

    /// <summary>Not possible in the present state, such as pausing a completed sweep.</summary>
    Conflict,

    /// <summary>Past the limit on an upload's size, or more than a worker's memory can hold.</summary>
    TooLarge,

    /// <summary>Past the limit on queued sweeps or on the rate of requests; it may work later.</summary>
    Busy,

    Unauthorized,

    /// <summary>It is another user's, or only an operator may do it.</summary>
    Forbidden,

    /// <summary>The cluster or its database did not answer; it may work later.</summary>
    Unavailable,
}

/// <summary>An operation was not carried out. The message is for the user, and holds no secret.</summary>
internal sealed class OperationException(Refusal refusal, string message, Exception? inner = null)
    : Exception(message, inner)
{
    public Refusal Refusal { get; } = refusal;

    /// <summary>The cause will pass within moments, so a client should try again by itself.</summary>
    public bool PassesSoon { get; private init; }

    public static OperationException Crowded(string cause) =>
        new(Refusal.Busy, $"{cause} Try again shortly.") { PassesSoon = true };

    public static OperationException NoJob(string id) =>
        Refusal.NotFound.Because($"There is no sweep, prediction or batch '{id}'. Each has a 'list' command.");
}

internal static class Refusing
{
    public static OperationException Because(this Refusal refusal, string message, Exception? inner = null) =>
        new(refusal, message, inner);
}
