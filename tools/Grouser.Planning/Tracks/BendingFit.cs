using System.Numerics;

namespace Grouser.Planning;

/// <summary>
/// Whittaker's smoother in the plane: the nodes q that minimise the sum of |q[j-1] - 2 q[j] + q[j+1]|², which is the bending,
/// and of w |q(t) - p|² over some places p. The normal equations have five diagonals, so the work is linear. Points are x + iy.
/// </summary>
/// <param name="count">The nodes; at least 3.</param>
/// <param name="hinges">The nodes at which bending costs nothing.</param>
internal sealed class BendingFit(int count, IReadOnlySet<int> hinges)
{
    // The upper half of the symmetric matrix, by diagonals, and the right-hand side.
    private readonly double[] _main = new double[count + 2], _first = new double[count + 2], _second = new double[count + 2];
    private readonly Complex[] _right = new Complex[count + 2];

    /// <summary>Forgets every pull.</summary>
    public void Reset()
    {
        Array.Clear(_main);
        Array.Clear(_first);
        Array.Clear(_second);
        Array.Clear(_right);
        for (int node = 1; node < count - 1; node++)
        {
            if (!hinges.Contains(node))
            {
                // The outer product of (1, -2, 1) with itself.
                (_main[node - 1], _main[node], _main[node + 1]) = (_main[node - 1] + 1, _main[node] + 4, _main[node + 1] + 1);
                (_first[node - 1], _first[node], _second[node - 1]) = (_first[node - 1] - 2, _first[node] - 2, 1);
            }
        }
    }

    /// <summary>Pulls the curve towards a place, at a t from 0 to the last node.</summary>
    public void Pull(double t, Complex place, double weight)
    {
        int node = Math.Min((int)t, count - 2);
        (double near, double far) = (node + 1 - t, t - node);
        _main[node] += weight * near * near;
        _main[node + 1] += weight * far * far;
        _first[node] += weight * near * far;
        _right[node] += place * (weight * near);
        _right[node + 1] += place * (weight * far);
    }

    /// <summary>Gaussian elimination within the band, which needs no pivoting since the matrix is positive definite.</summary>
    public void Solve(Span<Complex> nodes)
    {
        for (int row = 0; row < count; row++)
        {
            (double next, double afterNext) = (_first[row] / _main[row], _second[row] / _main[row]);
            _main[row + 1] -= next * _first[row];
            _first[row + 1] -= next * _second[row];
            _main[row + 2] -= afterNext * _second[row];
            _right[row + 1] -= _right[row] * next;
            _right[row + 2] -= _right[row] * afterNext;
        }

        for (int row = count - 1; row >= 0; row--)
        {
            nodes[row] = _right[row] = (_right[row] - (_right[row + 1] * _first[row]) - (_right[row + 2] * _second[row])) / _main[row];
        }
    }
}
