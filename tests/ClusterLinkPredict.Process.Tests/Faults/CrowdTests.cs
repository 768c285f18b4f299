using System.Text;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Process.Tests.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Faults;

[Trait("Speed", "Slow")]
public sealed class CrowdTests
{
    private const int Top = 20_000;

    /// <summary>Reading the files at once would take twice the heap, which is capped as in a container.</summary>
    [Fact]
    public async Task Eight_users_of_a_small_node_get_their_answers_or_are_told_to_try_again()
    {
        using var scratch = new ScratchFolder();
        Dictionary<string, string> capped = new() { ["DOTNET_GCHeapHardLimit"] = $"{192 << 20:X}" };
        using ApiNode node = new ApiNode(["--data-dir", scratch.Path], capped).Ready();
        byte[] network = Encoding.UTF8.GetBytes(Sample.Text(Sample.Random(1, nodes: 1000, links: 10_000)));
        JsonNode Ask(string path, byte[] body = null, string type = "application/octet-stream")
        {
            while (true)
            {
                using var content = new ByteArrayContent(body ?? []) { Headers = { ContentType = new(type) } };
                var (status, text) = body is null ? node.Get(path) : node.Send(HttpMethod.Post, path, content);
                if (status != 429)
                {
                    Assert.True(status == 200, $"{path}: {status} {text}\n{node.Process.Log}");
                    return JsonNode.Parse(text);
                }

                Assert.EndsWith("Try again shortly.", (string)JsonNode.Parse(text)["detail"]);
                Thread.Sleep(500);
            }
        }

        int LinksOf(int user)
        {
            Ask("/v1/files", new byte[16 << 20]);
            string request = $$"""
                {"network_hash": "{{Ask("/v1/networks", network)["hash"]}}", "index": "CN", "top": {{Top + user}},
                 "weight_model": "paper"}
                """;
            string id = (string)Ask("/v1/predictions", Encoding.UTF8.GetBytes(request), "application/json")["id"];
            Wait.Until(() => Ask($"/v1/predictions/{id}")["ended_at"] is not null, () => node.Process.Log);
            return Ask($"/v1/predictions/{id}/links")["links"].AsArray().Count;
        }

        int[] counts = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(user => Engine.Jobs.OwnThread.Run(() => LinksOf(user), default))
        );

        Assert.Equal(Enumerable.Range(Top, 8), counts);
        Assert.DoesNotContain("out of memory", node.Process.Log);
    }
}
