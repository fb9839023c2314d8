using Forage.Analyses.Core;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Forecast;

/// <summary>
/// A yearly figure of a projected stock. Its name is a value of the <c>quantity</c> column of forecasts and grids.
/// </summary>
/// <param name="Name">Its name in the tables.</param>
/// <param name="ValueIn">Its value in one projected year of a stock.</param>
internal sealed record ProjectedQuantity(string Name, Func<StockYear, double> ValueIn)
{
    public static readonly ProjectedQuantity Recruits = new(Indicator.Recruits.Name, stock => stock.N[0]);
    public static readonly ProjectedQuantity Biomass = new(Indicator.Biomass.Name, stock => stock.Biomass)
    {
        OfCoupled = stock => stock.Biomass,
    };
    public static readonly ProjectedQuantity Ssb = new(Indicator.Ssb.Name, stock => stock.Ssb);
    public static readonly ProjectedQuantity MeanF = new(Indicator.MeanF.Name, stock => stock.MeanF)
    {
        OfCoupled = stock => stock.F,
    };
    public static readonly ProjectedQuantity Yield = new("yield", stock => stock.Yield)
    {
        OfCoupled = stock => stock.Harvest,
    };
    public static readonly ProjectedQuantity Catch = new("catch", stock => stock.Catch.Sum());
    public static readonly ProjectedQuantity Eaten = new("eaten", stock => stock.Eaten)
    {
        OfCoupled = stock => stock.Eaten,
    };
    public static readonly ProjectedQuantity RecruitM2 = new(Indicator.RecruitM2.Name, stock => stock.M2[0]);
    public static readonly ProjectedQuantity RecruitM = new("recruit_m", stock => stock.M(0));

    /// <summary>All of them, in the order of the tables.</summary>
    public static readonly ProjectedQuantity[] All =
    [
        Recruits,
        Biomass,
        Ssb,
        MeanF,
        Yield,
        Catch,
        Eaten,
        RecruitM2,
        RecruitM,
    ];

    /// <summary>Its value in one year of a coupled stock; null if a stock without ages has none.</summary>
    private Func<CoupledYear, double>? OfCoupled { get; init; }

    /// <summary>Those that the stock at a position of <see cref="Projection.Names"/> has.</summary>
    public static ProjectedQuantity[] Of(Projection projection, int stock) =>
        stock < projection.Stocks.Length ? All : Array.FindAll(All, quantity => quantity.OfCoupled is not null);

    /// <summary>Its value for such a stock in a year of a run, from 0; NaN if the stock has none.</summary>
    public double In(Trajectory run, int step, int stock)
    {
        StockYear[] withAges = run.Years[step];
        if (stock < withAges.Length)
        {
            return ValueIn(withAges[stock]);
        }

        return OfCoupled?.Invoke(run.CoupledYears[step][stock - withAges.Length]) ?? double.NaN;
    }
}
