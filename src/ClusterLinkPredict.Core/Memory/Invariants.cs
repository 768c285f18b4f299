namespace ClusterLinkPredict.Core.Memory;

/// <summary>
/// What unsafe code relies on is asserted with <see cref="System.Diagnostics.Debug"/>, which a published build leaves
/// out. A plain `dotnet run` keeps the assertions and must be as fast, so it makes only those that come once for a row
/// or a chunk.
/// </summary>
internal static class Invariants
{
    /// <summary>
    /// Whether to make the assertions that read a whole structure too. The kernels' tests turn it on.
    /// </summary>
    public static bool Thorough { get; } =
        AppContext.TryGetSwitch("ClusterLinkPredict.ThoroughAssertions", out bool isOn) && isOn;
}
