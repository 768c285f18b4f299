using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>Works out how many repetitions a sweep's files are for, before any of them is read.</summary>
internal static class NumberedFiles
{
    /// <summary>
    /// Files that give each repetition its own trial say how many there are. A method's only file is one repetition,
    /// unless more are asked for: a method that was fitted to one hold-out has seen the test links of every other.
    /// </summary>
    /// <param name="splits">How many repetitions a folder of splits has, if there is one.</param>
    /// <exception cref="InputException">A repetition lacks one of its files.</exception>
    public static int Repetitions(SweepRequest request, int? splits, RequestContext context)
    {
        (string Whose, InputFile File)[] ofTrials = [.. request.TrialFiles.Where(each => each.File.IsByRepetition)];
        int Count(InputFile file) => Enumerable.Range(1, context.Limits.MostRepetitions).TakeWhile(file.Has).Count();
        int? found = splits ?? ofTrials.Max(each => (int?)Math.Max(1, Count(each.File)));
        OutsideFiles? single = request.Methods.FirstOrDefault(method => !method.IsByRepetition);
        int count = request.Repetitions ?? (single is null ? found : null) ?? request.Settings.Repetitions;
        if (single is not null && request.Repetitions != 1 && (found > 1 || request.TestSets is []))
        {
            context.Notice(single.OneFileNotice(isRepeated: request.Repetitions is not null));
        }

        var ofMethods = request.Methods.SelectMany(method => method.Files, (method, file) => (method.Name, File: file));
        if (count > 1 && ofMethods.Any(method => method.File is { IsPath: true, Location: "-" }))
        {
            throw new InputException("Standard input can give the scores of only one repetition. Use --repetitions 1.");
        }

        foreach ((string whose, InputFile file) in ofTrials.Concat(ofMethods).Where(each => each.File.IsByRepetition))
        {
            if (Count(file) is var present && present < count)
            {
                throw new InputException(
                    $"There is no {(file.IsPath ? $"file {file.LocationOf(present + 1)}," : "file")} for repetition "
                        + $"{present + 1} of {whose}. "
                        + (present > 0 ? $"Add it, or use --repetitions {present}." : "Check the path.")
                );
            }

            if (file.Has(0))
            {
                context.Notice($"Warning: repetitions count from 1, so {file.LocationOf(0)} is not read.");
            }
        }

        return count;
    }
}
