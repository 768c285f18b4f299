using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>Judges predicted weights as they are, with no λ.</summary>
internal static class WeightErrors
{
    /// <summary>Errors are squared as shares of the largest, since a file's weights may be of any size.</summary>
    public static double Rmse(IEnumerable<double> predicted, double[] weights)
    {
        double[] errors = [.. predicted.Zip(weights, (a, b) => Math.Abs(a - b))];
        double largest = errors.Max();
        return largest == 0 ? 0 : largest * Math.Sqrt(errors.Average(error => error / largest * (error / largest)));
    }

    /// <summary>The metrics of a model's weights, by name.</summary>
    /// <param name="guesses">There is one for each test link.</param>
    public static Dictionary<string, double?> Of(WeightGuess[] guesses, TestWeights truth)
    {
        double[] sizes = Array.ConvertAll(guesses, guess => guess.Size);
        var scaled = TestSums.Of(sizes, truth.Sizes, truth.MeanSize);
        double unit = Math.Max(truth.Unit, guesses.Max(guess => Math.Abs(guess.Weight))),
            origin = truth.Known.Mean / unit;
        ErrorSums sums = default;
        foreach ((WeightGuess guess, double weight) in guesses.Zip(truth.InFile))
        {
            sums.Add((guess.Weight / unit) - origin, (weight / unit) - origin);
        }

        return new(sums.Figures(unit))
        {
            [Metric.Lambda.Name] = null,
            [Metric.PearsonTest.Name] = scaled.Pearson(scaled.Count, scaled.Scores, scaled.ScoreSquares),
            [Metric.Rmse.Name] = Rmse(sizes, truth.Sizes),
            [Metric.RmseMeanWeight.Name] = scaled.RmseMeanWeight,
            [Metric.WeightRmseMean.Name] = truth.RmseMean,
            [Metric.SignAuc.Name] = SignAuc(guesses, truth.InFile),
        };
    }

    /// <summary>The metrics of a formula's weights, by name.</summary>
    public static Dictionary<string, double?> Of(FormulaWeights formula, double? lambda) =>
        new(lambda is { } known ? formula.At(known).Figures(formula.Unit) : [])
        {
            [Metric.WeightRmseMean.Name] = formula.RmseMean,
        };

    private static Dictionary<string, double?> Figures(this ErrorSums sums, double unit)
    {
        var moments = new TestSums(0, 0, 0, sums.True, sums.TrueSquares, sums.Products, 0, 0, 0, 0);
        return new()
        {
            [Metric.WeightRmse.Name] = unit * Math.Sqrt(sums.ErrorSquares / sums.Count),
            [Metric.WeightMae.Name] = unit * (sums.Errors / sums.Count),
            [Metric.WeightPearson.Name] = moments.Pearson(sums.Count, sums.Guessed, sums.GuessedSquares),
        };
    }

    /// <summary>The chance that a positive link is believed more than a negative one. Ties count half.</summary>
    private static double? SignAuc(WeightGuess[] guesses, double[] weights)
    {
        if (!Array.Exists(weights, weight => weight < 0))
        {
            return null;
        }

        (double wins, double positives, double negatives) = (0, 0, 0);
        foreach (var tied in guesses.Zip(weights).GroupBy(link => link.First.Belief).OrderBy(tied => tied.Key))
        {
            (int over, int under) = (tied.Count(link => link.Second > 0), tied.Count(link => link.Second < 0));
            wins += over * (negatives + (under / 2.0));
            (positives, negatives) = (positives + over, negatives + under);
        }

        return positives == 0 ? null : wins / (positives * negatives);
    }
}
