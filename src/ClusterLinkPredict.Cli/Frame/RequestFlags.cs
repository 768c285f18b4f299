using System.Collections.Concurrent;
using System.CommandLine.Parsing;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>The engine's options as flags, and the request that a command's flags make.</summary>
internal static class RequestFlags
{
    private static readonly ConcurrentDictionary<string, Option> Flags = [];

    public static Argument<string> Network { get; } =
        new("NETWORK") { Description = "A network file, - for standard input, or example:lesmis." };

    public static Option Of(JobOption option) => Flags.GetOrAdd($"--{option.Key}", _ => Made(option));

    /// <summary>Adds a flag for each of the options that users give themselves.</summary>
    public static Command With(this Command command, IEnumerable<JobOption> options) =>
        command.With(options.Where(option => option.Help is not null).Select(Of));

    /// <summary>The options that were typed. Their values stay text, for the engine to read.</summary>
    public static OptionValues Values(this Invocation run) =>
        new(
            from result in run.Parsed.CommandResult.Children.OfType<OptionResult>()
            where !result.Implicit && Flags.GetValueOrDefault(result.Option.Name) == result.Option
            let text = result.Tokens is [] ? "true" : string.Join('\0', result.Tokens.Select(token => token.Value))
            select KeyValuePair.Create(result.Option.Name[2..], text)
        );

    /// <summary>The command's request, checked as far as it can be before a file is read.</summary>
    public static Request Request(this Invocation run, JobKind kind)
    {
        Request request = Engine.Request.Of(kind, run.Value(Network)) with { Values = run.Values() };
        request.Check(run.Limits);
        return request;
    }

    public static ReadOptions Reading(this Invocation run) => ReadOptions.Parse(run.Values().ByKey.GetValueOrDefault);

    /// <summary>Reads the command's NETWORK, and says on standard error what was read.</summary>
    public static LoadedNetwork Load(this Invocation run) =>
        (new SweepRequest(run.Value(Network)) { Values = run.Values() }).ReadNetwork(run.Context);

    private static Option Made(JobOption option)
    {
        string usage = $"--{option.Key} {option.Value}";
        Option flag = option.Kind switch
        {
            OptionKind.Switch => Flag.Of<bool>(usage, option.Help),
            OptionKind.NamedFiles => Flag.Of<string[]>(usage, option.Help),
            _ => Flag.Of<string>(usage, option.Help),
        };
        flag.CompletionSources.Add([.. option.Words]);
        return flag;
    }
}
