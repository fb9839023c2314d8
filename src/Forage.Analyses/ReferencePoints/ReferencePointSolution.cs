namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// The search for the ecological reference point at one F of the predator. As a variant's values, the numbers stand in
/// the order in which they are declared here. All are NaN if the projection failed.
/// </summary>
/// <param name="PreyF">The reference point, per year; NaN if there is none.</param>
/// <param name="PreyYield">The prey's yield at that F in the last year, in tonnes.</param>
/// <param name="PreyBiomass">The prey's biomass then, in tonnes.</param>
/// <param name="AtLowestPreyF">The predator's tonnes at the grid's lowest prey F.</param>
/// <param name="AtHighestPreyF">The predator's tonnes at the grid's highest prey F.</param>
internal sealed record ReferencePointSolution(
    double PreyF,
    double PreyYield,
    double PreyBiomass,
    double AtLowestPreyF,
    double AtHighestPreyF
)
{
    /// <summary>A relative difference up to this is rounding.</summary>
    private const double Rounding = 1e-9;

    public static ReferencePointSolution FromValues(double[] values) =>
        new(
            PreyF: values[0],
            PreyYield: values[1],
            PreyBiomass: values[2],
            AtLowestPreyF: values[3],
            AtHighestPreyF: values[4]
        );

    /// <summary>Whether the predator is the same at both ends of the prey's range of F.</summary>
    public static bool IsFlat(double atLowestPreyF, double atHighestPreyF) =>
        Math.Abs(atLowestPreyF - atHighestPreyF) <= Rounding * Math.Abs(atLowestPreyF);

    public double[] ToValues() => [PreyF, PreyYield, PreyBiomass, AtLowestPreyF, AtHighestPreyF];
}
