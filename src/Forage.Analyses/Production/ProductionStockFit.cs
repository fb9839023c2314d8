using Forage.Analyses.Core;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The stock of a production fit as peels and profiles know it.</summary>
internal static class ProductionStockFit
{
    /// <summary>A fit needs an index or a biomass, so it is always tuned.</summary>
    public static StockFit Of(ProductionFit fit, ProductionPath path)
    {
        ProductionInput input = fit.Input;
        bool hasMsy = input.Curve != ProductionCurve.External;
        return new StockFit(input.Name, input.Years, (indicator, year, _) => Total(fit, path, indicator, year))
        {
            IsTuned = true,
            Indices = [.. Indices(fit)],
            Ratios = hasMsy ? StockStatus.Ratios : [],
            Estimates = [.. ProductionFigures.Estimates(fit)],
            IsBiomassGiven = input.IsOneStepAhead && input.Given?.Origin is null,
            LacksLastF = input.ObservesBiomass,
        };
    }

    /// <summary>A stock without ages has only a biomass and an F, and their ratios to its reference points.</summary>
    private static double Total(ProductionFit fit, ProductionPath path, Indicator indicator, int year)
    {
        int t = year - fit.Input.Years.First;
        if (indicator == Indicator.Biomass)
        {
            return path.Biomass[t];
        }

        if (indicator == Indicator.MeanF)
        {
            return path.F[t];
        }

        if (fit.Input.Curve == ProductionCurve.External || !StockStatus.Ratios.Contains(indicator))
        {
            return double.NaN;
        }

        StatusKind kind = indicator == StockStatus.BOverBmsy ? StatusKind.Biomass : StatusKind.Fishing;
        return ProductionFigures.Status(fit, kind, year);
    }

    /// <summary>
    /// The series whose next year a fit can predict. The external model would need next year's Z. A biomass from
    /// relative F holds half of next year's index, so its last value would be no fair rival to a prediction.
    /// </summary>
    private static IEnumerable<FittedIndex> Indices(ProductionFit fit)
    {
        if (fit.Input.Curve == ProductionCurve.External || fit.Input.Given?.Origin is not null)
        {
            return [];
        }

        return fit.Observations.GroupBy(observation => observation.Series).Select(series => Index(fit, series));
    }

    /// <summary>The last year's harvest is known, so the forecast is q·B(T + 1).</summary>
    private static FittedIndex Index(ProductionFit fit, IGrouping<int, Observation> series)
    {
        ProductionInput input = fit.Input;
        Dictionary<int, double> observed = series.ToDictionary(
            datum => input.Years.First + datum.Year,
            datum => datum.Value
        );
        int last = input.Years.Count - 1;
        double nextBiomass = fit.Dynamics.Step(fit.Values, last, fit.Biomass[last]);
        double forecast = fit.Catchabilities[series.Key] * nextBiomass;
        return new FittedIndex(input.Observed[series.Key].Name, Age: double.NaN, observed, forecast);
    }
}
