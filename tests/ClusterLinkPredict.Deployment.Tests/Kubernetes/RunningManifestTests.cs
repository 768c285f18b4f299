using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using k8s.Models;

namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

/// <summary>
/// One cluster's life, from the local overlay. The steps share it, because starting nodes takes most of the time.
/// </summary>
[Trait("Speed", "Slow")]
public sealed partial class RunningManifestTests : IDisposable
{
    private const int Repetitions = 40;

    private readonly Manifests manifests = Manifests.WithComponents("local");
    private readonly SimulatedCluster cluster;
    private readonly List<string> sweeps = [];

    public RunningManifestTests() => cluster = new SimulatedCluster(manifests);

    private V1StatefulSet Coordinators => manifests.Named<V1StatefulSet>("linkpredict-coordinator");

    private V1Deployment Workers => manifests.Named<V1Deployment>("linkpredict-worker");

    private IEnumerable<Pod> WorkerPods => cluster.Pods.Where(pod => pod.Template == Workers.Spec.Template);

    [Fact]
    public void The_cluster_forms_runs_its_nightly_batch_scales_and_survives_a_rolling_restart()
    {
        Pods_that_wait_for_the_database_are_live_but_not_ready();
        Pods_listen_on_their_declared_ports_and_demand_the_token();
        The_CronJob_runs_its_batch();
        Alerts_and_the_autoscaler_name_metrics_that_exist();
        Workers_scale_to_two_to_none_and_back();
        The_token_changes_without_a_restart();
        Coordinators_restart_one_by_one_with_a_new_certificate();

        string expected = Client.Embedded("--repetitions", $"{Repetitions}", "--seed", $"{sweeps.Count}");
        Assert.Equal(expected, Client.IndicesOf(cluster.Client.Linkpredict("sweep", "results", sweeps[^1])));
        string[] log =
        [
            .. cluster
                .Site.Logs.Split('\n')
                .Where(line => line.Length > 0 && !line.StartsWith("== ", StringComparison.Ordinal)),
        ];
        Assert.Contains(sweeps[^1], log.Select(line => (string)JsonNode.Parse(line)["sweep_id"]).ToArray());
    }

    public void Dispose() => cluster.Dispose();

    private void Pods_that_wait_for_the_database_are_live_but_not_ready()
    {
        Assert.Equal("Parallel", Coordinators.Spec.PodManagementPolicy);
        for (int ordinal = 0; ordinal < Coordinators.Spec.Replicas; ordinal++)
        {
            cluster.Start(Coordinators, ordinal);
        }

        cluster.Scale(Workers, Workers.Spec.Replicas ?? 1);
        cluster.Until("the pods answered", () =>
            cluster.Pods.All(pod => cluster.Probe(pod, container => container.StartupProbe) != 0)
        );
        Assert.All(cluster.Pods, pod => Assert.Equal((200, 200, 503), Probes(pod)));

        cluster.StartDatabase(manifests.Named<V1StatefulSet>("linkpredict-postgres"));
        cluster.UntilFormed();
        cluster.Until("every probe passed", () => cluster.Pods.All(pod => Probes(pod) == (200, 200, 200)));
    }

    private void Pods_listen_on_their_declared_ports_and_demand_the_token()
    {
        Assert.All(cluster.Pods, pod =>
            Assert.Equal(
                pod.Container.Ports.Select(port => $"{port.ContainerPort}").Order(),
                pod.Host.Run(["ss", "-Hltn"])
                    .Succeeded()
                    .Trim()
                    .Split('\n')
                    .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[3].Split(':')[^1])
                    .Order()
            )
        );
        string[] members = [];
        cluster.Until("the members were listed", () =>
            (members = cluster.Client.Members()).Length == cluster.Pods.Count
        );
        Assert.Equal(
            cluster.Pods.Select(pod => $"{pod.Host.Address}:{Manifests.PortOf(pod.Template, "cluster")}").ToHashSet(),
            members.ToHashSet()
        );
        Assert.Equal(401, cluster.Client.Call("/v1/sweeps", "wrong").Status);
    }

    private void The_CronJob_runs_its_batch()
    {
        Outcome job = cluster.Run(manifests.Named<V1CronJob>("linkpredict-nightly"));
        Assert.True(job.ExitCode == 0, job.Error + cluster.Site.Logs);
        Assert.Equal(
            ["completed", "completed"],
            cluster.Client.Get("/v1/sweeps")["sweeps"].AsArray().Select(sweep => (string)sweep["status"])
        );
    }

    private void Alerts_and_the_autoscaler_name_metrics_that_exist() =>
        Assert.Superset(
            MetricName().Matches(manifests.Yaml).Select(name => name.Value).ToHashSet(),
            cluster.Pods.SelectMany(pod => cluster.Scrape(pod).Keys).ToHashSet()
        );

    private void Workers_scale_to_two_to_none_and_back()
    {
        cluster.Scale(Workers, 2);
        cluster.UntilFormed();
        cluster.Until("each worker had scored", () =>
        {
            Finish(Submit());
            return WorkerPods.All(pod => cluster.Scrape(pod).GetValueOrDefault("linkpredict_paths_scored_total") > 0);
        });

        cluster.Scale(Workers, 0);
        cluster.UntilFormed();
        string waiting = Submit();
        cluster.Until("the autoscaler could see the work", () =>
            cluster.Pods.Max(pod => cluster.Scrape(pod)["linkpredict_partitions_queued"]) == Repetitions
        );

        cluster.Scale(Workers, 1);
        Finish(waiting);
    }

    private void The_token_changes_without_a_restart()
    {
        string old = cluster.Secrets.Token;
        cluster.Secrets.Remove("token");
        cluster.Secrets.Make().Succeeded();
        cluster.Kubelet.ApplySecrets();
        cluster.Until("the token changed", () =>
            cluster.Client.Call("/v1/sweeps", old).Status == 401 && cluster.Client.Get("/v1/sweeps") is not null
        );
    }

    private void Coordinators_restart_one_by_one_with_a_new_certificate()
    {
        cluster.Secrets.Remove("tls.key");
        cluster.Secrets.Make().Succeeded();
        cluster.Kubelet.ApplySecrets();
        for (int ordinal = Coordinators.Spec.Replicas.Value - 1; ordinal >= 0; ordinal--)
        {
            Submit();
            cluster.Delete(cluster.Pods.Single(pod => pod.Host.Name == $"{Coordinators.Name()}-{ordinal}"));
            cluster.Start(Coordinators, ordinal);
            cluster.UntilFormed();
        }

        sweeps.ForEach(Finish);
    }

    private (int Startup, int Live, int Ready) Probes(Pod pod) =>
        (
            cluster.Probe(pod, container => container.StartupProbe),
            cluster.Probe(pod, container => container.LivenessProbe),
            cluster.Probe(pod, container => container.ReadinessProbe)
        );

    /// <summary>A new sweep of the network that the nightly batch uploaded.</summary>
    private string Submit()
    {
        var submission = new JsonObject
        {
            ["network_name"] = "lesmis",
            ["settings"] = new JsonObject { ["seed"] = sweeps.Count + 1, ["repetitions"] = Repetitions },
        };
        (int Status, string Body) answer = default;
        cluster.Until("a sweep was accepted", () =>
        {
            submission["network_hash"] ??= (string)cluster.Client.Get("/v1/sweeps")?["sweeps"][0]["network"]["hash"];
            answer = submission["network_hash"] is null
                ? (503, "")
                : cluster.Client.Call("/v1/sweeps", cluster.Secrets.Token, "--json", submission.ToJsonString());
            return answer.Status != 503;
        });
        Assert.True(answer.Status is >= 200 and < 300, answer.Body);
        sweeps.Add((string)JsonNode.Parse(answer.Body)["id"]);
        return sweeps[^1];
    }

    private void Finish(string id) =>
        cluster.Until($"sweep {id} completed", () =>
            (string)cluster.Client.Get($"/v1/sweeps/{id}")?["status"] == "completed"
        );

    [GeneratedRegex(@"\blinkpredict_\w+")]
    private static partial Regex MetricName();
}
