namespace ClusterLinkPredict.Soak;

internal static class Broken
{
    public static void Unless(bool promiseHolds, string message) =>
        _ = promiseHolds ? 0 : throw new InvalidOperationException(message);
}
