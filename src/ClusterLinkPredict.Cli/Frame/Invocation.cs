using System.CommandLine.Parsing;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>One run of one command: what it was given, and where its results and notices go.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, Notices notices, CancellationToken stop)
{
    public ParseResult Parsed => parsed;

    /// <summary>Ctrl-C, SIGTERM or SIGHUP cancels it.</summary>
    public CancellationToken Cancellation => stop;

    /// <summary>
    /// How long the command may take to stop once cancelled. One with something to put away asks for longer.
    /// </summary>
    public TimeSpan TimeToStop { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>The exit code of every failure, for a command whose 1 means something else.</summary>
    public int? FailureCode { get; set; }

    public Output Output { get; } = new(terminal, parsed.GetValue(CommonOptions.Format) ?? default, notices.Write);

    public bool Verbose => Value(CommonOptions.Verbose);

    /// <summary>Flags over the environment over the --config file over the defaults.</summary>
    public Settings Settings => field ??= SettingFlags.Over(Settings.Load(ConfigFile, Variable), this);

    public JobLimits Limits => field ??= Capacity.LimitsOf(Settings);

    /// <summary>What is needed to read this command's files.</summary>
    public ReadContext Files =>
        new()
        {
            Limits = Capacity.ReadLimitsOf(Settings),
            Memory = Limits.Memory,
            StandardInput = terminal.Input,
            Cancellation = stop,
        };

    public RequestContext Context => new(Files, Limits, Notice);

    private string? ConfigFile => Value(CommonOptions.Config) ?? Variable("LINKPREDICT_CONFIG");

    public T? Value<T>(Option<T> option) => parsed.GetValue(option);

    public T Value<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    /// <summary>Whether the user typed this option.</summary>
    public bool Given(Option option) => parsed.GetResult(option) is OptionResult { Implicit: false };

    /// <summary>An environment variable; an empty one counts as unset.</summary>
    public string? Variable(string name) => terminal.Variable(name) is { Length: > 0 } value ? value : null;

    /// <summary>Writes one line to standard error, whatever line ends a user's names have brought into it.</summary>
    public void Notice(string text) => notices.Write(PlainText.OneLine(text));

    /// <summary>Writes several lines to standard error.</summary>
    public void NoticeLines(string text) => notices.Write(text);

    /// <summary>Shows progress on standard error until it is disposed.</summary>
    /// <param name="total">It is null for work that is reported in percent.</param>
    public ProgressBar Progress(string label, long? total = null) =>
        new(notices, label, total ?? 100, TimeProvider.System, inPercent: total is null);
}
