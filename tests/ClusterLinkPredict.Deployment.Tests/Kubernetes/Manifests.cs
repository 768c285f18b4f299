using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using k8s;
using k8s.Models;

namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

/// <summary>What kustomize renders.</summary>
internal sealed partial class Manifests(string yaml)
{
    private static readonly ConcurrentDictionary<string, Lazy<Manifests>> Overlays = new();

    public string Yaml => yaml;

    /// <summary>Those of Kubernetes' own kinds.</summary>
    public IReadOnlyList<object> Objects =>
        field ??= KubernetesYaml.LoadAllFromString(
            string.Join("---\n", Documents.Where(document => !OperatorKind().IsMatch(document)))
        );

    public IEnumerable<(string Name, V1PodTemplateSpec Template)> Workloads =>
        All<V1StatefulSet>()
            .Select(set => (set.Name(), set.Spec.Template))
            .Concat(All<V1Deployment>().Select(deployment => (deployment.Name(), deployment.Spec.Template)))
            .Concat(All<V1CronJob>().Select(job => (job.Name(), job.Spec.JobTemplate.Spec.Template)));

    private string[] Documents => Separator().Split(yaml);

    /// <summary>An overlay, with the components that it lists in comments switched on.</summary>
    public static Manifests WithComponents(string overlay) =>
        Overlays
            .GetOrAdd(overlay, _ => new(() => Edited(overlay, text => CommentedComponent().Replace(text, ""))))
            .Value;

    /// <summary>An overlay, with a change to its kustomization.yaml.</summary>
    public static Manifests Edited(string overlay, Func<string, string> change)
    {
        using var copy = new ScratchFolder();
        Shell.Run("cp", ["-R", Repository.PathOf("k8s"), copy.Path]).Succeeded();
        string file = copy.PathOf($"k8s/overlays/{overlay}/kustomization.yaml");
        File.WriteAllText(file, change(File.ReadAllText(file)));
        return Render(Path.GetDirectoryName(file));
    }

    public static Manifests Render(string folder)
    {
        // Some builds of kubectl ask their cluster for its version first. This one's cluster is a port that refuses.
        using var refusing = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        refusing.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var home = new ScratchFolder();
        string config = home.Write(
            "config",
            $$"""
            current-context: none
            contexts: [{ name: none, context: { cluster: none } }]
            clusters: [{ name: none, cluster: { server: "http://{{refusing.LocalEndPoint}}" } }]
            """
        );
        Outcome rendered = Shell.Run(
            Needs.Program("kubectl"),
            ["kustomize", folder],
            new Dictionary<string, string> { ["KUBECONFIG"] = config, ["HOME"] = home.Path }
        );
        Assert.Equal("", rendered.Error);
        return new Manifests(rendered.Succeeded());
    }

    public static bool Selects(IDictionary<string, string> selector, V1PodTemplateSpec pod) =>
        selector?.All(pod.Metadata.Labels.Contains) ?? true;

    /// <summary>
    /// A port that a probe, Service or policy gives by name or by number, which the pod must declare.
    /// </summary>
    public static int PortOf(V1PodTemplateSpec pod, string port) =>
        Assert
            .Single(pod.Spec.Containers.Single().Ports, declared =>
                declared.Name == port || $"{declared.ContainerPort}" == port
            )
            .ContainerPort;

    public IEnumerable<T> All<T>() => Objects.OfType<T>();

    public T Named<T>(string name)
        where T : IMetadata<V1ObjectMeta> => Assert.Single(All<T>(), found => found.Metadata.Name == name);

    public V1PodTemplateSpec Pod(string workload) => Workloads.Single(found => found.Name == workload).Template;

    /// <summary>The spec of an operator's kind, as dictionaries, lists and strings.</summary>
    public dynamic SpecOf(string kind) =>
        new YamlDotNet.Serialization.Deserializer().Deserialize<dynamic>(
            Documents.Single(document => document.Contains($"\nkind: {kind}\n"))
        )["spec"];

    [GeneratedRegex("^---\n", RegexOptions.Multiline)]
    private static partial Regex Separator();

    [GeneratedRegex(@"^apiVersion: (keda\.sh|monitoring\.coreos\.com)/")]
    private static partial Regex OperatorKind();

    [GeneratedRegex("^# (?=components:|  - )", RegexOptions.Multiline)]
    private static partial Regex CommentedComponent();
}
