using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>When to stop a method that iterates on log survivors, as XSA and Laurec-Shepherd do.</summary>
internal static class SurvivorIteration
{
    /// <summary>The iteration has converged when no log survivors move by more than this.</summary>
    public const double Tolerance = 1e-11;

    /// <summary>Survivors that outnumber all the catch by this much mean that F is falling to zero.</summary>
    private const double RunawayRatio = 1e12;

    /// <summary>The log survivors above which the iteration is taken to have no solution.</summary>
    public static double RunawayLimit(CohortTable table) => Math.Log(table.Catch.Sum() * RunawayRatio);

    /// <summary>The largest change in log survivors over a pass; infinite if any have run away.</summary>
    public static double LargestChange(double[] logSurvivors, double[] nextLogSurvivors, double runawayLimit)
    {
        foreach (double next in nextLogSurvivors)
        {
            if (next > runawayLimit)
            {
                return double.PositiveInfinity;
            }
        }

        return Vectors.LargestDifference(logSurvivors, nextLogSurvivors);
    }

    /// <summary>The places of the log survivors that have not settled, including any that are NaN.</summary>
    public static IEnumerable<int> StillMoving(double[] logSurvivors, double[] nextLogSurvivors)
    {
        bool HasSettled(int i) => Math.Abs(nextLogSurvivors[i] - logSurvivors[i]) <= Tolerance;

        return Enumerable.Range(0, logSurvivors.Length).Where(i => !HasSettled(i));
    }
}
