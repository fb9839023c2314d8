namespace Forage.Models.Vpa;

/// <summary>What XSA knows of one cohort's survivors.</summary>
/// <param name="LastCell">The cell at whose end the survivors are counted.</param>
/// <param name="ShrinkageCells">The cells whose mean F is the shrinkage target; empty for no target.</param>
/// <param name="Observed">Whether an index observes the cohort.</param>
/// <param name="ShrunkToMeanPopulation">Whether it is a recruit that is pulled towards the mean population.</param>
internal sealed record XsaCohort(int LastCell, int[] ShrinkageCells, bool Observed, bool ShrunkToMeanPopulation)
{
    /// <summary>A cohort of which nothing is known has no survivors.</summary>
    public bool IsEstimated => Observed || ShrunkToMeanPopulation || ShrinkageCells.Length > 0;
}
