using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>Each stock's recruitment by every model, so that the one in use can be judged.</summary>
internal static class RecruitmentTables
{
    private static readonly Column Model = new("model", "", "The recruitment model.");
    private static readonly Column Ssb = new("ssb", "t", "The SSB that spawns the recruits.");

    public static ResultTable[] All(ProjectedStock[] stocks, IEnumerable<StockRecruitFit>[] fits)
    {
        (string Species, string Model, bool InUse, StockRecruitFit Fit)[] all =
        [
            .. from pair in stocks.Zip(fits)
            from fit in pair.Second
            select (
                pair.First.Future.Name,
                fit.Model == RecruitmentModel.BevertonHolt ? "beverton-holt" : fit.Model.ToString().ToLowerInvariant(),
                pair.First.Recruitment?.Fit.Model == fit.Model,
                fit
            ),
        ];
        return
        [
            new(
                "recruitment_fits",
                "Each recruitment model's parameters and fit, all with lognormal errors.",
                [
                    Column.Species,
                    Model,
                    new("in_use", "", "1 for the model of the forecast, else 0."),
                    new("a", "", "For recruits in thousands and SSB in tonnes."),
                    new("b", "", "Likewise."),
                    new("g", "", "Shepherd's exponent."),
                    new("pairs", "", "How many years are fitted."),
                    new("sigma", "", "The standard deviation of the log residuals."),
                    new("r_squared", "", "The share of the variance of ln R that is explained."),
                    new("autocorrelation", "", "Of the log residuals, one year apart."),
                    new("aic", "", "Lower is better; empty for the quartiles, which have another error law."),
                    new("caveat", "", "Why the parameters are not to be trusted."),
                ],
                from one in all
                let fit = one.Fit
                select (Cell[])
                    [
                        one.Species,
                        one.Model,
                        one.InUse ? 1 : 0,
                        fit.A,
                        fit.B,
                        fit.G,
                        fit.Pairs.Length,
                        fit.Sigma(),
                        fit.RSquared(),
                        fit.Autocorrelation(),
                        fit.Aic(),
                        fit.Caveat,
                    ]
            ),
            new(
                "recruitment",
                "The historical recruits beside each model.",
                [
                    Column.Species,
                    Model,
                    Column.Year,
                    Ssb,
                    new("recruits", "thousands", "Numbers at the first age on 1 January."),
                    new("fitted", "thousands", "The model's median."),
                    new("residual", "", "ln(observed ÷ fitted)."),
                ],
                from one in all
                from pair in one.Fit.Pairs.Zip(one.Fit.Residuals())
                select (Cell[])
                    [
                        one.Species,
                        one.Model,
                        pair.First.Year,
                        pair.First.Ssb,
                        pair.First.Recruits,
                        one.Fit.Predict(pair.First.Ssb),
                        pair.Second,
                    ]
            ),
            new(
                "recruitment_curves",
                "Each model's median recruitment, from no spawners to a tenth more than were ever seen.",
                [Column.Species, Model, Ssb, new("fitted", "thousands", "The model's median.")],
                from one in all
                where one.Fit.Pairs.Any(pair => pair.Ssb > 0)
                from ssb in EvenSpacing.Between(
                    0,
                    1.1 * one.Fit.Pairs.Where(pair => pair.Ssb > 0).Max(pair => pair.Ssb),
                    81
                )
                select (Cell[])[one.Species, one.Model, ssb, one.Fit.Predict(ssb)]
            ),
        ];
    }
}
