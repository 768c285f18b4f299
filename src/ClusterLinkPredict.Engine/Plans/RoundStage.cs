using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>
/// One round of a <see cref="Race"/>. Rounds come first in a plan, so their repetitions have their hold-outs' numbers.
/// An index that is out of the race has empty figures.
/// </summary>
/// <param name="planned">The round with every index that may be in it, which the estimates allow for.</param>
internal sealed class RoundStage(ListTest test, Stage planned) : Stage(planned.Name)
{
    public override int Repetitions => planned.Repetitions;

    public override ImmutableArray<string> Indices => test.Settings.Tried;

    public override int BestGroup => planned.BestGroup;

    public override long PartialBytes => planned.PartialBytes;

    public override bool FitsModels => planned.FitsModels;

    public override (long, string) Results => planned.Results;

    public override string LessMemory => planned.LessMemory;

    public static IEnumerable<Stage> All(ListTest test, string name)
    {
        (int[] ends, ImmutableArray<string> tried) = (Race.Ends(test), test.Settings.Tried);
        return ends.Zip(ends.Prepend(0), (end, before) =>
            new RoundStage(test, test.Stage(name, before == 0 ? tried : Race.Formulas(tried), end - before))
        );
    }

    public override double Seconds(int group = 1) => planned.Seconds(group);

    public override double SetupSeconds(int group = 1) => planned.SetupSeconds(group);

    public override long Bytes(int threads, int group = 1) => planned.Bytes(threads, group);

    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        ImmutableArray<string> running = new Race(test, work.Earlier).Running;
        IEnumerable<PartialResult> scored = running.IsEmpty
            ? work.Group.Select(_ => PartialResult.Empty)
            : (First == 1 ? planned : test.Stage(Name, running, Repetitions)).Run(work with { Earlier = [] });
        var absent = new PartialResult([], [.. Indices.Except(running).Select(index => new IndexFigures(index))]);
        return [.. scored.Zip(work.Group, (result, share) => share.Number == 0 ? result.Merge(absent) : result)];
    }
}
