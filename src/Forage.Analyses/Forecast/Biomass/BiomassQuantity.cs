using Forage.Analyses.Core;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>A yearly figure of a stock without ages. Its name is a value of the column <c>quantity</c>.</summary>
/// <param name="Name">Its name in the tables.</param>
/// <param name="Projected">Its value in a projected year, given the history that the projection starts from.</param>
/// <param name="Historical">Its value in a year of a history; null if a forecast does not repeat that.</param>
internal sealed record BiomassQuantity(
    string Name,
    Func<BiomassYear, IBiomassHistory, double> Projected,
    Func<IBiomassHistory, int, double>? Historical = null
)
{
    public static readonly BiomassQuantity Biomass = new(
        Indicator.Biomass.Name,
        (year, _) => year.Biomass,
        (history, year) => history.Biomass(year)
    );

    public static readonly BiomassQuantity MeanF = new(
        Indicator.MeanF.Name,
        (year, _) => year.F,
        (history, year) => history.F(year)
    );

    public static readonly BiomassQuantity Yield = new(ProjectedQuantity.Yield.Name, (year, _) => year.Yield);
    public static readonly BiomassQuantity Eaten = new(ProjectedQuantity.Eaten.Name, (year, _) => year.Eaten);
    public static readonly BiomassQuantity M2 = new(PopulationTable.M2.Name, (year, _) => year.M2);

    public static readonly BiomassQuantity BOverBmsy = new(
        StockStatus.BOverBmsy.Name,
        (year, history) => year.Biomass / history.Msy.Bmsy,
        (history, year) => history.Biomass(year) / history.Msy.Bmsy
    );

    public static readonly BiomassQuantity FOverFmsy = new(
        StockStatus.FOverFmsy.Name,
        (year, history) => year.F / history.Msy.Fmsy,
        (history, year) => history.F(year) / history.Msy.Fmsy
    );

    /// <summary>All of them, in the order of the tables.</summary>
    public static readonly BiomassQuantity[] All = [Biomass, MeanF, Yield, Eaten, M2, BOverBmsy, FOverFmsy];

    /// <summary>Those that the history has too.</summary>
    public static readonly BiomassQuantity[] OfHistory = Array.FindAll(All, quantity =>
        quantity.Historical is not null
    );
}
