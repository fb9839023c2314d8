using System.Runtime.CompilerServices;

namespace Forage.Models.Numerics;

/// <summary>
/// A symmetric matrix that is 0 outside a band of varying width. Each column is kept from its diagonal down. It can be
/// replaced by its factors H = L·D·Lᵀ, with D on the diagonal and L below it. Math.NET has no banded matrices, and no
/// way to get only the band of an inverse.
/// </summary>
internal sealed class BandMatrix
{
    /// <summary>Where each column begins. It ends where the next does.</summary>
    private readonly int[] starts;

    private readonly double[] entries;

    /// <param name="lastRows">
    /// The last row of each column that may be other than 0. The band is widened where factoring would fill it in.
    /// </param>
    public BandMatrix(ReadOnlySpan<int> lastRows)
    {
        starts = new int[lastRows.Length + 1];
        int lastRow = 0;
        for (int j = 0; j < lastRows.Length; j++)
        {
            lastRow = Math.Max(lastRow, Math.Max(j, lastRows[j]));
            starts[j + 1] = checked(starts[j] + (lastRow - j + 1));
        }

        entries = new double[starts[^1]];
    }

    public int Size => starts.Length - 1;

    /// <summary>A column, from its diagonal to the edge of the band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int j) => entries.AsSpan(starts[j], starts[j + 1] - starts[j]);

    public void Clear() => Array.Clear(entries);

    /// <summary>Takes the entries of a matrix with the same band.</summary>
    public void CopyFrom(BandMatrix other) => other.entries.CopyTo(entries, 0);

    public void AddToDiagonal(double amount)
    {
        for (int j = 0; j < Size; j++)
        {
            entries[starts[j]] += amount;
        }
    }

    /// <summary>
    /// Replaces the matrix by its factors. False, with the entries lost, unless it is positive definite.
    /// </summary>
    public bool Factor() => FactorWithNegativePivots(most: 0) is not null;

    /// <summary>
    /// Replaces the matrix by its factors, and returns how many of D are below 0. Null, with the entries lost, if more
    /// than <paramref name="most"/> are, or if one is 0 or not finite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? FactorWithNegativePivots(int most)
    {
        int negative = 0;
        for (int j = 0; j < Size; j++)
        {
            Span<double> column = Column(j);
            double pivot = column[0];
            negative += pivot < 0 ? 1 : 0;
            if (negative > most || pivot == 0 || !double.IsFinite(pivot))
            {
                return null;
            }

            double inversePivot = 1 / pivot;
            for (int below = 1; below < column.Length; below++)
            {
                double multiplier = column[below] * inversePivot;
                if (multiplier != 0)
                {
                    Span<double> later = entries.AsSpan(starts[j + below], column.Length - below);
                    ShortVectors.AddScaled(later, -multiplier, column[below..]);
                    column[below] = multiplier;
                }
            }
        }

        return negative;
    }

    /// <summary>Of the factors: ln |det H| = Σ ln |D|.</summary>
    public double LogDeterminant()
    {
        double sum = 0;
        for (int j = 0; j < Size; j++)
        {
            sum += Math.Log(Math.Abs(entries[starts[j]]));
        }

        return sum;
    }

    /// <summary>Of the factors: replaces v by H⁻¹·v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> v)
    {
        for (int j = 0; j < Size; j++)
        {
            ReadOnlySpan<double> column = Column(j);
            ShortVectors.AddScaled(v.Slice(j + 1, column.Length - 1), -v[j], column[1..]);
            v[j] /= column[0];
        }

        SolveUpper(v);
    }

    /// <summary>Of the factors: gives independent standard normal deviates the covariance H⁻¹.</summary>
    public void Correlate(Span<double> deviates)
    {
        for (int j = 0; j < Size; j++)
        {
            deviates[j] /= Math.Sqrt(entries[starts[j]]);
        }

        SolveUpper(deviates);
    }

    /// <summary>
    /// Of the factors: fills in Σ = H⁻¹ within the band, from the last column to the first (Takahashi et al. 1973).
    /// Below the diagonal Σ[i,j] = −Σₖ Σ[i,k]·L[k,j], and on it Σ[j,j] = 1/D[j] − Σₖ Σ[k,j]·L[k,j], for k above j.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InvertInto(BandMatrix inverse)
    {
        for (int j = Size - 1; j >= 0; j--)
        {
            ReadOnlySpan<double> factor = Column(j);
            Span<double> target = inverse.Column(j);
            target.Clear();
            for (int k = 1; k < factor.Length; k++)
            {
                ReadOnlySpan<double> known = inverse.entries.AsSpan(starts[j + k], factor.Length - k);
                double sum = ShortVectors.DotAndAddScaled(known[1..], factor[(k + 1)..], -factor[k], target[(k + 1)..]);
                target[k] -= sum + (known[0] * factor[k]);
            }

            target[0] = (1 / factor[0]) - ShortVectors.Dot(factor[1..], target[1..]);
        }
    }

    /// <summary>Replaces v by L⁻ᵀ·v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveUpper(Span<double> v)
    {
        for (int j = Size - 1; j >= 0; j--)
        {
            v[j] -= ShortVectors.Dot(Column(j)[1..], v[(j + 1)..]);
        }
    }
}
