using System.Security.Cryptography;
using System.Text.Json;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Engine.Splits;

/// <summary>Writes a sweep's hold-outs to a folder, each with validation links and negatives.</summary>
/// <param name="pathOf">Gives the path of one of the folder's files, and refuses one that may not be written.</param>
internal sealed class SplitWriter(SweepInput input, SplitChoices choices, Func<string, string> pathOf)
{
    private const int MostNegatives = 50_000_000;

    /// <summary>The manifest is written last, so a folder that has one is whole.</summary>
    /// <param name="progress">Hears what share of the repetitions is written.</param>
    public SplitManifest Write(string arguments, Action<double> progress, CancellationToken cancellation)
    {
        SweepSettings settings = input.Settings;
        (string id, string path) = (settings.IdFor(input.Network.Hash, $"{choices}"), pathOf(SplitManifest.FileName));
        string folder = Path.GetDirectoryName(path)!;
        if (File.Exists(path) && SplitManifest.Parse(File.ReadAllBytes(path), folder).Id != id)
        {
            throw new InputException(
                $"{folder} holds other splits, and scores that were made for those would be judged on these. "
                    + "Give --out a new folder."
            );
        }

        if ((long)choices.NegativesPerLink * input.TestLinkCount > MostNegatives)
        {
            throw new InputException($"A split has at most {MostNegatives:N0} negatives. Lower --negatives-per-link.");
        }

        var files = new SplitFiles[settings.Repetitions];
        for (int place = 0; place < files.Length; place++)
        {
            files[place] = Write(place + 1, cancellation);
            progress((place + 1.0) / files.Length);
        }

        (long seed, double fraction, string version) = (settings.Seed, settings.TestFraction, JobSettings.BuildVersion);
        var manifest = new SplitManifest(id, version, arguments, seed, fraction, settings.Protocol, choices, files);
        OutputFile.Write(path, file => JsonSerializer.Serialize(file, manifest, SplitJson.Default.SplitManifest));
        return manifest;
    }

    private SplitFiles Write(int repetition, CancellationToken cancellation)
    {
        // Hold-outs are drawn from the streams with positive numbers.
        var random = new SeededRandom(input.Settings.Seed, -repetition);
        HoldOut holdOut = WithValidation(input.HoldOutOf(repetition), repetition, random);
        Network network = holdOut.Network;
        SplitFile Save(string name, int pairs, Action<Stream> write)
        {
            string file = $"{name}{repetition}.tsv";
            using var output = new OutputFile(pathOf(file));
            using var hash = SHA256.Create();
            using (var hashed = new CryptoStream(output.Stream, hash, CryptoStreamMode.Write, leaveOpen: true))
            {
                write(hashed);
            }

            output.Commit();
            return new SplitFile(file, pairs, Convert.ToHexStringLower(hash.Hash!));
        }

        SplitFile Links(string name, Func<int, bool> has)
        {
            var part = new NetworkPart(network, has, cancellation) { IsForPrograms = true };
            part = part with { ListsIsolatedNodes = name == "train" };
            return Save(name, part.Links().Count(), file => LinkListWriter.Write(part, file, '\t', header: true));
        }

        SplitFile Pairs(string name, Negatives negatives) =>
            Save(name, negatives.Pairs.Length, file => LinkListWriter.WritePairs(network, negatives.Pairs, file));

        var draw = new NegativeDraw(holdOut, choices.Negatives, choices.NegativesPerLink, random);
        Negatives ofTest = draw.For(holdOut.Links());
        return new SplitFiles(
            network.Hash,
            Links("train", link => !holdOut.Holds(link)),
            Links("validation", link => holdOut.Holds(link) && !holdOut.Tests(link)),
            Links("test", holdOut.Tests),
            Pairs("validation-negatives", draw.For(holdOut.SetAside)),
            Pairs("negatives", ofTest)
        );
    }

    /// <summary>A longer draw starts with the shorter one, so the protocol holds for validation links too.</summary>
    private HoldOut WithValidation(HoldOut tested, int repetition, SeededRandom random)
    {
        (Network network, SweepSettings settings) = (tested.Network, input.Settings);
        double fraction = choices.ValidationFraction;
        int count = fraction is >= 0 and < 1 ? HoldOut.Size(network.LinkCount, fraction) : network.LinkCount;
        if (tested.Count + count >= network.LinkCount)
        {
            throw new InputException(
                $"--validation-fraction takes a share from 0 up that leaves some links to train on, not {fraction}."
            );
        }

        HoldOut longer = HoldOut.Draw(network, tested.Count + count, settings.Protocol, settings.Seed, repetition);
        int[] spare = [.. longer.Links().Select(link => link.Number).Where(link => !tested.Holds(link))];
        random.Shuffle(spare);
        return HoldOut.Of(network, tested.Links().Select(link => link.Number), spare.Take(count));
    }
}
