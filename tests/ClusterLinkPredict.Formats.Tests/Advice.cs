using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>Does what a refusal says, as a user would.</summary>
internal static class Advice
{
    /// <summary>The file's network if it is read, and otherwise each that the advice leads to, in order.</summary>
    public static IEnumerable<(string Flags, LoadedNetwork Loaded)> Follow(byte[] file, string flags = "")
    {
        try
        {
            var options = ReadOptions.Parse(key => Inspection.ValueOf(flags.Split(' '), key));
            return
            [
                (flags, NetworkFile.Read("-", options, new ReadContext { StandardInput = new MemoryStream(file) })),
            ];
        }
        catch (InputException refusal)
        {
            string[] choices = Input.ChoicesOf(refusal);
            Assert.All(choices, choice => Assert.Contains($" {choice} ", refusal.Message));
            Assert.True(choices.Length > 0 && flags.Length < 200, $"With '{flags}': {refusal.Message}");
            return choices.SelectMany(choice => Follow(file, $"{flags} {choice}".Trim()));
        }
    }

    /// <summary>"8+9 / 31 / 15.31": the nodes of each side, the links, and the sum of the file's weights.</summary>
    public static string Figures(this LoadedNetwork loaded)
    {
        var network = loaded.Network;
        int[] sides = [network.FirstSideCount, network.NodeCount - network.FirstSideCount];
        string nodes = network.IsTwoSided ? string.Join('+', sides.Order()) : $"{network.NodeCount}";
        return $"{nodes} / {network.LinkCount} / {Math.Round(network.FileWeights.ToArray().Sum() + 1e-7, 2)}";
    }
}
