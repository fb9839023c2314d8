using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>Finds the years that a VPA can assess. It cannot step over a year that lacks a catch or M.</summary>
internal static class CompleteYears
{
    /// <summary>A run of this many years is long enough to be preferred to a longer, earlier one.</summary>
    private const int UsefulYears = 5;

    private const int YearAxis = 0;

    /// <summary>The latest run of years without a gap that is long enough to be of use, or else the longest.</summary>
    public static InclusiveRange Choose(InclusiveRange years, IEnumerable<int> gaps)
    {
        List<InclusiveRange> runs = RunsBetween(years, gaps.Where(gap => years.Contains(gap)).Distinct());
        InclusiveRange longest = runs.MaxBy(run => run.Count);
        return runs.LastOrDefault(run => run.Count >= UsefulYears, defaultValue: longest);
    }

    /// <summary>The years for which a table by year has no row, or a blank cell. A mistyped cell is no gap.</summary>
    public static IEnumerable<int> GapsIn(Quantity? table, InclusiveRange years)
    {
        if (table is null || !table.Varies(YearAxis) || table.ListAxis is not null)
        {
            return [];
        }

        ILookup<int, Datum> byYear = table.Written.ToLookup(cell => cell.Key[YearAxis], cell => cell.Value);
        return years.Where(year => !byYear.Contains(year) || byYear[year].Any(IsBlank));
    }

    private static bool IsBlank(Datum cell) => double.IsNaN(cell.Value) && !cell.IsFaulty;

    /// <summary>The runs of years before, between and after the gaps. Some may be empty.</summary>
    private static List<InclusiveRange> RunsBetween(InclusiveRange years, IEnumerable<int> gaps)
    {
        List<InclusiveRange> runs = [];
        int start = years.First;
        foreach (int gap in gaps.Order())
        {
            runs.Add(new InclusiveRange(start, gap - 1));
            start = gap + 1;
        }

        runs.Add(new InclusiveRange(start, years.Last));
        return runs;
    }
}
