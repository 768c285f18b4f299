using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine;

/// <summary>
/// A job as a user asks for it, before any file is read. Flags, batch files, the HTTP API and C# all make one of these.
/// </summary>
public abstract record Request
{
    internal const string OneStandardInput =
        "Standard input can be read only once. Save one of the files, and give its path.";

    private protected Request(InputFile network) => Network = network;

    /// <summary>The network.</summary>
    public InputFile Network { get; init; }

    /// <summary>Decides which links are held out and learnt from. The default is 1.</summary>
    public long? Seed
    {
        get => Values.WholeNumber<long>(JobOptions.Seed);
        init => Values = Values.With(JobOptions.Seed.Key, value);
    }

    /// <summary>
    /// The length of each node's own list. A prediction then gives those lists, and a sweep also judges them.
    /// </summary>
    public int? PerNode
    {
        get => Values.WholeNumber<int>(JobOptions.PerNode);
        init => Values = Values.With(JobOptions.PerNode.Key, value);
    }

    /// <summary>Whether each link is an arrow from its first node to its second. By default none is.</summary>
    public bool Directed
    {
        get => Values.Switch(ReadingOptions.Directed) ?? false;
        init => Values = Values.With(ReadingOptions.Directed.Key, value ? true : null);
    }

    /// <summary>A table of the nodes' attributes, with the nodes in its first column. Learned uses it.</summary>
    public InputFile? NodeData
    {
        get => FileOf(JobOptions.NodeData);
        init => (Values, Files) = With(JobOptions.NodeData, value);
    }

    /// <summary>Rows of node, feature and perhaps value, or a matrix with a row for each node.</summary>
    public InputFile? NodeFeatures
    {
        get => FileOf(JobOptions.NodeFeatures);
        init => (Values, Files) = With(JobOptions.NodeFeatures, value);
    }

    /// <summary>Whether the nodes that only those two files name join the network, with no links.</summary>
    public bool NewNodes
    {
        get => Values.Switch(JobOptions.NewNodes) ?? false;
        init => Values = Values.With(JobOptions.NewNodes.Key, value ? true : null);
    }

    /// <summary>The network's column of times, by name or number. The task is then the links that come next.</summary>
    public string? TimeColumn
    {
        get => Values.Text(JobOptions.TimeColumn);
        init => Values = Values.With(JobOptions.TimeColumn.Key, value);
    }

    /// <summary>The time of the last rows to learn from: a date, or a number as that column has them.</summary>
    public string? Cut
    {
        get => Values.Text(JobOptions.Cut);
        init => Values = Values.With(JobOptions.Cut.Key, value);
    }

    /// <summary>
    /// Any option of the command, by its flag's name without the dashes, as in ["columns"] = "from,to,score". The
    /// reading options are given this way. Setting this adds to the options that the request has.
    /// </summary>
    public IReadOnlyDictionary<string, string> Options
    {
        get => Values.ByKey;
        init => Values = value.Aggregate(Values, (values, option) => values.With(option.Key, option.Value));
    }

    /// <summary>What results call the network, where that is not its file's name.</summary>
    internal string? NetworkName { get; init; }

    internal OptionValues Values { get; init; } = OptionValues.None;

    /// <summary>The files that are no paths, by their option's key or their method's NAME=.</summary>
    internal ImmutableDictionary<string, InputFile> Files { get; init; } = [];

    internal abstract JobKind Kind { get; }

    /// <summary>The options that it takes, besides the reading options.</summary>
    internal IReadOnlyList<JobOption> Known => OptionsOf(Kind);

    internal ReadOptions Reading => ReadOptions.Parse(Values.ByKey.GetValueOrDefault);

    /// <summary>The given options that say which files are read and how. A job's settings do not hold them.</summary>
    internal IEnumerable<JobOption> FileOptions =>
        ReadingOptions.All.Concat(Known.Where(IsOfFiles)).Where(Values.Has);

    internal IEnumerable<string> Flags =>
        FileOptions.SelectMany(option => ShellText.Flag(option, Values.Text(option)!));

    /// <summary>
    /// The network and <see cref="Flags"/>, with capitals for a prediction's files that are no paths. A sweep's report
    /// has capitals of its own.
    /// </summary>
    private string[]? Arguments
    {
        get
        {
            string ValueOf(JobOption option) =>
                option.Kind == OptionKind.File && !FileOf(option)!.IsPath ? "FILE" : Values.Text(option)!;

            string network = Network.IsPath ? ShellText.Path(Network.Location) : "NETWORK";
            return Kind == JobKind.Prediction || AllFiles.All(file => file.IsPath)
                ? [network, .. FileOptions.SelectMany(option => ShellText.Flag(option, ValueOf(option)))]
                : null;
        }
    }

    /// <summary>Every file that it reads.</summary>
    internal virtual IEnumerable<InputFile> AllFiles =>
        Known.Where(option => option.Kind == OptionKind.File).Select(FileOf).OfType<InputFile>().Prepend(Network);

    internal static IReadOnlyList<JobOption> OptionsOf(JobKind kind) =>
        kind == JobKind.Sweep ? JobOptions.OfSweep : JobOptions.OfPrediction;

    internal static Request Of(JobKind kind, InputFile network) =>
        kind == JobKind.Sweep ? new SweepRequest(network) : new PredictionRequest(network);

    internal InputFile? FileOf(JobOption option) =>
        Values.Text(option) is { } location ? Files.GetValueOrDefault(option.Key, new InputFile(location)) : null;

    /// <summary>Refuses all that can be refused before a file is read.</summary>
    /// <exception cref="InputException">An option is unknown or not of its kind, or two conflict.</exception>
    internal void Check(JobLimits limits)
    {
        IEnumerable<string> keys = Known.Concat(ReadingOptions.All).Select(option => option.Key);
        if (Values.ByKey.Keys.Except(keys).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"There is no option '{unknown}' here.");
        }

        if (AllFiles.Count(file => file is { IsPath: true, Location: "-" }) > 1)
        {
            throw new InputException(OneStandardInput);
        }

        // These apply to a request's other files too.
        var ofNetwork = ReadingOptions.All.Where(option => option.Key is not ("encoding" or "ignore-case"));
        if (Network.IsStored && (ofNetwork.Any(Values.Has) || TimeColumn is not null))
        {
            throw new InputException(InputFile.NoBytes);
        }

        _ = (Reading, Partitions, Values.Switch(JobOptions.Fresh));
        InputException.ThrowFirst(Problems(limits));
    }

    /// <summary>Reads and checks everything, so that nothing is stored or uploaded for a job that cannot run.</summary>
    internal Submission Read(RequestContext context)
    {
        Check(context.Limits);
        (string name, IJobInput input) = ReadInput(context);
        return new Submission(NetworkName ?? name, input, Partitions, Values.Switch(JobOptions.Fresh) ?? false)
        {
            Arguments = Arguments,
        };
    }

    internal LoadedNetwork ReadNetwork(RequestContext context)
    {
        // A batch checks each key alone, so this waits until they are together.
        if (Cut is not null && TimeColumn is null)
        {
            throw new InputException("--cut needs the times. Name their column with --time-column.");
        }

        if (Network.Loaded is { } loaded)
        {
            return NodeSources.Join(this, loaded(), context);
        }

        LoadedNetwork read = Network.Read(context, (location, files) =>
            TimeColumn is null
                ? NetworkFile.Read(location, Reading, files)
                : NetworkFile.ReadLog(location, TimeColumn, Reading, files)
        );
        context.Notice(read.Notice);
        return NodeSources.Join(this, Network.IsPath ? read : read with { Name = Network.Location }, context);
    }

    /// <summary>What is wrong with the options. Only the first is read, so a check may rely on earlier ones.</summary>
    private protected abstract IEnumerable<string> Problems(JobLimits limits);

    private protected abstract (string NetworkName, IJobInput Input) ReadInput(RequestContext context);

    private protected (OptionValues, ImmutableDictionary<string, InputFile>) With(JobOption option, InputFile? file) =>
        (Values.With(option.Key, file?.Location), file is null ? Files : Files.SetItem(option.Key, file));

    private static bool IsOfFiles(JobOption option) =>
        option.Kind is OptionKind.File or OptionKind.NamedFiles
        || option == JobOptions.AllPairs
        || option == JobOptions.TimeColumn
        || option == JobOptions.Cut
        || JobOptions.OfNodes.Contains(option)
        || option == JobOptions.Node;

    private int? Partitions => Values.Count(JobOptions.Partitions, Partition.MostPerRepetition);
}
