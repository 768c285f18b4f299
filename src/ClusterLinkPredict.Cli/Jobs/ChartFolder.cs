using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>The folder that holds each of a report's charts as a file.</summary>
internal static class ChartFolder
{
    public const string Name = "charts";

    /// <summary>An earlier report's other charts go, but not one that was renamed or saved by an editor.</summary>
    public static void Write(string folder, Report report)
    {
        HashSet<string> others = [.. Directory.CreateDirectory(folder).EnumerateFiles("*.svg").Select(one => one.Name)];
        foreach ((string name, string svg) in SvgFiles.Of(new ReportFigures(report).All))
        {
            OutputFile.Write(Path.Combine(folder, name), file => file.WriteText(svg));
            others.Remove(name);
        }

        bool IsOurs(string name) => File.ReadLines(Path.Combine(folder, name)).FirstOrDefault() == SvgFiles.Mark(name);
        others.Where(IsOurs).ToList().ForEach(name => File.Delete(Path.Combine(folder, name)));
    }
}
