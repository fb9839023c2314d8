using Forage.Models.Numerics;
using static Forage.Models.Numerics.Formula;

namespace Forage.Models.StateSpace;

/// <summary>
/// The correlation matrix R of some normal errors. Their joint density is that of the first, times that of the second
/// given the first, and so on. So R turns them into independent errors, whose terms add up to
/// ½·(k·ln 2π + ln det V + xᵀ·V⁻¹·x).
/// </summary>
internal abstract class Correlations
{
    public static Correlations None { get; } = new Independent();

    /// <summary>
    /// Errors in a row, where R[a,b] is the product of the correlations of the neighbours between them.
    /// </summary>
    /// <param name="ofNeighbours">The correlation of each error with the next.</param>
    public static Correlations OfChain(Formula[] ofNeighbours) => new Chain(ofNeighbours);

    /// <summary>Any matrix, given by its entries below the diagonal.</summary>
    public static Correlations OfMatrix(int size, Func<int, int, Formula> entry) => new Matrix(size, entry);

    /// <summary>Each error given those before it.</summary>
    public abstract NormalError[] InSequence(NormalError[] errors);

    /// <summary>Turns independent standard normal deviates into ones with these correlations.</summary>
    public abstract double[] Correlate(double[] deviates, NodeValues values);

    private sealed class Independent : Correlations
    {
        public override NormalError[] InSequence(NormalError[] errors) => errors;

        public override double[] Correlate(double[] deviates, NodeValues values) => deviates;
    }

    /// <summary>Given all before it, an error has the mean r·(the one before) and the variance 1 − r².</summary>
    private sealed class Chain(Formula[] r) : Correlations
    {
        private readonly RemainingSd[] remaining = Array.ConvertAll(r, each =>
            RemainingSd.OfVariance(1 - (each * each))
        );

        public override NormalError[] InSequence(NormalError[] errors)
        {
            NormalError[] stored = Array.ConvertAll(errors, error =>
                error with
                {
                    Standardised = error.Standardised.Stored(),
                }
            );
            NormalError[] independent = [.. stored];
            for (int k = 1; k < errors.Length; k++)
            {
                independent[k] = remaining[k - 1].Given(stored[k], expected: r[k - 1] * stored[k - 1].Standardised);
            }

            return independent;
        }

        public override double[] Correlate(double[] deviates, NodeValues values)
        {
            double[] correlated = [.. deviates];
            for (int k = 1; k < deviates.Length; k++)
            {
                double own = deviates[k] / values[remaining[k - 1].Inverse];
                correlated[k] = (values[r[k - 1]] * correlated[k - 1]) + own;
            }

            return correlated;
        }
    }

    /// <summary>With the Cholesky factor R = L·Lᵀ, the independent errors e solve L·e = x/σ.</summary>
    private sealed class Matrix : Correlations
    {
        /// <summary>The rows of L, to the left of its diagonal.</summary>
        private readonly Formula[][] rows;

        /// <summary>The diagonal of L.</summary>
        private readonly RemainingSd[] remaining;

        public Matrix(int size, Func<int, int, Formula> entry)
        {
            rows = new Formula[size][];
            remaining = new RemainingSd[size];
            for (int k = 0; k < size; k++)
            {
                rows[k] = new Formula[k];
                for (int j = 0; j < k; j++)
                {
                    Formula explained = Dot(rows[j], rows[k]);
                    rows[k][j] = ((entry(k, j) - explained) * remaining[j].Inverse).Stored();
                }

                remaining[k] = RemainingSd.OfVariance(1 - Dot(rows[k], rows[k]));
            }
        }

        public override NormalError[] InSequence(NormalError[] errors)
        {
            var independent = new NormalError[errors.Length];
            var earlier = new Formula[errors.Length];
            for (int k = 0; k < errors.Length; k++)
            {
                NormalError error = remaining[k].Given(errors[k], expected: Dot(rows[k], earlier));
                earlier[k] = error.Standardised.Stored();
                independent[k] = error with { Standardised = earlier[k] };
            }

            return independent;
        }

        public override double[] Correlate(double[] deviates, NodeValues values)
        {
            double[] correlated = new double[deviates.Length];
            for (int k = 0; k < deviates.Length; k++)
            {
                double shared = rows[k].Select((entry, j) => values[entry] * deviates[j]).Sum();
                correlated[k] = shared + (deviates[k] / values[remaining[k].Inverse]);
            }

            return correlated;
        }

        /// <summary>Σ a·b over the length of a.</summary>
        private static Formula Dot(Formula[] a, Formula[] b) => Sum(a.Select((each, i) => each * b[i]));
    }
}
