using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer<NameOrder>]
[assembly: TestClassOrderer<NameOrder>]
[assembly: TestMethodOrderer<NameOrder>]

namespace ClusterLinkPredict.Testing;

/// <summary>
/// Runs tests in the order of their names. xunit's own order follows from the checkout's path, so tests that share a
/// cluster, or the cores, would meet differently in each clone.
/// </summary>
public sealed class NameOrder : ITestCollectionOrderer, ITestClassOrderer, ITestMethodOrderer
{
    /// <summary>Collections of several classes take longest, so they start first.</summary>
    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [
            .. testCollections
                .OrderBy(each => each.TestCollectionClassName is null)
                .ThenBy(each => each.TestCollectionDisplayName),
        ];

    public IReadOnlyCollection<T> OrderTestClasses<T>(IReadOnlyCollection<T> testClasses)
        where T : ITestClass => [.. testClasses.OrderBy(each => each.TestClassName)];

    public IReadOnlyCollection<T> OrderTestMethods<T>(IReadOnlyCollection<T> testMethods)
        where T : ITestMethod => [.. testMethods.OrderBy(each => each.MethodName)];
}
