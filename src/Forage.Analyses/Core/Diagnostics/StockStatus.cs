using Forage.Data.Results;

namespace Forage.Analyses.Core;

/// <summary>
/// A stock against the reference points of its own fit. Only a production model has such points, so these indicators
/// are missing for a stock with ages.
/// </summary>
internal static class StockStatus
{
    public static readonly Indicator BOverBmsy = new(
        new Column(RunFigure.BOverBmsy, "", "Biomass ÷ the run's own Bmsy without predation."),
        (_, _) => double.NaN
    );

    public static readonly Indicator FOverFmsy = new(
        new Column(RunFigure.FOverFmsy, "", "F ÷ the run's own Fmsy without predation."),
        (_, _) => double.NaN
    );

    public static readonly Indicator[] Ratios = [BOverBmsy, FOverFmsy];

    /// <summary>A ratio as scientists write it, from its name in the tables.</summary>
    public static string TitleOf(string name) => name == BOverBmsy.Name ? "B/Bmsy" : "F/Fmsy";
}
