using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Deployment.Tests.Schemas;
using k8s;
using k8s.Models;

namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

public class RenderedManifestTests
{
    private const string Coordinator = "linkpredict-coordinator",
        Worker = "linkpredict-worker",
        Nightly = "linkpredict-nightly",
        Postgres = "linkpredict-postgres";

    public static TheoryData<string> Overlays => ["local", "production"];

    [Theory]
    [MemberData(nameof(Overlays))]
    public void An_overlay_has_its_workloads_in_one_namespace_and_holds_no_secret(string overlay)
    {
        (Manifests alone, Manifests full) = (
            Manifests.Render(Repository.PathOf($"k8s/overlays/{overlay}")),
            Manifests.WithComponents(overlay)
        );
        Assert.Equal(
            overlay == "local" ? [Coordinator, Postgres, Worker] : [Coordinator, Worker],
            alone.Workloads.Select(workload => workload.Name).Order().ToArray()
        );
        Assert.All(full.All<IMetadata<V1ObjectMeta>>(), found =>
            Assert.Equal("linkpredict", found.Metadata.NamespaceProperty)
        );
        Assert.Empty(full.All<V1Secret>());
        Assert.Equal(Worker, (string)full.SpecOf("ScaledObject")["scaleTargetRef"]["name"]);
    }

    [Fact]
    public void The_operators_objects_meet_their_published_schemas()
    {
        string yaml = Manifests.WithComponents("production").Yaml;
        Assert.Equal("", OperatorSchemas.Problems(yaml));
        Assert.Contains(
            "maxReplicaCount",
            OperatorSchemas.Problems(yaml.Replace("maxReplicaCount: 10", "maxReplicaCount: ten"))
        );
    }

    /// <summary>KEDA leaves the replicas alone on an error, but only where there is no fallback.</summary>
    [Fact]
    public void The_autoscaler_takes_a_missing_metric_for_an_error_and_not_for_no_work()
    {
        dynamic scaler = Manifests.WithComponents("production").SpecOf("ScaledObject");
        Assert.Equal("false", (string)scaler["triggers"][0]["metadata"]["ignoreNullValues"]);
        Assert.False((bool)scaler.ContainsKey("fallback"));
    }

    /// <summary>In a rollout, every old worker may still be stopping when the last new one starts.</summary>
    [Fact]
    public void The_largest_cluster_in_mid_rollout_fits_the_connections_of_a_default_PostgreSQL()
    {
        const int Allowed = 100,
            ForSuperusers = 3;
        Manifests manifests = Manifests.WithComponents("production");
        int coordinators = manifests.Named<V1StatefulSet>(Coordinator).Spec.Replicas.Value;
        int workers = 2 * int.Parse((string)manifests.SpecOf("ScaledObject")["maxReplicaCount"], null);
        int PoolOf(string workload)
        {
            string roles = manifests
                .Pod(workload)
                .Spec.Containers[0]
                .Args.SkipWhile(word => word != "--roles")
                .ElementAt(1);
            return PostgresSettings
                .Of(Settings.Defaults.With("database", "Host=db").With("node.roles", roles))
                .MaxPoolSize;
        }

        Assert.InRange((coordinators * PoolOf(Coordinator)) + (workers * PoolOf(Worker)), 1, Allowed - ForSuperusers);
    }

    [Theory]
    [MemberData(nameof(Overlays))]
    public void The_temporary_folder_and_the_ingress_take_what_a_node_takes(string overlay)
    {
        Manifests manifests = Manifests.WithComponents(overlay);
        V1EmptyDirVolumeSource folder = manifests.Pod(Coordinator).Spec.Volumes.Single(v => v.Name == "tmp").EmptyDir;
        Assert.Null(folder.Medium);
        Assert.True(folder.SizeLimit.ToInt64() > Settings.Defaults.Bytes("api.spool-size"));

        V1Ingress ingress = Assert.Single(manifests.All<V1Ingress>());
        string largest = ingress.GetAnnotation("nginx.ingress.kubernetes.io/proxy-body-size");
        Assert.Equal($"{Settings.Defaults.Bytes("api.upload-size") >> 20}m", largest);
    }

    /// <summary>Only the local overlay is run, so this is what makes that run speak for production.</summary>
    [Theory]
    [InlineData(Coordinator)]
    [InlineData(Worker)]
    [InlineData(Nightly)]
    public void Production_differs_only_in_image_size_and_placement(string workload)
    {
        string Essence(string overlay)
        {
            V1PodTemplateSpec pod = KubernetesJson.Deserialize<V1PodTemplateSpec>(
                KubernetesJson.Serialize(Manifests.WithComponents(overlay).Pod(workload))
            );
            (
                pod.Spec.Affinity,
                pod.Spec.TopologySpreadConstraints,
                pod.Spec.Containers[0].Image,
                pod.Spec.Containers[0].Resources
            ) = (null, null, null, null);
            return KubernetesYaml.Serialize(pod);
        }

        Assert.Equal(Essence("local"), Essence("production"));
        Assert.StartsWith(
            "registry.example/linkpredict:",
            Manifests.WithComponents("production").Pod(workload).Spec.Containers[0].Image
        );
    }

    [Theory]
    [MemberData(nameof(Overlays))]
    public void Every_pod_is_unprivileged_read_only_and_bounded(string overlay) =>
        Assert.All(Manifests.WithComponents(overlay).Workloads, workload =>
        {
            (V1PodSpec pod, V1Container container) = (
                workload.Template.Spec,
                workload.Template.Spec.Containers.Single()
            );
            Assert.True(pod is { AutomountServiceAccountToken: false, EnableServiceLinks: false });
            Assert.True(
                pod.SecurityContext is { RunAsNonRoot: true, RunAsUser: > 0, SeccompProfile.Type: "RuntimeDefault" }
            );
            Assert.True(
                container.SecurityContext
                    is { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false, Capabilities.Drop: ["ALL"] }
            );
            Assert.All(["cpu", "memory"], resource =>
                Assert.InRange(
                    container.Resources.Requests[resource].ToDecimal(),
                    0.01m,
                    container.Resources.Limits[resource].ToDecimal()
                )
            );
        });

    [Theory]
    [MemberData(nameof(Overlays))]
    public void Selectors_pick_the_pods_that_they_are_for(string overlay)
    {
        Manifests manifests = Manifests.WithComponents(overlay);
        string[] Picked(IDictionary<string, string> selector) =>
            [
                .. manifests
                    .Workloads.Where(workload => Manifests.Selects(selector, workload.Template))
                    .Select(workload => workload.Name)
                    .Order(),
            ];

        Assert.All(manifests.All<V1StatefulSet>(), set =>
            Assert.Equal([set.Name()], Picked(set.Spec.Selector.MatchLabels))
        );
        Assert.All(manifests.All<V1Deployment>(), deployment =>
            Assert.Equal([deployment.Name()], Picked(deployment.Spec.Selector.MatchLabels))
        );
        Assert.Equal([Coordinator], Picked(manifests.Named<V1Service>("linkpredict").Spec.Selector));
        V1PodDisruptionBudget budget = Assert.Single(manifests.All<V1PodDisruptionBudget>());
        Assert.Equal([Coordinator], Picked(budget.Spec.Selector.MatchLabels));
        Assert.Equal("1", budget.Spec.MaxUnavailable);
        var scraped = (Dictionary<object, object>)manifests.SpecOf("PodMonitor")["selector"]["matchLabels"];
        Assert.Equal(
            [Coordinator, Worker],
            Picked(scraped.ToDictionary(label => (string)label.Key, label => (string)label.Value))
        );
    }

    [Theory]
    [InlineData(Coordinator, 4053, new[] { Coordinator, Worker })]
    [InlineData(Worker, 4053, new[] { Coordinator, Worker })]
    [InlineData(Postgres, 5432, new[] { Coordinator, Worker })]
    [InlineData(Coordinator, 8080, new[] { Coordinator, Nightly, Postgres, Worker })]
    public void The_network_policy_admits_only_these_pods(string target, int port, string[] expected)
    {
        Manifests manifests = Manifests.WithComponents("local");
        V1PodTemplateSpec pod = manifests.Pod(target);
        V1NetworkPolicy policy = Assert.Single(manifests.All<V1NetworkPolicy>(), found =>
            Manifests.Selects(found.Spec.PodSelector.MatchLabels, pod)
        );
        V1NetworkPolicyPeer[] peers =
        [
            .. policy
                .Spec.Ingress.Where(rule => rule.Ports.Any(open => Manifests.PortOf(pod, open.Port) == port))
                .SelectMany(rule => rule.FromProperty),
        ];
        Assert.Equal(
            expected,
            manifests
                .Workloads.Where(source =>
                    peers.Any(peer =>
                        peer.PodSelector is { } selector && Manifests.Selects(selector.MatchLabels, source.Template)
                    )
                )
                .Select(source => source.Name)
                .Order()
        );
        Assert.Equal(port == 8080, peers.Any(peer => peer.NamespaceSelector is not null));
    }
}
