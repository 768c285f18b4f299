using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Tests.Storage;
using ClusterLinkPredict.Core;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Databases;

/// <summary>The folders are local, and the table of mounts says otherwise.</summary>
public sealed class NetworkFolderTests
{
    private static readonly FolderMount Nfs = new("nfs4", ["rw", "hard", "local_lock=none"]);

    [Fact]
    public void A_folder_has_the_last_and_deepest_mount_over_where_its_links_lead()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf("lab home/me/data"));
        Directory.CreateDirectory(folder.PathOf("lab home2"));
        Directory.CreateSymbolicLink(folder.PathOf("link"), "lab home/me");
        string[] table =
        [
            $@"auto.home {folder.Path}/lab\040home autofs rw 0 0",
            $@"files:/home {folder.Path}/lab\040home nfs4 rw,vers=4.2 0 0",
            "/dev/sda1 / ext4 rw 0 0",
        ];
        Assert.Equal("nfs4", FolderMount.Of(folder.PathOf("link/data"), table).Type);
        Assert.Equal("ext4", FolderMount.Of(folder.PathOf("lab home2"), table).Type);
    }

    [Fact]
    public void The_systems_own_table_is_read()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        Assert.Equal("proc", FolderMount.Of("/proc/self/fd").Type);
    }

    [Fact]
    public async Task A_new_store_on_NFS_has_no_write_ahead_log()
    {
        using var store = new TestStore(null);
        using var database = SqliteDatabase.In(store.Settings, _ => Nfs);
        await StoreSchema.UpgradeAsync(database, Stop);
        Assert.Equal("delete", await ModeAsync(database));
    }

    [Fact]
    public async Task A_store_that_is_found_on_NFS_leaves_WAL_mode_and_goes_on_working()
    {
        using var store = new TestStore(null);
        await store.RunAsync(sweeps => sweeps.RunAndCheckAsync(Request()));
        Assert.Equal("wal", await ModeAsync(store.Database));
        store.Database.Dispose();

        SqliteDatabase.In(store.Settings, _ => Nfs).Dispose();
        await store.RunAsync(async sweeps =>
        {
            await sweeps.CheckAsync(Request());
            await Task.WhenAll(Enumerable.Range(2, 3).Select(seed => sweeps.RunAndCheckAsync(Request(seed: seed))));
        });
        Assert.Equal("delete", await ModeAsync(store.Database));
    }

    [Theory]
    [InlineData("nfs", "rw,vers=3,nolock,local_lock=all", "nfs, mounted with nolock")]
    [InlineData("lustre", "rw,localflock", "lustre, mounted with localflock")]
    [InlineData("fuse.sshfs", "rw", "fuse.sshfs")]
    public void A_shared_folder_whose_locks_stay_on_one_machine_is_refused(string type, string options, string cause)
    {
        using var folder = new ScratchFolder();
        var settings = Configuration.Settings.Defaults.With("data-dir", folder.Path);
        var refusal = Assert.Throws<InputException>(() =>
            SqliteDatabase.In(settings, _ => new FolderMount(type, options.Split(',')))
        );
        Assert.Matches($"is on {cause},.*--data-dir", refusal.Message);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    private static async Task<string> ModeAsync(Database database) =>
        (await database.QueryAsync($"pragma journal_mode", row => row.GetString(0), Stop))[0];
}
