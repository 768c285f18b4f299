using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.NodeFiles;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>Gives a network all that a request says of its nodes.</summary>
internal static class NodeSources
{
    public static LoadedNetwork Join(Request request, LoadedNetwork loaded, RequestContext context)
    {
        if (loaded.HasNodeFiles || !JobOptions.OfNodes.Any(request.Values.Has))
        {
            return loaded;
        }

        ReadOptions reading = request.Reading;
        NodeFile? attributes =
            request.NodeData?.Read(context, (path, files) => NodeFile.ReadAttributes(path, loaded, reading, files))
            ?? (reading.NodeAttributes is null
                ? null
                : NodeFile.OfGraph(request.Network.Location, loaded, loaded, reading, context.Files));
        NodeFile? features = request.NodeFeatures?.Read(context, (path, files) =>
            NodeFile.ReadFeatures(path, loaded, reading, files)
        );
        NodeFile[] all = [.. new[] { attributes, features }.OfType<NodeFile>()];
        return all is not [] ? NodeJoin.Of(loaded, all, request.NewNodes, context.Notice) with { HasNodeFiles = true }
            : !request.NewNodes ? loaded
            : throw new InputException("--new-nodes takes its nodes from --node-data or --node-features. Give one.");
    }

    /// <summary>A job of formulas carries no data, and so is the job that it would be without any.</summary>
    public static Network For(IEnumerable<string> indices, Network network, Action<string> notice)
    {
        if (indices.Any(index => index == JobOptions.Auto || IndexCatalog.Spec(index).Family.NeedsFitting))
        {
            return network;
        }

        if (!network.Data.Columns.IsEmpty)
        {
            notice("Formulas do not use node data. The index learned does.");
        }

        return network.WithoutData();
    }
}
