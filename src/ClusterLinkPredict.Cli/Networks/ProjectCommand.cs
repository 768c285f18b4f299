using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Preparation;

namespace ClusterLinkPredict.Cli.Networks;

internal static class ProjectCommand
{
    private static readonly Argument<string> Groups = new("GROUPS")
    {
        Description = "A table of groups, such as protein complexes or papers, or - for standard input.",
    };
    private static readonly Option<string> Members =
        Flag.Text("--members COLUMN", "The column of members, by name or number.", required: true);
    private static readonly Option<string> Group =
        Flag.Text("--group COLUMN", "The column that names the group, where each member has a row.");
    private static readonly Option<string> Separator =
        Flag.Text("--separator TEXT", "What parts the members in a cell. Default: ; or | or a comma.");
    private static readonly Option<string[]> Where =
        Flag.Of<string[]>("--where COLUMN=VALUE", "Keep only such rows. May be repeated.");
    private static readonly Option<bool> CountRepeats =
        Flag.Switch("--count-repeats", "Count a member as often as its group lists it.");

    public static Command Create() =>
        new Command("project", "Link the members of groups, weighted by the number of groups they share.")
            .With([Groups, Members, Group, Separator, Where, CountRepeats, .. NetworkDestination.Options])
            .With(ReadingOptions.OfTables)
            .Runs(Project);

    private static void Project(Invocation run)
    {
        var destination = new NetworkDestination(run);
        var projection = new Projection(run.Value(Members)!)
        {
            Group = run.Value(Group),
            Separator = run.Value(Separator),
            CountRepeats = run.Value(CountRepeats),
            Where = [.. (run.Value(Where) ?? []).Select(FilterOf)],
        };
        LoadedNetwork loaded = projection.Read(run.Value(Groups), run.Reading(), run.Files);
        run.Notice(loaded.Notice);

        // A member that shares no group takes no part in the projection.
        destination.Save(loaded.Network, linksAlone: true);
    }

    private static (string, string) FilterOf(string filter) =>
        filter.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } column, var value]
            ? (column, value)
            : throw new InputException($"--where takes a column and a value, as in organism=Human, not '{filter}'.");
}
