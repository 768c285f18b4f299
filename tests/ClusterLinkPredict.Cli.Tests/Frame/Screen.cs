using System.Text;
using ClusterLinkPredict.Cli.Frame;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Tests.Frame;

/// <summary>What the frame's parts write, on a terminal or redirected.</summary>
internal static class Screen
{
    public static string Of(Action<Terminal> write, bool isScreen = false, string noColor = null)
    {
        using var written = new MemoryStream();
        write(
            new Terminal(Stream.Null, written, written, name => name == "NO_COLOR" ? noColor : null)
            {
                OutputIsScreen = isScreen,
                ErrorIsScreen = isScreen,
            }
        );
        return Encoding.UTF8.GetString(written.ToArray());
    }

    public static string Of(OutputFormat format, Action<Output> write) =>
        Of(terminal => write(new Output(terminal, format, _ => { })));
}
