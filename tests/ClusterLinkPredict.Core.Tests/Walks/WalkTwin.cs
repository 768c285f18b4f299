using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Core.Tests.Walks;

/// <summary>
/// The walk indices as their definitions read, on whole matrices. It shares no formula with the product.
/// </summary>
internal sealed class WalkTwin
{
    private readonly int n;
    private readonly double[,] a;
    private readonly double[,] w;

    public WalkTwin(HoldOut holdOut)
    {
        n = holdOut.Network.NodeCount;
        (a, w) = (new double[n, n], new double[n, n]);
        foreach (var (number, x, y) in holdOut.Network.Links().Where(link => !holdOut.Holds(link.Number)))
        {
            a[x, y] = a[y, x] = 1;
            w[x, y] = w[y, x] = holdOut.Network.Weights[number];
        }
    }

    public double[,] Scores(string name)
    {
        IndexSpec index = IndexCatalog.Spec(name);
        double[] k = RowSums(a);
        double[,] p = Matrix((x, y) => a[x, y] == 0 ? 0 : 1 / k[x]);
        switch (index.Kind.Name)
        {
            case "L3":
                return ThreeSteps(a);
            case "rWL3":
                return ThreeSteps(Matrix((x, y) => a[x, y] == 0 ? 0 : Math.Pow(w[x, y], index.Alpha)));
            case "LP":
                return Series(a, 3, t => t == 1 ? 0 : Math.Pow(index["epsilon"], t - 2));
            case "Katz":
                return Series(a, index["steps"], t => Math.Pow(index["beta"], t));
            case "SRW":
                double[,] visits = Series(p, index["steps"], _ => 1);
                return Matrix((x, y) => ((k[x] * visits[x, y]) + (k[y] * visits[y, x])) / k.Sum());
            default:
                double[,] stays = Series(p, index["steps"], t => index["restart"] * Math.Pow(1 - index["restart"], t));
                return Matrix((x, y) => stays[x, y] + stays[y, x]);
        }
    }

    private double[,] ThreeSteps(double[,] links)
    {
        double[] sizes = RowSums(links);
        double[,] middle = Matrix((u, v) => links[u, v] == 0 ? 0 : links[u, v] / Math.Sqrt(sizes[u] * sizes[v]));
        return Times(Times(links, middle), links);
    }

    private double[,] Series(double[,] step, double steps, Func<int, double> factor)
    {
        (double[,] power, double[,] sum) = (step, new double[n, n]);
        for (int t = 1; t <= steps; t++, power = Times(power, step))
        {
            sum = Matrix((x, y) => sum[x, y] + (factor(t) * power[x, y]));
        }

        return sum;
    }

    private double[,] Times(double[,] left, double[,] right) =>
        Matrix(
            (x, y) =>
            {
                double sum = 0;
                for (int z = 0; z < n; z++)
                {
                    sum += left[x, z] * right[z, y];
                }

                return sum;
            }
        );

    private double[] RowSums(double[,] matrix) =>
        [.. Enumerable.Range(0, n).Select(x => Enumerable.Range(0, n).Sum(y => matrix[x, y]))];

    private double[,] Matrix(Func<int, int, double> cell)
    {
        var matrix = new double[n, n];
        for (int x = 0; x < n; x++)
        {
            for (int y = 0; y < n; y++)
            {
                matrix[x, y] = cell(x, y);
            }
        }

        return matrix;
    }
}
