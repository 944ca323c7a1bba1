using MathNet.Numerics.LinearAlgebra;

namespace Grouser.Terrain;

/// <summary>
/// Levenberg and Marquardt's method within a box, for unknowns of order one. MathNet's own maps bounds through a sine, so
/// that an unknown which starts on its bound, as a cohesion of zero does, can never leave it.
/// </summary>
/// <param name="residuals">The misses, each over its doubt.</param>
/// <param name="lower">The box's lower corner.</param>
/// <param name="upper">Its upper corner.</param>
/// <param name="nudge">The step for slopes: wide enough that noise in the residuals, as from single precision, does not show.</param>
internal sealed class BoundedLeastSquares(
    Func<Vector<double>, Vector<double>> residuals, Vector<double> lower, Vector<double> upper, double nudge = 2e-3)
{
    private const int MostSteps = 100;

    /// <summary>How far any unknown moves in one step. A longer leap can lower the cost and still land in another valley.</summary>
    public double LongestStep { get; init; } = double.MaxValue;

    public Vector<double> Minimise(Vector<double> start)
    {
        Vector<double> x = start, miss = residuals(x);
        double damping = 1;
        for (int step = 0; step < MostSteps; step++)
        {
            Matrix<double> slopes = Jacobian(x);
            Vector<double> gradient = slopes.TransposeThisAndMultiply(miss);
            foreach (int held in Enumerable.Range(0, x.Count).Where(i => gradient[i] > 0 ? x[i] <= lower[i] : x[i] >= upper[i]))
            {
                slopes.ClearColumn(held);
            }

            (Matrix<double> normal, gradient) = (slopes.TransposeThisAndMultiply(slopes), slopes.TransposeThisAndMultiply(miss));
            double cost = miss * miss;
            for (; damping < 1e12; damping *= 4)
            {
                Vector<double> change = (normal + (damping * Matrix<double>.Build.DenseIdentity(x.Count))).Solve(gradient);
                Vector<double> next = Within(x - (change * Math.Min(1, LongestStep / change.InfinityNorm())));
                Vector<double> nextMiss = residuals(next);
                if (nextMiss * nextMiss < cost)
                {
                    (x, miss, damping) = (next, nextMiss, Math.Max(damping / 4, 1e-3));
                    break;
                }
            }

            if (cost - (miss * miss) <= 1e-5 * (1 + cost))
            {
                break;
            }
        }

        return x;
    }

    /// <summary>The slope of each residual with each unknown, by differences that stay within the box.</summary>
    public Matrix<double> Jacobian(Vector<double> x) =>
        Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, x.Count).Select(i =>
        {
            Vector<double> step = Vector<double>.Build.Dense(x.Count, j => j == i ? nudge : 0);
            Vector<double> below = Within(x - step), above = Within(x + step);
            return (residuals(above) - residuals(below)) / (above[i] - below[i]);
        }));

    private Vector<double> Within(Vector<double> x) => x.PointwiseMaximum(lower).PointwiseMinimum(upper);
}
