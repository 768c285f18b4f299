using ClusterLinkPredict.Core;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failure_in_the_last_file_leaves_every_file_as_it_was()
    {
        string[] paths = [folder.Write("a", "old"), folder.Write("b", "old")];

        Assert.Throws<IOException>(() => OutputFile.WriteAll([(paths[0], New), (paths[1], Half)]));

        Assert.Equal(["a old", "b old"], Contents());
    }

    [Fact]
    public void Files_that_were_moved_into_place_go_back_when_a_later_one_cannot_be()
    {
        (string, Action<Stream>)[] files =
        [
            (folder.Write("a", "old"), New),
            (folder.PathOf("b"), New),
            (folder.PathOf("c"), _ => Directory.CreateDirectory(folder.PathOf("c"))),
        ];

        Assert.ThrowsAny<SystemException>(() => OutputFile.WriteAll(files));

        Assert.Equal(["a old"], Contents());
    }

    [Fact]
    public void All_files_are_replaced_and_nothing_else_stays()
    {
        OutputFile.WriteAll([(folder.Write("a", "old"), New), (folder.PathOf("b"), New), (folder.Write("c", ""), New)]);

        Assert.Equal(["a new", "b new", "c new"], Contents());
    }

    [Fact]
    public void A_killed_runs_part_is_removed_and_a_running_ones_is_left()
    {
        using var running = new OutputFile(folder.PathOf("a"));
        New(running.Stream);
        folder.Write(".linkpredict-killed.part", "half");
        folder.Write(".theirs.part", "half");

        OutputFile.Write(folder.PathOf("b"), New);
        running.Commit();
        running.Dispose();

        Assert.Equal([".theirs.part half", "a new", "b new"], Contents());
    }

    [Fact]
    public void A_read_only_file_is_refused()
    {
        var file = new FileInfo(folder.Write("a", "old")) { IsReadOnly = true };

        var refusal = Assert.Throws<InputException>(() => OutputFile.Write(file.FullName, New));

        Assert.Contains("read-only", refusal.Message);
        Assert.Equal(["a old"], Contents());
    }

    [Fact]
    public void A_name_that_is_too_long_is_refused() =>
        Assert.Throws<InputException>(() => OutputPlace.Checked(folder.PathOf(new string('x', 300))));

    [Fact]
    public void A_link_in_a_linked_folder_is_followed_from_where_it_really_is()
    {
        Directory.CreateDirectory(folder.PathOf("deep/real"));
        Directory.CreateSymbolicLink(folder.PathOf("short"), "deep/real");
        File.CreateSymbolicLink(folder.PathOf("deep/real/link"), "../target");

        OutputFile.Write(folder.PathOf("short/link"), New);

        Assert.Equal("new", File.ReadAllText(folder.PathOf("deep/target")));
        Assert.Empty(Contents());
    }

    private static void New(Stream file) => file.Write("new"u8);

    private static void Half(Stream file)
    {
        file.Write("half"u8);
        throw new IOException("The disk is full.");
    }

    private IEnumerable<string> Contents() =>
        Directory
            .GetFiles(folder.Path)
            .Select(file => $"{Path.GetFileName(file)} {File.ReadAllText(file)}")
            .Order(StringComparer.Ordinal);
}
