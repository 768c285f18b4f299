using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch.SysMsg;
using Akka.Remote.Serialization;
using Akka.Serialization;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Tests.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using Microsoft.Extensions.Logging.Abstractions;

namespace ClusterLinkPredict.Cluster.Tests.Wire;

public sealed class SerializerTests
{
    /// <summary>System.Text.Json changes its way of writing a type after ten small values of it.</summary>
    [Fact]
    public void A_stage_without_a_model_has_none_however_often_it_is_stored() =>
        Assert.All(Enumerable.Range(1, 30), number =>
            Assert.Null(new RepetitionResult(number, [], new StageOutput()).ToStored().ToResult().Output.Model)
        );

    [Fact]
    public async Task A_node_reads_its_own_messages_and_builds_no_type_that_a_sender_names()
    {
        using var store = new TestStore(null);
        using var parts = new NodeParts(
            store.Settings,
            (await store.OpenAsync()).Database,
            () => new GatedScorers(),
            NullLoggerFactory.Instance
        );
        var system = (ExtendedActorSystem)
            NodeActors.Start(parts, ConfigurationFactory.ParseString(NodeActors.Conf("embedded.conf"))).System;
        object Read(Serializer sender, object message) =>
            system.Serialization.Deserialize(
                sender.ToBinary(message),
                sender.Identifier,
                Serialization.ManifestFor(sender, message)
            );
        try
        {
            var pull = new Pull { JobId = "ab", Serial = 7 };
            Assert.Equal(pull, Read(system.Serialization.FindSerializerFor(pull), pull));
            Assert.Same(PoisonPill.Instance, Read(new MiscMessageSerializer(system), PoisonPill.Instance));
            Assert.IsType<Terminate>(Read(new SystemMessageSerializer(system), new Terminate()));

            (Serializer Stock, object Message)[] named =
            [
                (new NewtonSoftJsonSerializer(system), new Version(1, 2)),
                (new ProtobufSerializer(system), pull),
                (new MiscMessageSerializer(system), new Status.Failure(new TimeoutException())),
                (new SystemMessageSerializer(system), new Recreate(new TimeoutException())),
                (new WireSerializer(system), new Google.Protobuf.WellKnownTypes.Empty()),
            ];
            Assert.All(named, sent => Assert.Throws<SerializationException>(() => Read(sent.Stock, sent.Message)));
            Assert.Throws<SerializationException>(() => system.Serialization.Serialize(new Version(1, 2)));
        }
        finally
        {
            await system.Terminate();
        }
    }
}
