using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// <c>estimates.csv</c> of a state-space fit. Its numbers and F at age are in <see cref="StatesTable"/>.
/// </summary>
internal static class StateSpaceEstimatesTable
{
    public static ResultTable Of(StateSpaceResult fit) => EstimatesTable.Schema.WithRows(Rows(fit));

    /// <summary>A stock without weights or maturity has no rows for what needs them.</summary>
    private static IEnumerable<Cell[]> Rows(StateSpaceResult fit)
    {
        Dictionary<string, int> recruitAges = fit.Input.Stocks.ToDictionary(
            stock => stock.Name,
            stock => stock.Ages.First
        );
        foreach (ReportedEstimate estimate in fit.Estimates().Where(estimate => !double.IsNaN(estimate.Value)))
        {
            string? quantity = estimate.Key.Kind switch
            {
                ReportedKind.LogSsb => EstimatesTable.Ssb,
                ReportedKind.LogBiomass => EstimatesTable.Biomass,
                ReportedKind.LogMeanF => EstimatesTable.MeanF,
                ReportedKind.LogYield => EstimatesTable.Yield,
                ReportedKind.LogN when estimate.Key.Age == recruitAges[estimate.Key.Stock] => EstimatesTable.Recruits,
                ReportedKind.M2 => EstimatesTable.M2,
                _ => null,
            };
            if (quantity is not null)
            {
                yield return Row(quantity, estimate);
            }
        }
    }

    /// <summary>
    /// With h the logarithm of the estimate, the interval is exp(h ± 1.96·se of h), and the standard error of the
    /// estimate is e^h·(se of h).
    /// </summary>
    private static Cell[] Row(string quantity, ReportedEstimate estimate)
    {
        ReportedKey key = estimate.Key;
        bool isLogarithm = key.Kind != ReportedKind.M2;
        double value = isLogarithm ? Math.Exp(estimate.Value) : estimate.Value;
        double error = isLogarithm ? value * estimate.StandardError : estimate.StandardError;
        double factor = value > 0 ? Math.Exp(EstimatesTable.Z95 * error / value) : 1;
        double age = isLogarithm ? double.NaN : key.Age!.Value;
        return [key.Stock, key.Year, quantity, age, "", value, error, value / factor, value * factor];
    }
}
