using k8s;
using k8s.Models;

namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

/// <summary>The documented steps, in an operator's order, on one API server.</summary>
[Trait("Speed", "Slow")]
public sealed class ApiServerTests : IDisposable
{
    private const string Nodes = "statefulset/linkpredict-coordinator deployment/linkpredict-worker";

    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/operate.md"));

    private readonly Secrets secrets = new();
    private readonly ApiServer server = new();

    [Fact]
    public void A_real_API_server_takes_every_overlay_component_and_documented_step_without_a_warning()
    {
        server.WaitUntilReady();
        Documented("apply -k secrets");
        Documented("config set-context --current --namespace linkpredict");
        Documented("apply -k k8s/overlays/local");
        Mistakes_are_refused();
        The_documented_patch_sets_a_variable_on_every_node();
        A_coordinator_that_is_not_ready_can_be_evicted();
        Documented("delete -k k8s/overlays/local");
        Assert.Equal("", Get("statefulsets,deployments,services", "{.items[*].metadata.name}"));
        Assert.Equal(
            "linkpredict-database linkpredict-tls linkpredict-token",
            Get("secrets", "{.items[*].metadata.name}")
        );

        Documented("apply -k k8s/overlays/production");
        Documented("scale deployment/linkpredict-worker --replicas=8");
        server.Declare("keda.sh", "v1alpha1", "ScaledObject");
        server.Declare("monitoring.coreos.com", "v1", "PodMonitor");
        server.Declare("monitoring.coreos.com", "v1", "PrometheusRule");
        Apply(Manifests.WithComponents("production").Yaml).Succeeded();
        Apply(Manifests.WithComponents("local").Yaml).Succeeded();
        Assert.Equal("8", Get("deployment/linkpredict-worker", "{.spec.replicas}"));

        Documented("-n linkpredict create job --from=cronjob/linkpredict-nightly now");
        Documented($"rollout restart {Nodes}");
        Documented($"scale {Nodes} --replicas=0");
    }

    public void Dispose()
    {
        server.Dispose();
        secrets.Dispose();
    }

    private void Mistakes_are_refused()
    {
        (string Right, string Wrong, string Refusal)[] mistakes =
        [
            ("readinessProbe:", "readynessProbe:", "unknown field"),
            ("containerPort: 4053", "containerPort: 405300", "between 1 and 65535"),
            ("allowPrivilegeEscalation: false", "allowPrivilegeEscalation: true", "would violate PodSecurity"),
        ];
        string yaml = Manifests.Render(Repository.PathOf("k8s/overlays/local")).Yaml;
        Assert.All(mistakes, mistake =>
        {
            Outcome outcome = Apply(yaml.Replace(mistake.Right, mistake.Wrong), "--dry-run=server");
            Assert.NotEqual(0, outcome.ExitCode);
            Assert.Contains(mistake.Refusal, outcome.Error);
        });
    }

    private void The_documented_patch_sets_a_variable_on_every_node()
    {
        string patch = Page.Split("```yaml\n")[1].Split("```")[0];
        Apply(Manifests.Edited("local", overlay => overlay + patch).Yaml).Succeeded();
        string value = "{.items[*].spec.template.spec.containers[0].env[?(@.name=='LINKPREDICT_WORK_ATTEMPTS')].value}";
        Assert.Equal("5 5", Get("statefulsets,deployments", value));
    }

    /// <summary>No controller runs, so the test writes what one would while the database is down.</summary>
    private void A_coordinator_that_is_not_ready_can_be_evicted()
    {
        V1PodTemplateSpec template = Manifests.WithComponents("local").Pod("linkpredict-coordinator");
        var pod = new V1Pod { Metadata = template.Metadata, Spec = template.Spec }.Initialize();
        server.Kubectl(["create", "serviceaccount", "default"]).Succeeded();
        Apply(KubernetesYaml.Serialize(pod).Replace("metadata:", "metadata:\n  name: unready")).Succeeded();
        void SetStatus(string what, string status) =>
            server.Kubectl(["patch", what, "--subresource=status", "--type=merge", "-p", status]).Succeeded();
        SetStatus("pod/unready", """{"status":{"phase":"Running","conditions":[{"type":"Ready","status":"False"}]}}""");
        SetStatus("pdb/linkpredict-coordinator", """{"status":{"observedGeneration":1,"desiredHealthy":2}}""");

        const string Eviction = """{"apiVersion":"policy/v1","kind":"Eviction","metadata":{"name":"unready"}}""";
        const string Route = "/api/v1/namespaces/linkpredict/pods/unready/eviction";
        server.Kubectl(["create", "--raw", Route, "-f", "-"], Eviction).Succeeded();
    }

    private void Documented(string line)
    {
        Assert.Contains($"kubectl {line}", Page);
        server.Kubectl([.. line.Split(' ').Select(word => word == "secrets" ? secrets.Folder : word)]).Succeeded();
    }

    private Outcome Apply(string yaml, params string[] options) =>
        server.Kubectl(["apply", "-f", "-", .. options], yaml);

    private string Get(string what, string path) => server.Kubectl(["get", what, "-o", $"jsonpath={path}"]).Succeeded();
}
