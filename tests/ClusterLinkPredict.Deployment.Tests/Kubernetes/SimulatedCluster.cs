using System.Globalization;
using k8s.Models;

namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

internal sealed record Pod(V1PodTemplateSpec Template, TestHost Host, NodeProcess Process)
{
    public V1Container Container => Template.Spec.Containers.Single();

    public override string ToString() => Host.Name;
}

/// <summary>
/// Runs rendered manifests without Kubernetes. A pod has a new address at each start, and no other pod can look up its
/// name, which is worse than any stale DNS.
/// </summary>
internal sealed class SimulatedCluster : IDisposable
{
    private readonly List<Pod> pods = [];
    private readonly Manifests manifests;
    private int made;

    public SimulatedCluster(Manifests manifests)
    {
        (this.manifests, Site, Secrets) = (manifests, new Site(), new Secrets());
        Kubelet = new Kubelet(Site, manifests, Secrets);
        Client = new Client(Site, Secrets, () => Behind(manifests.Named<V1Service>("linkpredict")));
    }

    public Site Site { get; }

    public Secrets Secrets { get; }

    public Kubelet Kubelet { get; }

    public Client Client { get; }

    /// <summary>Those that are running, oldest first.</summary>
    public IReadOnlyList<Pod> Pods => pods;

    public void StartDatabase(V1StatefulSet set)
    {
        TestHost host = Site.Add($"{set.Name()}-0");
        Site.StartDatabase(host, Kubelet.EnvironmentOf(set.Spec.Template, host));
        foreach (
            V1Service service in manifests
                .All<V1Service>()
                .Where(service => Manifests.Selects(service.Spec.Selector, set.Spec.Template))
        )
        {
            Assert.Equal(5432, PortBehind(service, set.Spec.Template));
            Site.Name(service.Name(), host);
        }
    }

    public Pod Start(V1StatefulSet set, int ordinal) => Start(set.Spec.Template, Site.Add($"{set.Name()}-{ordinal}"));

    public void Scale(V1Deployment deployment, int replicas)
    {
        Pod[] running = [.. pods.Where(pod => pod.Template == deployment.Spec.Template)];
        Delete([.. running.Skip(replicas)]);
        for (int count = running.Length; count < replicas; count++)
        {
            Start(deployment.Spec.Template, Site.Add($"{deployment.Name()}-{made++}"));
        }
    }

    /// <summary>SIGTERM, on which each must end well within its grace period.</summary>
    public void Delete(params Pod[] doomed)
    {
        Array.ForEach(doomed, pod => pod.Process.Signal("TERM"));
        foreach (Pod pod in doomed)
        {
            Assert.True(
                pod.Process.ExitCode(TimeSpan.FromSeconds(pod.Template.Spec.TerminationGracePeriodSeconds ?? 30)) == 0,
                Site.Logs
            );
            pods.Remove(pod);
        }
    }

    public Outcome Run(V1CronJob job)
    {
        V1Service api = manifests.Named<V1Service>("linkpredict");
        Site.Name(api.Name(), Behind(api).Host);
        TestHost host = Site.Add($"{job.Name()}-{made++}");
        return Site.Run(host, Kubelet.ContainerOf(job.Spec.JobTemplate.Spec.Template, host));
    }

    /// <summary>The status of a probe, which like the kubelet's carries no token and checks no certificate.</summary>
    public int Probe(Pod pod, Func<V1Container, V1Probe> which)
    {
        V1HTTPGetAction get = which(pod.Container).HttpGet;
        return Client
            .Curl(
                Site.User,
                "--insecure",
                $"{get.Scheme ?? "http"}://{pod.Host.Address}:{Manifests.PortOf(pod.Template, get.Port)}{get.Path}"
            )
            .Status;
    }

    /// <summary>A pod's metrics, fetched as the PodMonitor says: each name, with the sum of its series.</summary>
    public Dictionary<string, double> Scrape(Pod pod)
    {
        dynamic endpoint = manifests.SpecOf("PodMonitor")["podMetricsEndpoints"][0],
            tls = endpoint["tlsConfig"];
        string name = tls["serverName"],
            authority = Secrets.PathOf((string)tls["ca"]["secret"]["key"]),
            url = $"{endpoint["scheme"]}://{name}";
        int port = Manifests.PortOf(pod.Template, (string)endpoint["port"]);
        (int status, string text) = Client.Curl(
            Site.User,
            "--cacert",
            authority,
            "--resolve",
            $"{name}:{port}:{pod.Host.Address}",
            $"{url}:{port}{(string)endpoint["path"]}"
        );
        Assert.Equal(200, status);
        return text.Split('\n')
            .Where(line => line.StartsWith("linkpredict_", StringComparison.Ordinal))
            .GroupBy(
                line => line.Split('{', ' ')[0],
                line => double.Parse(line[(line.LastIndexOf('}') + 1)..].Split(' ')[1], CultureInfo.InvariantCulture)
            )
            .ToDictionary(series => series.Key, series => series.Sum());
    }

    public void Until(string what, Func<bool> reached) => Site.Until(what, reached, pods.Select(pod => pod.Process));

    public void UntilFormed() =>
        Until($"all {pods.Count} pods were ready members", () =>
            Client.Members().Length == pods.Count
            && pods.All(pod =>
                Probe(pod, container => container.ReadinessProbe) == 200
                && Scrape(pod)["linkpredict_members"] == pods.Count
            )
        );

    public void Dispose()
    {
        Site.Dispose();
        Secrets.Dispose();
    }

    private static int PortBehind(V1Service service, V1PodTemplateSpec pod)
    {
        V1ServicePort port = service.Spec.Ports.Single();
        Assert.True(
            port.Port == Manifests.PortOf(pod, port.TargetPort),
            "A Service that changes the port is not simulated."
        );
        return port.Port;
    }

    private (TestHost Host, int Port) Behind(V1Service service)
    {
        Pod pod = pods.First(pod => Manifests.Selects(service.Spec.Selector, pod.Template));
        return (pod.Host, PortBehind(service, pod.Template));
    }

    private Pod Start(V1PodTemplateSpec template, TestHost host)
    {
        Container container = Kubelet.ContainerOf(template, host);
        pods.Add(new Pod(template, host, Site.Start(host, container)));
        return pods[^1];
    }
}
