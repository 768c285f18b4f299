using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>What the user is told, and what a script sees, when a command throws.</summary>
internal sealed record Failure(int Code, string Message)
{
    public static Failure Of(Exception exception) =>
        exception switch
        {
            AggregateException or TypeInitializationException when exception.InnerException is { } inner => Of(inner),
            InputException or OperationException { Refusal: Refusal.NotFound or Refusal.TooLarge } =>
                new(ExitCode.BadInput, exception.Message),
            FileNotFoundException { FileName: { } file } when !file.Contains("Version=") =>
                new(ExitCode.BadInput, $"There is no file {file}. Check the path."),
            DirectoryNotFoundException => new(ExitCode.BadInput, $"{Sentence(exception)} Check the path."),
            _ => new(ExitCode.Failed, CauseOf(exception)),
        };

    private static string CauseOf(Exception exception) =>
        exception switch
        {
            OperationException => exception.Message,
            UnauthorizedAccessException => $"{Sentence(exception)} Check its permissions, or choose another place.",
            IOException =>
                $"Reading or writing failed: {Sentence(exception)} Check that the disk has room and can be written to.",
            OutOfMemoryException =>
                $"There is not enough memory: the heap's cap is {JobLimits.Mebibytes(JobLimits.HeapCap)}. "
                    + "Use a smaller network, ask for fewer results, or give the process more.",
            _ => $"linkpredict met a fault of its own ({exception.GetType().Name}): "
                + $"{Sentence(exception)} Run it with --verbose for details to report.",
        };

    private static string Sentence(Exception exception) =>
        exception.Message.Split('\n')[0].TrimEnd('.', '\r', ' ') + ".";
}
