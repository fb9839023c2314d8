using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The levels with which a stock's forecast is compared: those given, and otherwise the biomass and SSB of a historical
/// year.
/// </summary>
internal sealed class BenchmarkSettings
{
    private static readonly Indicator[] TakenFromHistory = [Indicator.Biomass, Indicator.Ssb];

    private readonly Dictionary<string, double> givenLevels = [];
    private readonly int year;

    public BenchmarkSettings(Section table, InclusiveRange history, int lastCatchYear)
    {
        foreach (NumberKey key in BenchmarkKeys.Levels)
        {
            double? level = table.Number(key);
            if (level is not null)
            {
                givenLevels[key.Name] = level.Value;
            }
        }

        year = table.Integer(BenchmarkKeys.Year) ?? lastCatchYear;
        table.NoteDefault(BenchmarkKeys.Year, year);
        if (!history.Contains(year))
        {
            table.Error(
                ProblemCode.OutOfRange,
                BenchmarkKeys.Year,
                $"must be one of the years of the assessment, {history}"
            );
        }
    }

    /// <summary>Null for a quantity that has no benchmark.</summary>
    public Benchmark? Of(ProjectedQuantity quantity, StockResult history)
    {
        if (givenLevels.TryGetValue(quantity.Name, out double level))
        {
            return new Benchmark(level, Benchmark.Given);
        }

        Indicator? historical = Array.Find(TakenFromHistory, indicator => indicator.Name == quantity.Name);
        return historical is null ? null : new Benchmark(historical.InYear(history, year), $"{year}");
    }
}
