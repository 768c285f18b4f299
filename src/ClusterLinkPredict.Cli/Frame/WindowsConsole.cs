using System.Runtime.InteropServices;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>A classic Windows console prints escape codes as text, until a program turns them on.</summary>
internal static class WindowsConsole
{
    public const int Output = -11,
        Error = -12;

    /// <summary>ENABLE_PROCESSED_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING.</summary>
    private const uint EscapeCodes = 0x1 | 0x4;

    /// <summary>False where the stream's console refuses, as one in legacy mode does.</summary>
    public static bool TurnOnEscapeCodes(int stream) =>
        GetConsoleMode(GetStdHandle(stream), out uint mode) && SetConsoleMode(GetStdHandle(stream), mode | EscapeCodes);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    private static extern bool SetConsoleMode(nint console, uint mode);
}
