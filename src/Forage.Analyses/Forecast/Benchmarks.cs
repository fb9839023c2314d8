using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The levels with which a stock's forecast is compared: those given, and otherwise the biomass and SSB of a historical
/// year.
/// </summary>
internal sealed class Benchmarks
{
    private readonly Dictionary<string, double?> given;
    private readonly int year;

    public Benchmarks(Section table, InclusiveRange history)
    {
        given = BenchmarkKeys.BenchmarkValues.ToDictionary(key => key.Name, table.Number);
        year = table.Integer(BenchmarkKeys.BenchmarkYear) ?? history.Last;
        if (!history.Contains(year))
        {
            table.Error(BenchmarkKeys.BenchmarkYear, $"must be one of the years of the assessment, {history}");
        }
    }

    /// <summary>Null for a quantity that has no benchmark.</summary>
    public (double Value, string Basis)? Of(string quantity, StockResult past) =>
        !given.TryGetValue(quantity, out double? value) ? null
        : value is { } level ? (level, "given")
        : quantity is "ssb" or "biomass"
            ? (Array.Find(Indicator.Totals, total => total.Name == quantity)!.InYear(past, year), $"{year}")
        : null;
}
