namespace Forage.Models.Statistical;

/// <summary>The predation of a fit, as a projection carries it on.</summary>
/// <param name="Cells">Where each stock and age stands in a vector.</param>
/// <param name="Equations">The equations of one year.</param>
/// <param name="Vulnerability">ρ, by pair.</param>
/// <param name="M1">The M1 that was given for the fitted years.</param>
internal sealed record FittedPredation(
    Cells Cells,
    Predation Equations,
    double[] Vulnerability,
    ByStockYearAge<double> M1
)
{
    /// <summary>Null in a model whose M1 cannot depend on what is eaten.</summary>
    public PreyDependentMortality? PreyDependence { get; init; }

    public static FittedPredation Of(StatisticalResult fit)
    {
        Population population = fit.Objective.Population;
        double GivenM1(int stock, int year, int age) => fit.Input.Stocks[stock].Stock.M1[year, age];

        return new FittedPredation(population.Cells, population.Predation, [.. fit[population.Vulnerability]], GivenM1)
        {
            PreyDependence = population.PreyDependentMortality,
        };
    }
}
