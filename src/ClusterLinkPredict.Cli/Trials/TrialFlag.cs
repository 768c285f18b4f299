using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Trials;

/// <summary>A flag that gives a sweep one test set in place of random hold-outs, and the list of them all.</summary>
/// <param name="key">The batch key, and the flag without its dashes.</param>
/// <param name="value">What help calls its value. FILE is a path, which a batch file takes from its own folder.</param>
internal abstract class TrialFlag(string key, string value, string help)
{
    public const string File = "FILE";

    public static ImmutableArray<TrialFlag> All { get; } =
    [new GivenLinksTrial(), new LaterFileTrial(), new TimeTrial()];

    public string Key => key;

    public Option<string> Option { get; } = new($"--{key}") { Description = help, HelpName = value };

    /// <summary>Whether --test-fraction is an error beside it.</summary>
    public virtual bool RefusesTestFraction => false;

    /// <param name="given">The flag's value.</param>
    public abstract TestSet Read(string given, SweepPlan plan, Invocation run, Func<LoadedNetwork> network);
}

/// <param name="Name">Of the network.</param>
/// <param name="Network">The training and the test links together.</param>
/// <param name="TestLinks">Null where they are drawn at random.</param>
internal sealed record TestSet(string Name, Network Network, TestLinks? TestLinks = null, Trial Trial = Trial.HoldOut);
