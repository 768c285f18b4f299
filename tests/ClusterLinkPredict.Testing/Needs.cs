using System.Collections.Concurrent;

namespace ClusterLinkPredict.Testing;

/// <summary>
/// What a test needs from outside the checkout. Each member skips the test, with the reason, where it is missing.
/// </summary>
internal static class Needs
{
    private static readonly ConcurrentDictionary<string, bool> PythonModules = new();

    /// <summary>The full path of a file under ../shared, which holds the public data of tests/DATA.md.</summary>
    public static string Shared(string relative)
    {
        string path = Repository.PathOf(Path.Combine("..", "shared", relative));
        return Path.Exists(path) ? path : throw Missing($"../shared/{relative}");
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists)
        ?? throw Missing($"{name} on PATH");

    /// <summary>The system's Python, where it can import these modules.</summary>
    public static string Python(params string[] modules)
    {
        const string Path = "/usr/bin/python3";
        string imports = string.Join(", ", modules.Prepend("sys"));
        bool present =
            File.Exists(Path)
            && PythonModules.GetOrAdd(imports, _ => Shell.Run(Path, ["-c", $"import {imports}"]).ExitCode == 0);
        return present ? Path : throw Missing($"{Path} with {string.Join(", ", modules)}");
    }

    public static void Root()
    {
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess)
        {
            throw Missing("root on Linux");
        }
    }

    /// <summary>xunit skips a test that throws with this prefix, so this library needs no reference to it.</summary>
    public static Exception Missing(string what) => new InvalidOperationException($"$XunitDynamicSkip$Needs {what}.");
}
