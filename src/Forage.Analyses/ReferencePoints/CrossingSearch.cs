using MathNet.Numerics.RootFinding;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// Finds every prey F at which B(F) ÷ target − 1 changes sign between two neighbouring levels of the grid. B is the
/// predator's biomass or SSB in the last year. See "The ecological reference point" in docs/reference-points.md.
/// </summary>
/// <param name="target">The predator's target, in tonnes.</param>
/// <param name="project">Makes the projection at a prey F. Its tonnes are NaN if it fails.</param>
internal sealed class CrossingSearch(double target, Func<double, Trial> project)
{
    /// <summary>
    /// A search ends once the residual or the bracket of F is this small. Only a jump leaves a larger residual.
    /// </summary>
    private const double Accuracy = 1e-7;

    /// <summary>The largest residual of a root. It allows for a steep curve over the last bracket.</summary>
    private const double LargestResidual = 1e-5;

    /// <summary>
    /// Closing in on a jump takes Brent's method about as many steps as bisection, which is under 30.
    /// </summary>
    private const int MostIterations = 200;

    /// <summary>The crossings from the lowest prey F on; null if a projection failed.</summary>
    /// <param name="curve">The predator at the grid's levels of prey F.</param>
    /// <param name="levels">The projections at those levels.</param>
    public Crossing[]? Along(ResponseCurve curve, Trial[] levels)
    {
        if (!curve.IsComplete)
        {
            return null;
        }

        // Rounding alone could take a constant predator back and forth across its target.
        if (curve.IsConstant)
        {
            return [];
        }

        List<Crossing> crossings = [];
        for (int level = 0; level < levels.Length - 1; level++)
        {
            if (levels[level].Meets(target) == levels[level + 1].Meets(target))
            {
                continue;
            }

            Crossing? crossing = Between(levels[level], levels[level + 1], curve.SlopeAfter(level), curve.PreyFs[^1]);
            if (crossing is null)
            {
                return null;
            }

            crossings.Add(crossing);
        }

        return [.. crossings];
    }

    /// <summary>Narrows a bracket by Brent's method, and judges what it holds; null if a projection failed.</summary>
    private Crossing? Between(Trial lower, Trial upper, double slope, double highestF)
    {
        bool falls = lower.Meets(target);
        Trial met = falls ? lower : upper;
        Trial missed = falls ? upper : lower;
        bool hasFailed = false;

        double Residual(double preyF)
        {
            if (preyF == met.PreyF || preyF == missed.PreyF)
            {
                return (preyF == met.PreyF ? met : missed).Residual(target);
            }

            Trial trial = project(preyF);
            if (double.IsNaN(trial.PredatorTonnes))
            {
                // A residual of 0 ends the search.
                hasFailed = true;
                return 0;
            }

            // Every trial lies inside the bracket, so the latest on each side of the target is the nearest.
            if (trial.Meets(target))
            {
                met = trial;
            }
            else
            {
                missed = trial;
            }

            return trial.Residual(target);
        }

        bool hasEnded = Brent.TryFindRoot(Residual, lower.PreyF, upper.PreyF, Accuracy, MostIterations, out _);
        if (hasFailed || !hasEnded)
        {
            return null;
        }

        Trial nearer = met.Residual(target) <= -missed.Residual(target) ? met : missed;
        if (Math.Abs(nearer.Residual(target)) > LargestResidual)
        {
            return new Crossing(falls, CrossingKind.Jump, met, missed, At: met, slope);
        }

        bool isFlat = Math.Abs(slope) * highestF < ResponseCurve.FlatResponse;
        return new Crossing(falls, isFlat ? CrossingKind.Flat : CrossingKind.Root, met, missed, At: nearer, slope);
    }
}
