using System.Security.Cryptography;

namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

/// <summary>
/// A real kube-apiserver and its etcd on loopback. It validates and admits objects as a cluster does, but with no
/// controllers and no kubelet, nothing runs.
/// </summary>
internal sealed class ApiServer : IDisposable
{
    private readonly string kubectl = Needs.Program("kubectl"),
        etcd = Needs.Program("etcd"),
        apiServer = Needs.Program("kube-apiserver");
    private readonly ScratchFolder folder = new();
    private readonly TestAuthority authority = new();
    private readonly Stack<NodeProcess> servers = new();
    private readonly string config;

    public ApiServer()
    {
        (int port, string token) = (Ports.Free(), RandomNumberGenerator.GetHexString(32));
        (string certificate, string key) = authority.Issue("127.0.0.1");
        string store = $"http://127.0.0.1:{Ports.Free()}",
            peer = $"http://127.0.0.1:{Ports.Free()}";
        config = folder.Write(
            "config",
            $$"""
            current-context: test
            contexts: [{ name: test, context: { cluster: test, user: test } }]
            users: [{ name: test, user: { token: "{{token}}" } }]
            clusters:
              - name: test
                cluster: { server: "https://127.0.0.1:{{port}}", certificate-authority: "{{authority.Path}}" }
            """
        );
        Start(
            etcd,
            $"--data-dir={folder.PathOf("etcd")}",
            $"--listen-client-urls={store}",
            $"--advertise-client-urls={store}",
            $"--listen-peer-urls={peer}",
            $"--initial-advertise-peer-urls={peer}",
            $"--initial-cluster=default={peer}",
            "--unsafe-no-fsync"
        );
        Start(
            apiServer,
            $"--etcd-servers={store}",
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            "--endpoint-reconciler-type=none",
            $"--secure-port={port}",
            $"--tls-cert-file={certificate}",
            $"--tls-private-key-file={key}",
            $"--token-auth-file={folder.Write("tokens", $"{token},test,test,system:masters\n")}",
            "--anonymous-auth=false",
            $"--service-account-key-file={certificate}",
            $"--service-account-signing-key-file={key}",
            "--service-account-issuer=https://127.0.0.1",
            "--service-cluster-ip-range=10.53.1.0/24"
        );
    }

    public void WaitUntilReady() =>
        Wait.Until(
            () =>
            {
                Assert.False(servers.Any(server => server.HasExited), Logs());
                Thread.Sleep(400);
                return Kubectl(["get", "--raw", "/readyz"]).ExitCode == 0;
            },
            Logs
        );

    /// <summary>A warning from the server fails it.</summary>
    public Outcome Kubectl(string[] arguments, string input = "") =>
        Shell.Run(
            kubectl,
            ["--warnings-as-errors", .. arguments],
            new Dictionary<string, string> { ["KUBECONFIG"] = config, ["HOME"] = folder.Path },
            System.Text.Encoding.UTF8.GetBytes(input),
            Repository.Root
        );

    /// <summary>Lets the server store an operator's kind, with any content.</summary>
    public void Declare(string group, string version, string kind)
    {
        string plural = $"{kind.ToLowerInvariant()}s";
        Kubectl(
                ["apply", "-f", "-"],
                $$"""
                apiVersion: apiextensions.k8s.io/v1
                kind: CustomResourceDefinition
                metadata: { name: {{plural}}.{{group}} }
                spec:
                  group: {{group}}
                  scope: Namespaced
                  names: { kind: {{kind}}, plural: {{plural}} }
                  versions:
                    - name: {{version}}
                      served: true
                      storage: true
                      schema:
                        openAPIV3Schema: { type: object, x-kubernetes-preserve-unknown-fields: true }
                """
            )
            .Succeeded();
        Wait.Until(() => Kubectl(["get", plural]).ExitCode == 0, Logs);
    }

    public void Dispose()
    {
        while (servers.TryPop(out NodeProcess server))
        {
            server.Dispose();
        }

        authority.Dispose();
        folder.Dispose();
    }

    private void Start(string program, params string[] arguments) =>
        servers.Push(new NodeProcess(arguments, command: program));

    private string Logs() => string.Join('\n', servers.Select(server => server.Log));
}
