using Forage.Analyses.Core;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>
/// The yearly residuals of a statistical fit: of each total, and of the mean age of each composition.
/// </summary>
internal static class StatisticalResiduals
{
    /// <summary>
    /// Each year's F is free to follow its catch. Residuals below this share of their assumed standard deviation are
    /// then what the other data pull out of the fit, which runs in waves along the cohorts even if the model is right.
    /// </summary>
    private const double NegligibleShareOfCatchError = 0.75;

    /// <summary>By stock. A run at the start values has fitted nothing, and has none.</summary>
    public static ResidualSeries[] Of(StatisticalResult fit)
    {
        if (!fit.Input.Fits)
        {
            return [];
        }

        var totals = fit.FittedTotals().GroupBy(total => total.Datum.Fleet).ToLookup(fleet => fleet.Key.Stock);
        var ages = fit.FittedAges().GroupBy(share => share.Datum.Fleet).ToLookup(fleet => fleet.Key.Stock);
        List<ResidualSeries> series = [];
        foreach (int stock in fit.Input.StockIndices)
        {
            var weighted = totals[stock].Where(fleet => fit.Input.ObservationsOf(fleet.Key).Lambda > 0);
            series.AddRange(weighted.Select(fleet => OfTotals(fit.Input, fleet.Key, fleet)));
            series.AddRange(ages[stock].Select(fleet => OfMeanAges(fit.Input, fleet.Key, fleet)));
        }

        return [.. series];
    }

    /// <summary>ln(observed ÷ fitted).</summary>
    private static ResidualSeries OfTotals(
        StatisticalInput input,
        FleetKey fleet,
        IEnumerable<FittedDatum<TotalDatum>> totals
    )
    {
        static YearlyResidual Residual(FittedDatum<TotalDatum> total) =>
            new(total.Datum.Year, Math.Log(total.Datum.Observed / total.Fitted));

        // The weight of a squared log residual is λ = 1/(2·sd²).
        double sd = 1 / Math.Sqrt(2 * input.ObservationsOf(fleet).Lambda);
        double followedByF = fleet.Survey is null ? NegligibleShareOfCatchError * sd : 0;
        YearlyResidual[] residuals = [.. totals.Select(Residual).OrderBy(residual => residual.Year)];
        return new ResidualSeries(input.NameOf(fleet.Stock), fleet.Name, ResidualSeries.Total, residuals)
        {
            Negligible = Math.Max(ResidualSeries.ExactFit, followedByF),
        };
    }

    /// <summary>Σ age·(observed − fitted proportion), in years.</summary>
    private static ResidualSeries OfMeanAges(
        StatisticalInput input,
        FleetKey fleet,
        IEnumerable<FittedDatum<AgeDatum>> proportions
    )
    {
        static YearlyResidual Residual(IGrouping<int, FittedDatum<AgeDatum>> year) =>
            new(year.Key, year.Sum(share => share.Datum.Age * (share.Datum.Observed - share.Fitted)));

        var years = proportions.GroupBy(share => share.Datum.Year).OrderBy(year => year.Key);
        YearlyResidual[] residuals = [.. years.Select(Residual)];
        return new ResidualSeries(input.NameOf(fleet.Stock), fleet.Name, ResidualSeries.MeanAge, residuals);
    }
}
