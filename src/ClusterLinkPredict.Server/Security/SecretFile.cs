using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Server.Security;

internal static class SecretFile
{
    /// <param name="what">Such as "the token file". A message names it and its path, and never its content.</param>
    public static string Read(string path, string what)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string cause = exception is FileNotFoundException or DirectoryNotFoundException
                ? "there is no such file"
                : "it cannot be read";
            throw new InputException($"Cannot use {what} {path}: {cause}. Check its path and permissions.", exception);
        }
    }
}
