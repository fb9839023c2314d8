using Forage.Analyses.Core;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The residuals of a production fit, for the runs tests.</summary>
internal static class ProductionResiduals
{
    /// <summary>A series for each index, or for the biomass.</summary>
    public static ResidualSeries[] Of(ProductionFit fit)
    {
        IEnumerable<int> rows = Enumerable.Range(0, fit.Observations.Length);
        return [.. rows.GroupBy(row => fit.Observations[row].Series).Select(series => OfSeries(fit, series))];
    }

    private static ResidualSeries OfSeries(ProductionFit fit, IGrouping<int, int> rows)
    {
        ProductionInput input = fit.Input;
        YearlyResidual Residual(int row) => new(input.Years.First + fit.Observations[row].Year, fit.Residuals[row]);

        // One step ahead the residuals are in tonnes, and not relative.
        double scale = input.IsOneStepAhead ? rows.Average(row => fit.Observations[row].Value) : 1;
        return new ResidualSeries(
            input.Name,
            input.Observed[rows.Key].Name,
            ResidualSeries.Total,
            [.. rows.Select(Residual)]
        )
        {
            Negligible = ResidualSeries.ExactFit * scale,
        };
    }
}
