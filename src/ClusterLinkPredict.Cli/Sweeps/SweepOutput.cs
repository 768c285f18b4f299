using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>For the commands that do not yet call <see cref="Output.Show"/> themselves.</summary>
internal static class SweepOutput
{
    public static void Status(Output output, SweepStatus status) => output.Show(SweepView.Of(status));

    public static void Results(Invocation run, SweepResults results, bool perRepetition) =>
        run.Output.Show(ResultsView.Of(results, perRepetition));
}

internal static class TextTable
{
    public static string Show(Enum value) => Words.Lower(value);
}
