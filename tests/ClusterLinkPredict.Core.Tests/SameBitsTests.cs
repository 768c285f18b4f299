using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

/// <summary>
/// The hashes say nothing of whether the figures are right, which the plain twin checks. They show that every processor
/// gives the same ones. If a change moves a hash, raise that family's revision, and record both here.
/// </summary>
public class SameBitsTests
{
    [Theory]
    [InlineData("CN,WCN,rWCN,AA,WAA,rWAA,RA,WRA,rWRA,WRA:alpha=0.5", false, 2, "e646c5c5a263c3e0")]
    [InlineData("CN,WCN,rWCN,AA,WAA,rWAA,RA,WRA,rWRA,WRA:alpha=0.5", true, 2, "e646c5c5a263c3e0")]
    [InlineData("Jaccard,Salton,Sorensen,HPI,HDI,LHN", false, 2, "2509fdef86105805")]
    [InlineData("walks,rWL3:alpha=0.5", false, 2, "469466a3032e77cc")]
    public void A_revision_has_the_recorded_bits(string indices, bool together, int revision, string hash)
    {
        var settings = new SweepSettings { Indices = IndexCatalog.Parse([indices]), RankingMetrics = true };
        var input = new SweepInput(Sample.Random(9, 1500, 6000), settings);
        IEnumerable<string> values = Repetition
            .Figures(input, [1, 2, 3], new PartitionScorer(together: together))
            .SelectMany(repetition => repetition)
            .SelectMany(figures => Metric.Always.Concat([Metric.Auc]).Select(metric => metric.Of(figures)))
            .Select(value => string.Create(CultureInfo.InvariantCulture, $"{value:R}"));
        byte[] digest = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(' ', values)));
        Assert.Equal(
            (revision, hash),
            (IndexCatalog.Spec(settings.Indices[0]).Family.Revision, Convert.ToHexStringLower(digest, 0, 8))
        );
    }

    /// <summary>.NET uses FMA only together with AVX2.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_processor_without_FMA_gives_the_recorded_bits()
    {
        Assert.SkipUnless(RuntimeInformation.ProcessArchitecture == Architecture.X64, "Only x64 can lack FMA.");
        string tests = Path.Combine(AppContext.BaseDirectory, $"{typeof(SameBitsTests).Assembly.GetName().Name}.dll");
        Outcome outcome = Shell.Run(
            "dotnet",
            [tests, "-noColor", "-method", $"*.{nameof(A_revision_has_the_recorded_bits)}"],
            new Dictionary<string, string?> { ["DOTNET_EnableAVX2"] = "0" }
        );
        Assert.Contains("Total: 4, Errors: 0, Failed: 0, Skipped: 0", outcome.Succeeded(), StringComparison.Ordinal);
    }
}
