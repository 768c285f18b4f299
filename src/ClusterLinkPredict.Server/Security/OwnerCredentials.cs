using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// The token and certificate of one user's nodes on loopback, in a folder that only that user can open. They belong to
/// the user and not to a data folder, so that every command and node of the user finds them.
/// </summary>
internal sealed class OwnerCredentials(Settings settings)
{
    private const UnixFileMode OwnFile = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        OwnFolder = OwnFile | UnixFileMode.UserExecute;

    private readonly string folder = Path.TrimEndingDirectorySeparator(settings.CredentialsFolder);

    public string TokenFile => Path.Combine(folder, "token");

    /// <summary>It holds its key too, and is its own authority.</summary>
    public string CertificateFile => Path.Combine(folder, "node.pem");

    /// <summary>Null until a node has made it.</summary>
    public string? Token
    {
        get
        {
            if (!File.Exists(TokenFile))
            {
                return null;
            }

            RequirePrivate();
            return Tokens.Parse(SecretFile.Read(TokenFile, "the token file"), TokenFile).All[0];
        }
    }

    /// <summary>Makes them unless they are there.</summary>
    /// <exception cref="InputException">They cannot be made, or others can read them.</exception>
    public void Ensure()
    {
        try
        {
            if (!Directory.Exists(folder))
            {
                Make();
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Unusable($"cannot be made: {e.Message.TrimEnd('.')}");
        }

        if (Token is null || !File.Exists(CertificateFile))
        {
            throw Unusable("lacks them. Remove it, and the node makes it anew");
        }
    }

    /// <summary>The folder appears whole, by a rename, so nodes that start together all use the first one's.</summary>
    private void Make()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=linkpredict node", key, HashAlgorithmName.SHA256);
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UnixEpoch, DateTimeOffset.UtcNow.AddYears(100));
        string draft = $"{folder}.{Guid.NewGuid():N}";
        CreatePrivate(Path.GetDirectoryName(Path.GetFullPath(folder))!);
        CreatePrivate(draft);
        Write(TokenFile, RandomNumberGenerator.GetHexString(64, lowercase: true));
        Write(CertificateFile, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        try
        {
            Directory.Move(draft, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            Directory.Delete(draft, recursive: true);
        }

        void Write(string file, string text)
        {
            string path = Path.Combine(draft, Path.GetFileName(file));
            File.WriteAllText(path, $"{text}\n");
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(path, OwnFile);
            }
        }
    }

    /// <summary>On Windows, the user's application data is private already.</summary>
    private static DirectoryInfo CreatePrivate(string path) =>
        OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, OwnFolder);

    private void RequirePrivate()
    {
        if (!OperatingSystem.IsWindows() && (File.GetUnixFileMode(folder) & ~OwnFolder & ~UnixFileMode.SetGroup) != 0)
        {
            throw Unusable("is open to other users. Remove it, and the node makes it anew");
        }
    }

    private InputException Unusable(string problem) =>
        new($"The folder for your nodes' credentials, {folder}, {problem}. LINKPREDICT_CREDENTIALS_DIR names another.");
}
