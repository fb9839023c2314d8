using Forage.Data.Results;

namespace Forage.Analyses.Statistical;

/// <summary>The columns and labels that several tables of a statistical fit share.</summary>
internal static class StatisticalColumns
{
    /// <summary>The value of <see cref="Fleet"/> for the fishery.</summary>
    public const string Fishery = "catch";

    /// <summary>The prey that stands for all food but the stocks.</summary>
    public const string OtherFood = "other";

    public static readonly Column Fleet = new("fleet", "", "catch, or the name of a survey.");
    public static readonly Column ObservedProportion = new("observed", "", "The observed proportion.");
    public static readonly Column FittedProportion = new("fitted", "", "The model's.");
    public static readonly Column PearsonResidual = new(
        "residual",
        "",
        "Pearson's: (observed − fitted) ÷ √(fitted·(1 − fitted)/sample size)."
    );

    /// <summary>The cells of the observed and the fitted proportion, and of Pearson's residual.</summary>
    public static Cell[] Proportions(double observed, double fitted, double sampleSize)
    {
        double variance = fitted * (1 - fitted) / sampleSize;
        double residual = (observed - fitted) / Math.Sqrt(variance);
        return [observed, fitted, residual];
    }
}
