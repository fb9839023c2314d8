using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The <c>fishing</c> table of a stock without ages: which key sets its removals in which years.
/// </summary>
internal sealed class FishingWithoutAges
{
    /// <summary>Without ages, a list under <c>f</c> runs over the years.</summary>
    public static readonly QuantityKey YearlyF = new(
        FishingKeys.F.Name,
        [Year],
        FishingKeys.FBounds,
        FishingKeys.F.Help,
        unit: null,
        ScenarioKeys.During
    );

    /// <summary>The keys that give a number for each year.</summary>
    public static readonly QuantityKey[] Kinds =
    [
        YearlyF,
        FishingKeys.FMultiplier,
        FishingKeys.MeanF,
        FishingKeys.Quota,
    ];

    private readonly List<Period> periods = [];

    /// <summary>Reads and checks the keys among <see cref="Kinds"/>.</summary>
    /// <param name="table">Null if the scenario has none for the stock.</param>
    /// <param name="scenario">Reads the analysis's scenario.</param>
    /// <param name="reader">Reads the stock's quantities.</param>
    public FishingWithoutAges(Section? table, ScenarioReader scenario, QuantityReader reader)
    {
        foreach (QuantityKey kind in Kinds)
        {
            if (scenario.Read(table, kind, reader) is { } given)
            {
                Add(table!, new Period(kind, given.Years, given.Values));
            }
        }
    }

    public IReadOnlyList<Period> Periods => periods;

    /// <summary>Null in a year for which no removal is set.</summary>
    public Period? PeriodOf(int year) => periods.Find(period => period.Years.Contains(year));

    /// <summary>The number that a key gives for a year; null unless that key sets the year's removals.</summary>
    public double? ValueOf(QuantityKey kind, int year)
    {
        Period? period = PeriodOf(year);
        return period?.Kind == kind ? period.Values![year] : null;
    }

    /// <summary>Refuses a period that shares a year with an earlier one.</summary>
    public void Add(Section table, Period period)
    {
        if (periods.Find(other => other.Years.Overlap(period.Years).Count > 0) is { } earlier)
        {
            int year = period.Years.First;
            table.Error(
                ProblemCode.Conflict,
                period.Kind,
                $"and {earlier.Kind.Name} both set the removals of {earlier.Years.Overlap(period.Years)}; "
                    + $"give each its own years, as in {{ value = 1, years = [{year}, {year}] }}"
            );
        }

        periods.Add(period);
    }

    /// <summary>Some years in which one key sets the removals. A harvest rule has no values.</summary>
    internal sealed record Period(Key Kind, InclusiveRange Years, Quantity? Values);
}
