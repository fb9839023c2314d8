using Forage.Models.Forecasting;

namespace Forage.Models.Statistical;

/// <summary>A fit's predation equations for every year of a projection. All replicates share them.</summary>
internal sealed class YearlyPredation
{
    private readonly Dictionary<int, ProjectedPredation> byYear = [];

    /// <param name="fit">The fit.</param>
    /// <param name="weights">
    /// The last fitted year behind a projected year's weights gives its rations, and any weights that are not given.
    /// </param>
    /// <param name="givenBiomass">
    /// The thousand tonnes of a predator that is no stock, by year, predator and class.
    /// </param>
    /// <param name="givenWeight">The kg of a fish in a projected year, from which size preferences follow.</param>
    public YearlyPredation(
        FittedPredation fit,
        Outlook weights,
        Func<int, Predator, int, double> givenBiomass,
        ByStockYearAge<double?> givenWeight
    )
    {
        IEnumerable<double?> GivenWeights(int year) =>
            fit.Cells.All.Select(cell => givenWeight(cell.Stock, year, cell.Age));

        foreach (int year in weights.Years)
        {
            int fittedYear = weights.SourceOf(year).Last;
            bool isAsYearBefore =
                year > weights.Years.First
                && fittedYear == weights.SourceOf(year - 1).Last
                && GivenWeights(year).SequenceEqual(GivenWeights(year - 1));
            byYear[year] = isAsYearBefore
                ? byYear[year - 1]
                : new ProjectedPredation(fit, fittedYear, givenBiomass, (stock, age) => givenWeight(stock, year, age));
        }
    }

    public Replicate ForReplicate() => new(this);

    /// <summary>The predation of one replicate.</summary>
    public sealed class Replicate(YearlyPredation shared)
    {
        /// <summary>That of the year before, which serves again while the same equations hold.</summary>
        private ProjectedPredation.Workspace? workspace;

        /// <summary>The first year without other food; null if there is none.</summary>
        private int? yearWithoutFood;

        /// <inheritdoc cref="IDynamics.Fault"/>
        public string? Fault =>
            yearWithoutFood is { } year
                ? $"the stocks outweigh ecosystem_biomass in {year}, which leaves no other food"
                : null;

        /// <inheritdoc cref="ProjectedPredation.Workspace.SetMortality"/>
        public void SetMortality(int year, StockYear[] stocks)
        {
            ProjectedPredation equations = shared.byYear[year];
            if (workspace is null || !workspace.Plays(equations))
            {
                workspace = equations.NewWorkspace();
            }

            workspace.SetMortality(year, stocks);
            if (yearWithoutFood is null || yearWithoutFood == year)
            {
                yearWithoutFood = workspace.HasOtherFood ? null : year;
            }
        }
    }
}
