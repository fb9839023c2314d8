using Forage.Models.Numerics;

namespace Forage.Models.StateSpace;

/// <summary>The quantities that get a standard error. All but M2 are estimated on the log scale.</summary>
internal enum ReportedKind
{
    LogSsb,
    LogBiomass,
    LogMeanF,
    LogYield,
    LogN,
    LogF,
    M2,
}

/// <summary>One of them for one stock and year.</summary>
/// <param name="Stock">The stock's name.</param>
/// <param name="Kind">The quantity.</param>
/// <param name="Year">The year.</param>
/// <param name="Age">Null for a quantity of the whole stock.</param>
internal readonly record struct ReportedKey(string Stock, ReportedKind Kind, int Year, int? Age = null);

/// <summary>
/// The value at the mode, without a correction for bias. The standard error is NaN if none was computed.
/// </summary>
internal readonly record struct ReportedEstimate(ReportedKey Key, double Value, double StandardError);

/// <summary>Records the quantities that a fit reports.</summary>
internal static class ReportedQuantities
{
    /// <summary>Each as a stored formula: by stock, and then by year.</summary>
    public static List<(ReportedKey Key, Formula Value)> Record(StateSpaceEquations equations)
    {
        List<(ReportedKey Key, Formula Value)> all = [];
        foreach (StockEquations stock in equations.Stocks)
        {
            foreach (int year in stock.Input.Years)
            {
                foreach ((ReportedKind kind, int? age, Formula value) in OfYear(stock, year, equations.Input))
                {
                    all.Add((new ReportedKey(stock.Name, kind, year, age), value.Stored()));
                }
            }
        }

        return all;
    }

    private static IEnumerable<(ReportedKind, int?, Formula)> OfYear(
        StockEquations stock,
        int year,
        StateSpaceInput input
    )
    {
        yield return (ReportedKind.LogSsb, null, stock.LogSsb(year));
        yield return (ReportedKind.LogBiomass, null, Formula.Log(stock.Biomass(year)));
        yield return (ReportedKind.LogMeanF, null, stock.LogMeanF(year));
        yield return (ReportedKind.LogYield, null, Formula.Log(stock.Yield(year)));
        foreach (int age in stock.Input.Ages)
        {
            yield return (ReportedKind.LogN, age, stock.LogN(year, age));
            if (stock.IsFished(age))
            {
                yield return (ReportedKind.LogF, age, stock.LogF(year, age));
            }

            if (input.IsEaten(stock.Position))
            {
                yield return (ReportedKind.M2, age, stock.M2(year, age));
            }
        }
    }
}
