using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Security;

namespace ClusterLinkPredict.Server.Client;

/// <summary>Says why a node gave no answer, and what to check.</summary>
internal static class Unreachable
{
    /// <summary>For a refusal that has no problem document, and so is not a node's.</summary>
    public static OperationException ByProxy(Uri node, int status)
    {
        string proxy = $"The proxy at {node.GetLeftPart(UriPartial.Authority)} answered {status}:";
        return status switch
        {
            401 or 403 or 407 => Refusal.Unauthorized.Because($"{proxy} it does not let you in. Ask its operator."),
            413 => Refusal.TooLarge.Because(
                $"{proxy} the upload is past its limit. Have that raised: it is client_max_body_size in nginx, and "
                    + "the annotation proxy-body-size in ingress-nginx."
            ),
            429 => Refusal.Busy.Because($"{proxy} it has had too many requests. Try again shortly."),
            502 or 503 => Refusal.Unavailable.Because(
                $"{proxy} no node behind it is ready. Try again shortly, and then check the nodes."
            ),
            504 => Refusal.Unavailable.Because(
                $"{proxy} it gave up waiting for the node. Try again, or have its time limit raised."
            ),
            _ => NotOurs(node, $"HTTP {status}"),
        };
    }

    public static OperationException NotOurs(Uri node, string answer) =>
        Refusal.Unavailable.Because(
            $"{node} answered with {answer}, and not as a linkpredict node does. "
                + "Check the URL, and whether it needs https://."
        );

    /// <summary>Checks a node's certificate against the user's authority, and throws the causes of a refusal.</summary>
    public static bool RequireTrusted(object sender, X509Certificate? node, X509Chain? chain, SslPolicyErrors errors)
    {
        bool lacksOnlyRoot = errors == SslPolicyErrors.RemoteCertificateChainErrors && Pem.LacksOnlyRoot(chain!);
        string faults = string.Join(", ", chain?.ChainStatus.Select(fault => fault.Status) ?? []);
        return errors == SslPolicyErrors.None || lacksOnlyRoot
            ? true
            : throw new AuthenticationException($"The certificate is refused: {errors}, {faults}.");
    }

    public static string Explain(Uri node, Exception exception) =>
        $"Cannot reach the cluster at {node.GetLeftPart(UriPartial.Authority)}: "
        + exception switch
        {
            OperationCanceledException => "it did not answer in time. Check the URL and the network.",
            HttpRequestException { InnerException: StrangerException } =>
                "what listens there did not prove that it is your own node, so nothing was sent to it. Check the URL, "
                    + "and whether it needs https://. Any other cluster needs a token in LINKPREDICT_TOKEN, or "
                    + "--trusted-network if it has none.",
            HttpRequestException { HttpRequestError: HttpRequestError.ProxyTunnelError, StatusCode: var status } =>
                $"the proxy that HTTPS_PROXY or the system names answered {(int?)status}. Check that it may connect "
                    + "there, or add the host to NO_PROXY.",
            HttpRequestException { HttpRequestError: HttpRequestError.NameResolutionError } =>
                "its name is not known. Check the URL.",
            HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError } =>
                "nothing answers there. Check the URL, and that a node is running.",
            HttpRequestException { InnerException: AuthenticationException tls }
                when tls.Message.Contains("NameMismatch") =>
                $"its certificate is not for the name {node.Host}, or is from another authority. "
                    + "Use a name that the certificate lists.",
            HttpRequestException { InnerException: AuthenticationException tls }
                when tls.Message.Contains("NotTimeValid") =>
                "its certificate has expired, or is not yet valid. Renew it, or check this machine's clock.",
            HttpRequestException { InnerException: AuthenticationException tls }
                when tls.Message.Contains("certificate") =>
                "its certificate is not trusted. Give the certificate of the cluster's authority in LINKPREDICT_CA or "
                    + "--ca.",
            HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } =>
                "it does not speak TLS. Check whether the URL should start with http://.",
            _ when node.Scheme == "http" =>
                "the connection was cut. Check that this is a node's --api port, and whether it needs https://.",
            _ => "the connection was cut. Check that the node is running.",
        };
}
