namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

public class AlertTests
{
    private static readonly string Cases = Repository.PathOf(
        "tests/ClusterLinkPredict.Deployment.Tests/Kubernetes/alert-cases.yaml"
    );

    private readonly Manifests manifests = Manifests.WithComponents("production");

    [Fact]
    public void Prometheus_fires_each_alert_on_its_fault_and_none_on_a_healthy_cluster()
    {
        using var folder = new ScratchFolder();
        folder.Write(
            "rules.yaml",
            new YamlDotNet.Serialization.Serializer().Serialize((object)manifests.SpecOf("PrometheusRule"))
        );
        string query = manifests.SpecOf("ScaledObject")["triggers"][0]["metadata"]["query"];
        Shell
            .Run(
                Needs.Program("promtool"),
                [
                    "test",
                    "rules",
                    folder.Write("cases.yaml", File.ReadAllText(Cases).Replace("AUTOSCALER_QUERY", query)),
                ]
            )
            .Succeeded();
    }

    [Fact]
    public void Each_alert_has_a_case_and_a_place_in_the_runbook()
    {
        string[] alerts =
        [
            .. ((List<object>)manifests.SpecOf("PrometheusRule")["groups"][0]["rules"]).Select(rule =>
                (string)((dynamic)rule)["alert"]
            ),
        ];
        Assert.NotEmpty(alerts);
        Assert.All(alerts, alert => Assert.Contains($"labels: '{{alertname=\"{alert}\"}}'", File.ReadAllText(Cases)));
        Assert.Equal(
            alerts,
            File.ReadLines(Repository.PathOf("docs/operate.md"))
                .Where(line => line.StartsWith("| `Linkpredict", StringComparison.Ordinal))
                .Select(line => line.Split('`')[1])
        );
    }
}
