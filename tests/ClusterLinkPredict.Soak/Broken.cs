namespace ClusterLinkPredict.Soak;

internal static class Broken
{
    public static void Unless(bool promiseHolds, string message)
    {
        if (!promiseHolds)
        {
            throw new InvalidOperationException(message);
        }
    }
}
