using System.IO.Compression;
using System.Security.Cryptography;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Splits;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>Reads what <see cref="SplitWriter"/> wrote: a folder, or a zip of one, which can be uploaded.</summary>
internal sealed class SplitFolder : IDisposable
{
    private const string WhatItTakes = "--splits takes a folder that 'linkpredict network split' wrote, or its zip.";

    private static readonly ReadOptions Exactly = new() { MatchCase = true };

    private readonly string location;
    private readonly RequestContext context;
    private readonly ZipArchive? zip;
    private readonly SplitManifest manifest;
    private long reserved;

    public SplitFolder(InputFile folder, RequestContext context)
    {
        (location, this.context) = (folder.Location, context with { Notice = _ => { } });
        zip = folder.Read(context, (path, files) =>
            path == "-" ? ZipOf(files.StandardInput) : (File.Exists(path) ? ZipOf(File.OpenRead(path)) : null)
        );
        byte[] json = BytesOf(SplitManifest.FileName)
            ?? throw new InputException($"{location} has no {SplitManifest.FileName}. {WhatItTakes}");
        manifest = SplitManifest.Parse(json, location);
    }

    public int Count => manifest.Repetitions.Length;

    /// <summary>The request with the settings that the splits were made with.</summary>
    public SweepRequest Settle(SweepRequest request)
    {
        (JobOption Option, object? Asked, object Made)[] fixedByFolder =
        [
            (JobOptions.Seed, request.Seed, manifest.Seed),
            (JobOptions.TestFraction, request.TestFraction, manifest.TestFraction),
        ];
        foreach ((JobOption option, _, object made) in fixedByFolder.Where(one => one.Asked?.Equals(one.Made) == false))
        {
            throw new InputException($"{location} was made with --{option.Key} {made}. Leave out --{option.Key}.");
        }

        object protocol = request.Values.Text(JobOptions.Protocol) ?? (object)manifest.Protocol;
        request = request with { Values = request.Values.With(JobOptions.Protocol.Key, protocol) };
        return request.Repetitions > Count
            ? throw new InputException($"{location} holds only {Words.Count(Count, "split")}. Lower --repetitions.")
            : request with { Seed = manifest.Seed, TestFraction = manifest.TestFraction };
    }

    /// <param name="network">What the request's own files give for this repetition.</param>
    public GivenTrial Read(int repetition, Network network, bool withNegatives)
    {
        SplitFiles files = manifest.Repetitions[repetition - 1];
        if (files.NetworkHash != network.WithoutData().Hash)
        {
            throw new InputException(
                $"{location} holds the splits of another network, or of one that was read with other options. "
                    + $"It was made from {Input.Quote(manifest.Arguments)}. Give the same, or split this network."
            );
        }

        TestLinks Links(SplitFile file) =>
            file.Pairs == 0
                ? new TestLinks([])
                : Table(file).Read(context, (path, read) => NodePairs.ReadTestLinks(path, network, Exactly, read));

        // Only a method reads these two, so they may be deleted. They may not be another split's.
        _ = (Checked(files.Train), Checked(files.ValidationNegatives));
        Negatives? negatives =
            withNegatives ? NegativesFile.Read(Table(files.Negatives), network, Exactly, context) : null;
        TestLinks? validation = manifest.Choices.ValidationFraction > 0 ? Links(files.Validation) : null;
        return new GivenTrial(network, Links(files.Test), negatives, validation);
    }

    public void Dispose() => zip?.Dispose();

    private InputFile Table(SplitFile file) =>
        InputFile.OfTable(
            Path.Join(location, file.File),
            '\t',
            Checked(file) ?? throw new InputException($"{location} has lost {file.File}. Write the splits again.")
        );

    private byte[]? Checked(SplitFile file) =>
        BytesOf(file.File) is not { } bytes ? null
        : Convert.ToHexStringLower(SHA256.HashData(bytes)) == file.Sha256 ? bytes
        : throw new InputException(
            $"{file.File} in {location} is not the file that its manifest records. It was changed, or is another "
                + "split's. Write the splits again, and make the scores from those."
        );

    /// <summary>Gives null where there is no such file. A name leads to nothing outside the folder.</summary>
    private byte[]? BytesOf(string name)
    {
        context.Files.Cancellation.ThrowIfCancellationRequested();
        if (zip is null)
        {
            string path = Path.Join(location, Path.GetFileName(name));
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
        }

        return Unpacking(() => zip.Entries.Where(entry => entry.Name == name).ToArray() switch
        {
            [] => null,
            [var entry] => Unpacked(entry),
            _ => throw new InputException($"{location} holds {name} more than once. {WhatItTakes}"),
        });
    }

    private byte[] Unpacked(ZipArchiveEntry entry)
    {
        if (entry.Length < 0 || entry.Length > Math.Min(Array.MaxLength, context.Files.Limits.UnpackedBytes))
        {
            throw new InputException($"{entry.Name} in {location} is too large to unpack. Give the folder itself.");
        }

        // One file is held at a time.
        context.Files.Reserve?.Invoke(Math.Max(0, entry.Length - reserved));
        reserved = Math.Max(reserved, entry.Length);
        var bytes = new byte[entry.Length];
        using Stream content = entry.Open();
        content.ReadExactly(bytes);
        return bytes;
    }

    private ZipArchive ZipOf(Stream bytes) => Unpacking(() => new ZipArchive(bytes));

    private T Unpacking<T>(Func<T> unpack)
    {
        try
        {
            return unpack();
        }
        catch (Exception fault) when (fault is InvalidDataException or EndOfStreamException)
        {
            throw new InputException($"{location} is no folder, and no whole zip. {WhatItTakes}", fault);
        }
    }
}
