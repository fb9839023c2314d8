using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>Fits the columns of an index to the ages of its stock, and names what is left out.</summary>
internal static class IndexTrimming
{
    /// <summary>
    /// The index with NaN where it is missing, columns beyond the stock's plus group added into it, and other ages that
    /// the stock lacks left out. Null if nothing of it can be used.
    /// </summary>
    public static AbundanceIndex? WithinAgesOf(Stock stock, AbundanceIndex index, Section table)
    {
        YearAgeTable values = index.Values;
        InclusiveRange kept = values.Ages.Overlap(stock.Ages);
        if (kept.Count == 0)
        {
            ReportNoColumn(stock, index, table);
            return null;
        }

        int oldestUsed = stock.HasPlusGroup ? values.Ages.Last : kept.Last;
        WarnOfUnusedAges(stock, [.. values.Ages.Where(age => age < kept.First || age > oldestUsed)], table);

        double Observed(int year, int age) => values[year, age] >= 0 ? values[year, age] : double.NaN;

        var lastColumn = new InclusiveRange(kept.Last, oldestUsed);
        double Gathered(int year, int age) =>
            age < kept.Last ? Observed(year, age) : lastColumn.Sum(older => Observed(year, older));

        bool IsPartlyBlank(int year) =>
            double.IsNaN(Gathered(year, kept.Last)) && lastColumn.Any(age => Observed(year, age) > 0);

        WarnOfPartlyBlankYears(lastColumn, [.. values.Years.Overlap(stock.Years).Where(IsPartlyBlank)], table);
        AbundanceIndex trimmed = index with { Values = new YearAgeTable(values.Years, kept, Gathered) };
        bool keepsLastColumn = oldestUsed == values.Ages.Last;
        return keepsLastColumn ? trimmed : trimmed with { LastColumnThroughAge = null, Selectivity = null };
    }

    /// <summary>A sum over ages cannot be trimmed, so one that starts below the stock's ages is refused.</summary>
    private static void ReportNoColumn(Stock stock, AbundanceIndex index, Section table)
    {
        InclusiveRange lastColumn = index.AgesOf(index.Values.Ages.Last);
        if (lastColumn.Overlap(stock.Ages).Count == 0)
        {
            table.TableWarning(
                ProblemCode.UnusedData,
                $"{table.Path} is not used: it has {Prose.Runs("age", index.Values.Ages)}, "
                    + $"but the stock has only {stock.Ages}"
            );
            return;
        }

        table.TableError(
            ProblemCode.Conflict,
            $"{table.Path} sums the ages from {lastColumn.First}, but the stock has only {stock.Ages}; "
                + $"start its ages at {stock.Ages.First}, or lower the stock's {SpeciesKeys.FirstAge.Name}"
        );
    }

    private static void WarnOfUnusedAges(Stock stock, int[] ages, Section table)
    {
        if (ages.Length == 0)
        {
            return;
        }

        bool hasTotal = table.Table.Find([SurveyKeys.OfIndex.Name, SurveyKeys.Total.Name]) is not null;
        string caveat = hasTotal ? "; its total must not count them either" : "";
        table.TableWarning(
            ProblemCode.UnusedData,
            $"{table.Path} is not used at {Prose.Runs("age", ages)}: the stock has only ages {stock.Ages}{caveat}"
        );
    }

    private static void WarnOfPartlyBlankYears(InclusiveRange gatheredAges, int[] years, Section table)
    {
        if (years.Length > 0)
        {
            table.TableWarning(
                ProblemCode.UnusedData,
                $"{table.Path} is not used at ages {gatheredAges} in {Prose.Runs("year", years)}: they add up to "
                    + "the plus group, and some are missing; write 0 where none were caught"
            );
        }
    }
}
