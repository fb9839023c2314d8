using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Reports;

namespace Forage.Workbench.Inputs;

/// <summary>Chooses the plots that suit a table. The first is the one that is shown at first.</summary>
internal static class InputPlots
{
    /// <summary>A browser takes too long to draw more while a table is edited.</summary>
    private const int MostCells = 20_000;

    /// <summary>The plots of all that one grid holds.</summary>
    public static List<Chart> Of(IEnumerable<InputSource> sources)
    {
        List<Chart> plots = [];
        foreach (InputSource source in sources)
        {
            InputTable? table = InputTable.Read(source);
            if (table is null || table.Varying.Length == 0 || table.Cells.Length > MostCells || !table.Known.Any())
            {
                continue;
            }

            Chart[] ofSource = [.. Of(source, table).OfType<Chart>()];
            if (source.IsColumnOfGroup)
            {
                plots.Add(ofSource[0] with { Title = source.Titles[^1] });
            }
            else
            {
                plots.AddRange(ofSource);
            }
        }

        return plots;
    }

    private static Chart?[] Of(InputSource source, InputTable table)
    {
        if (table.VariesBy(Dimension.Prey))
        {
            return [PreyPlot.Of(table, holdsRanks: source.Key!.Name == FeedingKeys.Ranks.Name)];
        }

        bool isByYearAndAge = table.VariesBy(Dimension.Year) && table.VariesBy(Dimension.Age);
        if (isByYearAndAge && source.IsIndex)
        {
            return OfIndex(table);
        }

        // Of the tables by year and age, only those that count fish must have both.
        if (isByYearAndAge && source.Key!.IsFullTable)
        {
            return OfCatch(table, isInNumbers: source.Key.Unit == UnitKey.Numbers);
        }

        return [.. SeriesPlots.Of(table)];
    }

    private static Chart?[] OfIndex(InputTable index) =>
        [
            SeriesPlots.OfIndexInPanels(index),
            SeriesPlots.OfIndexOnOneScale(index),
            CohortPlots.ByYearClass(index),
            BubblePlots.OfProportions(index),
            ConsistencyPlot.Of(index),
        ];

    private static Chart?[] OfCatch(InputTable written, bool isInNumbers)
    {
        bool hasSeasons = written.VariesBy(Dimension.Season);
        InputTable yearly = hasSeasons ? written.SummedOver(Dimension.Season) : written;
        return
        [
            BubblePlots.OfAmounts(yearly),
            BubblePlots.OfProportions(yearly),
            CohortPlots.CatchCurves(yearly),
            ConsistencyPlot.Of(yearly),
            isInNumbers ? SeriesPlots.OfTotal(written.SummedOver(Dimension.Age)) : null,
        ];
    }
}
