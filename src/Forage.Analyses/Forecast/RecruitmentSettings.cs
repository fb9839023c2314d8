using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>A stock's <c>recruitment</c> table, which becomes a fit once its history is known.</summary>
internal sealed class RecruitmentSettings : IRecruitmentSource
{
    /// <summary>The median of a state-space fit is of this many recent years, since its recruits may drift.</summary>
    private const int RecentYears = 10;

    private readonly RecruitmentModel model;
    private readonly RecruitDeviations deviations;

    /// <summary>The years from spawning to recruitment.</summary>
    private readonly int lag;

    /// <summary>The standard deviation of lognormal noise; null for that of the residuals.</summary>
    private readonly double? sigma;

    /// <summary>The years of the recruits that are fitted.</summary>
    private readonly InclusiveRange years;

    /// <summary>The curve's a, b and g, as far as it has them; empty if they are to be fitted.</summary>
    private readonly double[] givenParameters;

    /// <param name="table">The stock's table.</param>
    /// <param name="stock">The stock.</param>
    /// <param name="prefersRecentYears">Whether the median is of recent years, unless the table names others.</param>
    public RecruitmentSettings(Section table, BoundStock stock, bool prefersRecentYears)
    {
        model = table.Choice<RecruitmentModel>(RecruitmentKeys.Model);
        lag = table.Integer(RecruitmentKeys.Lag) ?? Math.Max(1, stock.Stock.Ages.First);
        WarnOfLaterSpawners(table, stock.Stock.Ages.First);
        deviations = ReadDeviations(table);
        if (deviations == RecruitDeviations.Lognormal && model != RecruitmentModel.Quartiles)
        {
            sigma = table.Number(RecruitmentKeys.Sigma);
        }

        years = ReadYears(table, stock, prefersRecentYears);
        table.NoteDefault(RecruitmentKeys.Lag, lag);
        table.NoteDefault(RecruitmentKeys.Deviations, deviations.ToString());
        table.NoteDefault(RecruitmentKeys.Years, years);
        givenParameters = ReadParameters(table);
        if (givenParameters.Length > 0 && deviations == RecruitDeviations.Resampled)
        {
            table.Warning(
                ProblemCode.Conflict,
                RecruitmentKeys.Deviations,
                "resamples the past's deviations from the given curve, which take the replicates back to the past "
                    + "level of recruits whatever the curve says; \"resampled-centred\" keeps them on the curve"
            );
        }

        if (NeedsSpawners && stock.Lacks(forSsb: true) is { } lacking)
        {
            table.Error(
                ProblemCode.MissingKey,
                RecruitmentKeys.Model,
                $"depends on SSB, which needs the stock's {lacking}"
            );
        }

        table.WarnOfUnread(RecruitmentKeys.Recruitment.Children, "by this model and its deviations");
        if (model == RecruitmentModel.Quartiles && deviations != RecruitDeviations.None)
        {
            const string Reason = "by the quartiles, which have noise of their own; only \"none\" changes them";
            table.WarnOfUnused([RecruitmentKeys.Deviations], Reason);
        }
    }

    private bool NeedsSpawners => model != RecruitmentModel.Median;

    /// <summary>
    /// The recruits R(y), in thousands, each with the SSB S(y − lag) that spawned them, in tonnes. S is NaN before the
    /// history.
    /// </summary>
    public static StockRecruitPair[] PairsOf(StockResult history, InclusiveRange years, int lag)
    {
        InclusiveRange assessed = history.Stock.Years;
        List<StockRecruitPair> pairs = [];
        foreach (int year in years.Overlap(assessed))
        {
            int spawningYear = year - lag;
            double ssb = assessed.Contains(spawningYear) ? Indicator.Ssb.InYear(history, spawningYear) : double.NaN;
            double recruits = Indicator.Recruits.InYear(history, year);
            pairs.Add(new StockRecruitPair(year, ssb, recruits));
        }

        return [.. pairs];
    }

    /// <summary>
    /// Every model that the pairs allow, each fitted only when it is asked for. AIC compares fits to the same data, so
    /// all take the pairs that have spawners, if there are any.
    /// </summary>
    public static IEnumerable<StockRecruitFit> EveryModel(StockRecruitPair[] pairs, StockRecruitFit? chosen)
    {
        StockRecruitPair[] withSpawners = Array.FindAll(pairs, pair => pair.Ssb > 0);
        StockRecruitPair[] common = withSpawners.Length > 0 ? withSpawners : pairs;
        foreach (RecruitmentModel candidate in Enum.GetValues<RecruitmentModel>())
        {
            bool isAlreadyFitted = candidate == chosen?.Model && chosen.Pairs.Length == common.Length;
            StockRecruitFit? fit = isAlreadyFitted ? chosen : StockRecruitFit.Of(candidate, common);
            if (fit is not null)
            {
                yield return fit;
            }
        }
    }

    public FittedRecruitment Fit(AssessmentResult basis, int stock, int lastKnownYear, RandomStream? random)
    {
        StockRecruitPair[] pairs = PairsOf(basis.Stocks[stock], years, lag);
        StockRecruitFit? chosen = ChosenFit(pairs);
        if (chosen is not null && random is not null && givenParameters.Length == 0)
        {
            chosen = RecruitmentResampling.Draw(chosen, random);
        }

        Recruitment? recruitment = chosen is null
            ? null
            : new Recruitment(chosen, lag, deviations, sigma ?? chosen.Sigma());
        return new FittedRecruitment(recruitment, EveryModel(pairs, chosen)) { IsGiven = givenParameters.Length > 0 };
    }

    private void WarnOfLaterSpawners(Section table, int firstAge)
    {
        if (lag == 0 && firstAge > 0 && NeedsSpawners)
        {
            table.Warning(
                ProblemCode.Implausible,
                RecruitmentKeys.Lag,
                $"pairs recruits of age {firstAge} with the SSB of their own year, which cannot have spawned them; "
                    + $"their parents are those of lag = {firstAge}"
            );
        }
    }

    private RecruitDeviations ReadDeviations(Section table)
    {
        if (table.Has(RecruitmentKeys.Deviations))
        {
            return table.Choice<RecruitDeviations>(RecruitmentKeys.Deviations);
        }

        if (model != RecruitmentModel.Median)
        {
            return RecruitDeviations.Lognormal;
        }

        // Past deviations from a given level hold its gap from the past level, and would cancel it.
        bool levelIsGiven = table.Has(RecruitmentKeys.CurveParameters[0]);
        return levelIsGiven ? RecruitDeviations.ResampledCentred : RecruitDeviations.Resampled;
    }

    private InclusiveRange ReadYears(Section table, BoundStock stock, bool prefersRecentYears)
    {
        InclusiveRange history = stock.Stock.Years;
        int firstEstimated = history.First + (NeedsSpawners ? lag : Math.Min(lag, 1));

        // Back-filled recruits of the last years only repeat earlier ones.
        int lastEstimated = history.Last - stock.RepeatedRecruitYears;
        if (prefersRecentYears && !NeedsSpawners)
        {
            firstEstimated = Math.Max(firstEstimated, lastEstimated - RecentYears + 1);
        }

        InclusiveRange fitted = table.Range(RecruitmentKeys.Years) ?? new InclusiveRange(firstEstimated, lastEstimated);
        if (table.Has(RecruitmentKeys.Years) && !history.Covers(fitted))
        {
            table.Error(
                ProblemCode.OutOfRange,
                RecruitmentKeys.Years,
                $"must lie within the years of the assessment, {history}"
            );
        }

        return fitted;
    }

    private double[] ReadParameters(Section table)
    {
        int count = model == RecruitmentModel.Quartiles ? 0 : StockRecruitFit.ParameterCount(model);
        NumberKey[] keys = RecruitmentKeys.CurveParameters[..count];
        double[] given = [.. keys.Select(key => table.Number(key)).OfType<double>()];

        NumberKey? firstMissing = Array.Find(keys, key => !table.Has(key));
        if (firstMissing is not null && keys.Any(key => table.Has(key)))
        {
            table.Error(
                ProblemCode.MissingKey,
                firstMissing,
                "is missing: give all of the curve's parameters, or none to have them fitted"
            );
        }

        return given;
    }

    /// <summary>The stock's model; null if the pairs are too few for its parameters or for its noise.</summary>
    private StockRecruitFit? ChosenFit(StockRecruitPair[] pairs)
    {
        StockRecruitFit? fit = givenParameters.Length == 0 ? StockRecruitFit.Of(model, pairs) : GivenCurve(pairs);
        bool needsResiduals = deviations != RecruitDeviations.None && sigma is null;
        return needsResiduals && fit?.Pairs.Length == 0 ? null : fit;
    }

    private StockRecruitFit GivenCurve(StockRecruitPair[] pairs)
    {
        StockRecruitPair[] usable = Array.FindAll(pairs, pair => pair.Recruits > 0 && (pair.Ssb > 0 || !NeedsSpawners));
        double a = givenParameters[0];
        double b = givenParameters.Length > 1 ? givenParameters[1] : double.NaN;
        double g = givenParameters.Length > 2 ? givenParameters[2] : double.NaN;
        return new StockRecruitFit(model, usable, a, b, g);
    }
}

/// <summary>A stock's recruitment, fitted to its history.</summary>
/// <param name="Chosen">The model that its settings choose; null if the history is too short for it.</param>
/// <param name="EveryModel">The fits of all models, which are made as they are read.</param>
internal sealed record FittedRecruitment(Recruitment? Chosen, IEnumerable<StockRecruitFit> EveryModel)
{
    /// <summary>Whether the chosen model is the assessment's own process, and so none of the others.</summary>
    public bool IsOfAssessment { get; init; }

    /// <summary>Whether the project gives the chosen model's parameters.</summary>
    public bool IsGiven { get; init; }
}
