using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Workbench.Inputs;

/// <summary>How many of a year's cells hold a number.</summary>
internal readonly record struct YearCount(int Year, int Filled, int Cells);

/// <summary>The years in which one kind of data exists.</summary>
/// <param name="Label">What the data are, and whose if there are several owners.</param>
/// <param name="Years">The years that have any numbers; none if it cannot be read, or holds for all years.</param>
/// <param name="HoldsForAllYears">Whether it is given without years.</param>
internal sealed record CoverageRow(string Label, YearCount[] Years, bool HoldsForAllYears = false);

/// <summary>Finds which data exist in which years.</summary>
internal static class Coverage
{
    /// <summary>The length of the path of a key of an owner itself, such as species, cod, m1.</summary>
    private const int OwnKeyDepth = 3;

    /// <summary>
    /// The data of one stock, predator or prey, or with an empty path those of the whole project. The project's rows
    /// leave out what holds for all years, since it may have very many.
    /// </summary>
    public static CoverageRow[] Of(ProjectSettings project, string[] path)
    {
        bool isWholeProject = path.Length == 0;
        IEnumerable<InputSource> sources = InputSources.Under(project, path).Where(MayHaveYears);
        List<CoverageRow> rows = [];
        foreach (var alike in sources.GroupBy(source => LabelOf(source, withOwner: isWholeProject)))
        {
            CoverageRow row = RowOf(alike.Key, [.. alike]);
            bool isOwnKey = alike.Any(source => source.Path.Names.Count == OwnKeyDepth);
            if (!row.HoldsForAllYears || (isOwnKey && !isWholeProject))
            {
                rows.Add(row);
            }
        }

        return [.. rows];
    }

    /// <summary>The tables of analyses are scenarios, and no data.</summary>
    private static bool MayHaveYears(InputSource source) =>
        source.Path.Names[0] != AnalysisKeys.Analyses.Name && source.Key?.Dimensions.Contains(Dimension.Year) != false;

    /// <summary>The parameters of a curve share the label of the quantity that they give.</summary>
    private static string LabelOf(InputSource source, bool withOwner)
    {
        string[] titles = source.IsParameter ? source.Titles[..Math.Max(1, source.Titles.Length - 2)] : source.Titles;
        string label = string.Join(" › ", titles);
        bool hasOwner = source.Path.Names.Count >= OwnKeyDepth;
        return withOwner && hasOwner ? $"{source.Legend.NameOf(source.Path.Names[1])} › {label}" : label;
    }

    private static CoverageRow RowOf(string label, InputSource[] sources)
    {
        List<YearCount> counts = [];
        bool holdsForAllYears = true;
        foreach (InputSource source in sources.Where(source => source.Section.Has(SourceKeys.File)))
        {
            InputTable? table = InputTable.Read(source);
            if (source.Key is null)
            {
                YearCount[]? records = RecordYears.Of(source);
                counts.AddRange(records ?? []);
                holdsForAllYears &= records is null;
            }
            else if (table is null)
            {
                // A group's file need not have a column for each of its parameters.
                holdsForAllYears &= source.IsColumnOfGroup && !source.Key.Required;
            }
            else if (table.VariesBy(Dimension.Year))
            {
                counts.AddRange(CountsOf(table));
                holdsForAllYears = false;
            }
        }

        YearCount[] years = [.. counts.GroupBy(count => count.Year).Select(Sum).Where(count => count.Filled > 0)];
        bool isGiven = sources.Any(source => source.Section.Table.Keys.Any(name => name != "unit"));
        return new CoverageRow(label, [.. years.OrderBy(count => count.Year)], holdsForAllYears && isGiven);
    }

    private static YearCount Sum(IGrouping<int, YearCount> ofYear) =>
        new(ofYear.Key, ofYear.Sum(count => count.Filled), ofYear.Sum(count => count.Cells));

    /// <summary>A year is complete if it has every age, season or class that has a number in any year.</summary>
    private static IEnumerable<YearCount> CountsOf(InputTable table)
    {
        int yearAxis = Array.IndexOf(table.Dimensions, Dimension.Year);
        int cellsInYear = table.Known.Select(cell => cell.Labels.With(yearAxis, 0)).Distinct().Count();
        return table.Known.CountBy(table.YearOf).Select(filled => new YearCount(filled.Key, filled.Value, cellsInYear));
    }
}
