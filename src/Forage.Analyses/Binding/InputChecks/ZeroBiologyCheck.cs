using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Finds zeros that stand for "not sampled" or "not yet filled in", as they often do in Lowestoft files.
/// </summary>
internal static class ZeroBiologyCheck
{
    public static void Warn(Section species, BoundStock bound)
    {
        Stock stock = bound.Stock;
        WarnOfWeightlessFish(species, stock, bound.Measures.Maturity);
        WarnOfEmptyYears(species, SpeciesKeys.Maturity, bound.Measures.Maturity, "so SSB is 0 there");
        WarnOfEmptyYears(species, SpeciesKeys.M1, stock.M1, "so no fish die of it there");
    }

    /// <summary>
    /// An age that is caught has a weight. The young may truly have none on 1 January, so an age counts only if it is
    /// mature, or has a weight in most years.
    /// </summary>
    private static void WarnOfWeightlessFish(Section species, Stock stock, YearAgeTable? maturity)
    {
        if (stock.Weight is not { } weight)
        {
            return;
        }

        SortedSet<int> years = [];
        SortedSet<int> ages = [];
        foreach (int age in stock.Catch.Ages)
        {
            int[] weightless = [.. stock.Years.Where(year => weight.At(year, age, time: 0) == 0)];
            bool isUsuallyWeighed = 2 * weightless.Length < stock.Years.Count;
            foreach (int year in weightless.Where(year => stock.Catch[year, age] > 0))
            {
                if (isUsuallyWeighed || maturity?[year, age] > 0)
                {
                    years.Add(year);
                    ages.Add(age);
                }
            }
        }

        if (years.Count > 0)
        {
            string message =
                $"is 0 at {Prose.Runs("age", ages)} in {Prose.Runs("year", years)}, although those fish are caught, "
                + "so biomass and SSB leave them out; if 0 means not sampled, fill in a weight";
            species.Warning(ProblemCode.Implausible, SpeciesKeys.Weight, message);
        }
    }

    /// <summary>Warns of years in which a table is 0 at every age, unless all its years are.</summary>
    private static void WarnOfEmptyYears(Section species, Key key, YearAgeTable? table, string consequence)
    {
        if (table is null)
        {
            return;
        }

        int[] empty = [.. table.Years.Where(year => table.Ages.All(age => table[year, age] == 0))];
        if (empty.Length > 0 && empty.Length < table.Years.Count)
        {
            string message =
                $"is 0 at every age in {Prose.Runs("year", empty)}, {consequence}; "
                + "if 0 means not sampled, fill it in";
            species.Warning(ProblemCode.Implausible, key, message);
        }
    }
}
