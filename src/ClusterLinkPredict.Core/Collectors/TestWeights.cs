using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>The true weights of a repetition's test links, in their order, and what was known of the others.</summary>
internal sealed class TestWeights
{
    /// <param name="spent">It has as many links and is no longer read, so its arrays are used again.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TestWeights(TrainingNetwork training, TestWeights? spent = null)
    {
        (Network network, Link[] links) = (training.Network, training.TestLinks);
        (Known, Scale, MeanSize) = (WeightRange.Of(training.HoldOut), network.Scale, training.MeanWeight);
        (InFile, Sizes) = (spent?.InFile ?? new double[links.Length], spent?.Sizes ?? new double[links.Length]);
        double largest = Math.Max(-Known.Least, Known.Largest),
            squares = 0;
        for (int i = 0; i < links.Length; i++)
        {
            (InFile[i], Sizes[i]) = (network.FileWeights[links[i].Number], network.Weights[links[i].Number]);
            largest = double.MaxNative(largest, Math.Abs(InFile[i]));
        }

        Unit = largest > 1e-307 ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
        (double perUnit, double mean) = (1 / Unit, Known.Mean / Unit);
        foreach (double weight in InFile)
        {
            squares += ((weight * perUnit) - mean) * ((weight * perUnit) - mean);
        }

        RmseMean = Unit * Math.Sqrt(squares / links.Length);
    }

    public double[] InFile { get; }

    /// <summary>They are on the scale that indices use.</summary>
    public double[] Sizes { get; }

    /// <summary>The training links' mean on that scale.</summary>
    public double MeanSize { get; }

    public WeightRange Known { get; }

    public WeightScale Scale { get; }

    /// <summary>It is a power of two, in which the squares of weights of any size can be summed.</summary>
    public double Unit { get; }

    /// <summary>The error of guessing the mean training weight, in the file's units.</summary>
    public double RmseMean { get; }
}

/// <summary>Sums over test links of guessed and true weights, which are measured from any one origin.</summary>
internal record struct ErrorSums(
    double Count,
    double Guessed,
    double GuessedSquares,
    double True,
    double TrueSquares,
    double Products,
    double Errors,
    double ErrorSquares
)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double guess, double weight)
    {
        double error = guess - weight;
        (Count, Guessed, GuessedSquares) = (Count + 1, Guessed + guess, GuessedSquares + (guess * guess));
        (True, TrueSquares, Products) = (True + weight, TrueSquares + (weight * weight), Products + (guess * weight));
        (Errors, ErrorSquares) = (Errors + Math.Abs(error), ErrorSquares + (error * error));
    }
}
