using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>Finds a catch or a biomass beyond any on Earth.</summary>
internal static class TonnageCheck
{
    /// <summary>The largest catch of one stock in a year, of Peruvian anchoveta, was about 13 million tonnes.</summary>
    public static readonly TonnageLimit Catch = new(Tonnes: 15e6, Of: "any stock has yielded in a year");

    /// <summary>The largest fished stocks reach a few tens of millions of tonnes.</summary>
    public static readonly TonnageLimit Stock = new(Tonnes: 1e8, Of: "any stock of fish weighs");

    /// <summary>Food may be the plankton of a whole sea, and Antarctic krill weigh about 400 million tonnes.</summary>
    public static readonly TonnageLimit Food = new(Tonnes: 1e9, Of: "the food of any sea weighs");

    /// <summary>Units mostly differ a thousandfold.</summary>
    private const double UnitStep = 1000;

    /// <summary>
    /// Checks tonnes that are given by year, and perhaps by season. A step in them names its years better, so it is
    /// looked for first.
    /// </summary>
    public static void WarnOfGiven(KeyWithUnit key, Quantity? tonnes, InclusiveRange? years, TonnageLimit limit)
    {
        if (tonnes is null || years is null || StepCheck.Warn(tonnes, years, key.Parent.Problems, key))
        {
            return;
        }

        // A list by season is labelled from 0 as it is written, and from 1 as it is read.
        int[] seasons = [.. tonnes.Written.Select(cell => cell.Key.B + (tonnes.ListAxis == 1 ? 1 : 0)).Distinct()];
        double Greatest(int year) => seasons.Select(season => tonnes[year, season]).DefaultIfEmpty().Max();

        Warn(key, years.Value, Greatest, limit, key.Remedy(UnitStep));
    }

    /// <summary>Checks tonnes that are the product of numbers and weights.</summary>
    public static void WarnOfProduct(
        KeyWithUnit numbers,
        KeyWithUnit weight,
        InclusiveRange years,
        Func<int, double> tonnes,
        TonnageLimit limit
    ) => Warn(numbers, years, tonnes, limit, UnitSuspects.Describe([(numbers, UnitStep), (weight, UnitStep)]));

    private static void Warn(
        KeyWithUnit key,
        InclusiveRange years,
        Func<int, double> tonnes,
        TonnageLimit limit,
        string remedy
    )
    {
        int[] oddYears = [.. years.Where(year => tonnes(year) > limit.Tonnes)];
        if (oddYears.Length > 0)
        {
            string millions = Prose.Number(oddYears.Max(tonnes) / 1e6, digits: 3);
            key.Warn(
                $"comes to as much as {millions} million tonnes in {Prose.Runs("year", oddYears)}, "
                    + $"more than {limit.Of}; {remedy}"
            );
        }
    }
}

/// <summary>The most that something can weigh.</summary>
/// <param name="Tonnes">The limit.</param>
/// <param name="Of">What it is, as the words after "more than".</param>
internal sealed record TonnageLimit(double Tonnes, string Of);
