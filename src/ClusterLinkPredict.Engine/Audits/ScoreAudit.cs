using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Audits;

/// <summary>Refuses a file of scores that itself shows that its figures would not mean what they seem to.</summary>
internal static class ScoreAudit
{
    private const string UseSplits =
        "Make the scores from the training links that 'linkpredict network split' writes to a folder, "
        + "and give that folder to --splits.";

    /// <param name="file">What messages call it.</param>
    /// <exception cref="InputException">It says what the evidence is, and what to do.</exception>
    public static void Require(string file, Listing listing, SweepSettings settings, int repetition)
    {
        if (OtherDraw.Find(listing, settings, repetition) is var (seed, number))
        {
            throw new InputException(
                $"{file} was made for another hold-out, that of seed {seed} and repetition {number}, whose test links "
                    + $"it sets apart. Its method has seen most of the links that are tested here. {UseSplits}"
            );
        }

        (SampledLink[] links, SampledEnd[] ends) = listing.Sampled();
        if (new TellingChoice(listing, links, ends).IsShown)
        {
            int listed = listing.Training.TestLinks.Count(link => listing.Lists(link.Number));
            string remedy = settings.NegativesHash is null
                ? "To be ranked against a sample of non-links, give that sample to --negatives, or use --splits "
                    + "without --all-pairs."
                : "Score the very pairs that --negatives or --splits gives.";
            throw new InputException(
                $"{file} gives the test links away by which pairs it lists. It has {listed:N0} of the "
                    + $"{listing.Training.TestLinks.Length:N0}, and leaves out non-links that are as plausible. "
                    + $"Unlisted pairs rank last, so even random scores would look good. {remedy} Or else score all "
                    + "pairs, or a longer list that is chosen without the test links."
            );
        }

        if (new SeenTests(listing, links, ends).Sign is { } sign)
        {
            throw new InputException(
                $"{file} was made with the test links, or for another hold-out: {sign}. {UseSplits}"
            );
        }
    }
}
