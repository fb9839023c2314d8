using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The levels with which the forecast of a stock without ages is compared: those given, the biomass of a historical
/// year unless one is given, and 1 for the ratios to its reference points.
/// </summary>
internal sealed class BiomassBenchmarks
{
    /// <summary>The basis of the level of a ratio to a reference point.</summary>
    public const string Msy = "msy";

    private readonly Dictionary<string, double> givenLevels = [];
    private readonly IProjectableBiomass stock;
    private readonly int? givenYear;

    public BiomassBenchmarks(IProjectableBiomass stock)
    {
        this.stock = stock;
        Section table = stock.Table.ChildOrEmpty(BiomassBenchmarkKeys.Benchmarks);
        foreach (NumberKey key in BiomassBenchmarkKeys.Levels)
        {
            if (table.Number(key) is { } level)
            {
                givenLevels[key.Name] = level;
            }
        }

        givenYear = table.Integer(BiomassBenchmarkKeys.Year);
        if (givenYear is { } year && !stock.Years.Contains(year))
        {
            string message = $"must be one of the years of the assessment, {stock.Years}";
            table.Error(ProblemCode.OutOfRange, BiomassBenchmarkKeys.Year, message);
        }

        if (table.Has(BiomassQuantity.Biomass.Name))
        {
            table.WarnOfUnused([BiomassBenchmarkKeys.Year], "where biomass is given");
        }
    }

    /// <summary>Null for a quantity that has no benchmark.</summary>
    public Benchmark? Of(BiomassQuantity quantity, IBiomassHistory history)
    {
        if (givenLevels.TryGetValue(quantity.Name, out double level))
        {
            return new Benchmark(level, Benchmark.Given);
        }

        if (quantity == BiomassQuantity.BOverBmsy || quantity == BiomassQuantity.FOverFmsy)
        {
            return new Benchmark(Level: 1, Msy);
        }

        return quantity == BiomassQuantity.Biomass ? OfPastBiomass(history) : null;
    }

    private Benchmark OfPastBiomass(IBiomassHistory history)
    {
        int year = givenYear ?? stock.Years.Last(candidate => double.IsFinite(history.Biomass(candidate)));
        if (double.IsNaN(history.Biomass(year)))
        {
            string message = $"benchmarks.year is {year}, but the fit has no biomass for that year";
            throw new ModelInputException(Finding.Error(stock.Species, "harvest", message));
        }

        return new Benchmark(history.Biomass(year), $"{year}");
    }
}
