using System.Security.Authentication;
using ClusterLinkPredict.Server.Security;

namespace ClusterLinkPredict.Server.Client;

/// <summary>Says why a node gave no answer, and what to check.</summary>
internal static class Unreachable
{
    public static string Explain(Uri node, Exception exception) =>
        $"Cannot reach the cluster at {node.GetLeftPart(UriPartial.Authority)}: "
        + exception switch
        {
            OperationCanceledException => "it did not answer in time. Check the URL and the network.",
            HttpRequestException { InnerException: StrangerException } =>
                "what listens there did not prove that it is your own node, so nothing was sent to it. Check the URL, "
                    + "and whether it needs https://. Any other cluster needs a token in LINKPREDICT_TOKEN, or "
                    + "--trusted-network if it has none.",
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
