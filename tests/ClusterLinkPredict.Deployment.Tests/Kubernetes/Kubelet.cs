using System.Text;
using System.Text.RegularExpressions;
using k8s.Models;

namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

/// <summary>
/// Turns a pod's template into a container, as Kubernetes would: its variables, arguments, volumes, user and limits.
/// </summary>
internal sealed partial class Kubelet(Site site, Manifests manifests, Secrets secrets)
{
    private readonly List<(V1Volume Volume, long? Group, string Folder)> projected = [];
    private Manifests applied = Manifests.Render(secrets.Folder);

    /// <summary>As `kubectl apply -k` on the secrets' folder: the files of running pods change too.</summary>
    public void ApplySecrets()
    {
        applied = Manifests.Render(secrets.Folder);
        projected.ForEach(volume => Project(volume.Volume, volume.Group, volume.Folder));
    }

    public Dictionary<string, string> EnvironmentOf(V1PodTemplateSpec pod, TestHost host)
    {
        var environment = new Dictionary<string, string>();
        foreach (V1EnvVar variable in pod.Spec.Containers.Single().Env ?? [])
        {
            environment[variable.Name] = variable.ValueFrom switch
            {
                null => Expanded(variable.Value, environment),
                { FieldRef.FieldPath: "status.podIP" } => host.Address,
                { SecretKeyRef: { } secret } => Encoding.UTF8.GetString(
                    applied.Named<V1Secret>(secret.Name).Data[secret.Key]
                ),
                _ => throw new NotSupportedException($"The source of {variable.Name} is not simulated."),
            };
        }

        return environment;
    }

    public Container ContainerOf(V1PodTemplateSpec pod, TestHost host)
    {
        (V1Container spec, V1PodSecurityContext security) = (pod.Spec.Containers.Single(), pod.Spec.SecurityContext);
        Dictionary<string, string> environment = EnvironmentOf(pod, host);
        Mount[] mounts =
        [
            .. spec.VolumeMounts.Select(mount =>
            {
                (V1Volume volume, string folder) = (
                    pod.Spec.Volumes.Single(found => found.Name == mount.Name),
                    site.NewFolder()
                );
                projected.Add((volume, security.FsGroup, folder));
                Project(volume, security.FsGroup, folder);
                return new Mount(folder, mount.MountPath, mount.ReadOnlyProperty == true || volume.EmptyDir is null);
            }),
        ];
        return new Container([.. spec.Args.Select(argument => Expanded(argument, environment))], environment, mounts)
        {
            Command = spec.Command?.ToArray(),
            User = $"{security.RunAsUser}:{security.RunAsGroup}",
            ReadOnlyRoot = spec.SecurityContext.ReadOnlyRootFilesystem == true,
            Cores = (int)Math.Ceiling(spec.Resources.Limits["cpu"].ToDecimal()),
            Memory = spec.Resources.Limits["memory"].ToInt64(),
        };
    }

    private static string Expanded(string text, Dictionary<string, string> environment) =>
        Reference().Replace(text, found => environment.GetValueOrDefault(found.Groups[1].Value, found.Value));

    private void Project(V1Volume volume, long? group, string folder)
    {
        (IDictionary<string, byte[]> data, IList<V1KeyToPath> items, int? mode) = volume switch
        {
            { Secret: { } secret } => (
                applied.Named<V1Secret>(secret.SecretName).Data,
                secret.Items,
                secret.DefaultMode
            ),
            { ConfigMap: { } map } => (
                manifests
                    .Named<V1ConfigMap>(map.Name)
                    .Data.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value)),
                map.Items,
                map.DefaultMode
            ),
            { EmptyDir: not null } => (new Dictionary<string, byte[]>(), null, null),
            _ => throw new NotSupportedException($"The kind of the volume {volume.Name} is not simulated."),
        };
        foreach (
            (string key, string path) in items?.Select(item => (item.Key, item.Path))
                ?? data.Keys.Select(key => (key, key))
        )
        {
            string staged = Path.Combine(folder, "..new");
            Shell
                .Run(
                    "install",
                    [
                        "-m",
                        mode is { } bits ? Convert.ToString(bits, 8) : "644",
                        "-g",
                        $"{group ?? 0}",
                        "/dev/stdin",
                        staged,
                    ],
                    input: data[key]
                )
                .Succeeded();
            File.Move(staged, Path.Combine(folder, path), overwrite: true);
        }
    }

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();
}
