using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>A stock's <c>recruitment</c> table, which becomes a fit once its history is known.</summary>
internal sealed class RecruitmentSettings
{
    private readonly RecruitmentModel model;
    private readonly InclusiveRange years;
    private readonly int lag;
    private readonly double? sigma;
    private readonly double[] given;

    public RecruitmentSettings(Section table, BoundStock bound)
    {
        model = table.Choice<RecruitmentModel>(RecruitmentKeys.Model);
        lag = table.Integer(RecruitmentKeys.Lag) ?? Math.Max(1, bound.Stock.Ages.First);
        Deviations =
            table.Has(RecruitmentKeys.Deviations) ? table.Choice<RecruitDeviations>(RecruitmentKeys.Deviations)
            : model == RecruitmentModel.Median ? RecruitDeviations.Resampled
            : RecruitDeviations.Lognormal;
        sigma =
            Deviations == RecruitDeviations.Lognormal && model != RecruitmentModel.Quartiles
                ? table.Number(RecruitmentKeys.Sigma)
                : null;

        // Back-filled recruits of the last years only repeat earlier ones.
        InclusiveRange all = bound.Stock.Years,
            estimated =
                new(all.First + (model == RecruitmentModel.Median ? 1 : lag), all.Last - bound.RepeatedRecruitYears);
        years = table.Range(RecruitmentKeys.Years) ?? estimated;
        if (!all.Covers(years) && table.Has(RecruitmentKeys.Years))
        {
            table.Error(RecruitmentKeys.Years, $"must lie within the years of the assessment, {all}");
        }

        NumberKey[] parameters =
        [
            .. ((NumberKey[])[RecruitmentKeys.A, RecruitmentKeys.B, RecruitmentKeys.G]).Take(
                model == RecruitmentModel.Quartiles ? 0 : new StockRecruitFit(model, [], 1).Parameters
            ),
        ];
        given = [.. parameters.Select(table.Number).OfType<double>()];
        if (parameters.Any(key => table.Has(key)) && parameters.FirstOrDefault(key => !table.Has(key)) is { } missing)
        {
            table.Error(missing, "is missing: give all of the curve's parameters, or none to have them fitted");
        }

        if (model != RecruitmentModel.Median && bound.Lacks(forSsb: true) is { } lacking)
        {
            table.Error(RecruitmentKeys.Model, $"depends on SSB, which needs the stock's {lacking}");
        }

        table.WarnOfUnread(RecruitmentKeys.Recruitment.Children, "by this model and its deviations");
    }

    public RecruitDeviations Deviations { get; }

    /// <summary>
    /// The stock's own model, and every model that the pairs allow. The others are fitted only when they are listed.
    /// </summary>
    public (Recruitment? Own, IEnumerable<StockRecruitFit> All) Fit(StockResult past)
    {
        InclusiveRange history = past.Stock.Years;
        StockRecruitPair[] pairs =
        [
            .. years
                .Overlap(history)
                .Select(year => new StockRecruitPair(
                    year,
                    history.Contains(year - lag) ? past.Stock.Ages.Sum(age => past.Ssb(year - lag, age)) : double.NaN,
                    past.Estimate.N[year, past.Stock.Ages.First]
                )),
        ];
        StockRecruitFit? own =
            given.Length == 0
                ? StockRecruitFit.Of(model, pairs)
                : new(
                    model,
                    Array.FindAll(pairs, pair =>
                        pair.Recruits > 0 && (pair.Ssb > 0 || model == RecruitmentModel.Median)
                    ),
                    given[0],
                    given.Length > 1 ? given[1] : double.NaN,
                    given.Length > 2 ? given[2] : double.NaN
                );
        if (own?.Pairs.Length == 0 && Deviations != RecruitDeviations.None && sigma is null)
        {
            own = null;
        }

        // AIC compares fits to the same pairs only.
        StockRecruitPair[] common = Array.Exists(pairs, pair => pair.Ssb > 0)
            ? Array.FindAll(pairs, pair => pair.Ssb > 0)
            : pairs;
        IEnumerable<StockRecruitFit> all = Enum.GetValues<RecruitmentModel>()
            .Select(one => one == model && own?.Pairs.Length == common.Length ? own : StockRecruitFit.Of(one, common))
            .OfType<StockRecruitFit>();
        return (own is null ? null : new(own, lag, Deviations, sigma ?? own.Sigma()), all);
    }
}
