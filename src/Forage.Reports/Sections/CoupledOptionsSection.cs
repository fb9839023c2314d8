using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The coupled stocks under every option.</summary>
internal static class CoupledOptionsSection
{
    public static IEnumerable<Block> Blocks(ResultView view, OptionsView options)
    {
        foreach (IGrouping<string, ResultRow> stock in view[CoupledOptionsTable.Schema].ByText(Column.Species))
        {
            HeadedCell[][] cells = [.. stock.Select(row => Cells(options, row).ToArray())];
            string title = $"{stock.Key} under each option. It is lost below 1% of its highest fitted biomass";
            yield return HeadedCell.Table(title, cells, textColumns: 1);
            yield return Paths(view, options, stock.Key);
        }
    }

    /// <summary>The catch, F and next biomass of each coupled stock, under the option of a headline's row.</summary>
    public static IEnumerable<HeadedCell> HeadlineCells(ResultView view, OptionsView options, ResultRow advice)
    {
        string option = advice.Text(OptionsTable.Option);
        foreach (ResultRow row in view.Of(CoupledOptionsTable.Schema, OptionsTable.Option, option))
        {
            string stock = row.Text(Column.Species);
            string next = Figures.Amount(row[CoupledOptionsTable.NextBiomass]);
            yield return new HeadedCell($"{stock} catch (t)", Figures.Amount(row[OptionsTable.Yield]));
            yield return new HeadedCell($"{stock} F", Figures.Rate(row[CoupledOptionsTable.F]));
            yield return new HeadedCell($"{stock} {options.NextYear} (t)", next);
        }
    }

    private static IEnumerable<HeadedCell> Cells(OptionsView options, ResultRow row)
    {
        string Tonnes(Column column) => Figures.Amount(row[column]);

        yield return new HeadedCell("Option", OptionsView.NameIn(row));
        yield return new HeadedCell("Catch (t)", Tonnes(OptionsTable.Yield));
        yield return new HeadedCell("F", Figures.Rate(row[CoupledOptionsTable.F]));
        yield return new HeadedCell("Eaten (t)", Tonnes(OptionsTable.Eaten));
        yield return new HeadedCell($"Biomass {options.NextYear} (t)", Tonnes(CoupledOptionsTable.NextBiomass));
        if (options.IsRandom)
        {
            string range =
                $"{Tonnes(CoupledOptionsTable.NextBiomassP05)} to {Tonnes(CoupledOptionsTable.NextBiomassP95)}";
            yield return new HeadedCell("5th to 95th percentile", range);
        }

        yield return new HeadedCell("Biomass change", Figures.Change(row[CoupledOptionsTable.BiomassChange]));
        if (options.LastYear != options.NextYear)
        {
            yield return new HeadedCell($"Biomass {options.LastYear} (t)", Tonnes(CoupledOptionsTable.LastBiomass));
        }

        yield return new HeadedCell("Lost", options.Risk(row[CoupledOptionsTable.Lost]));
    }

    private static Chart Paths(ResultView view, OptionsView options, string stock)
    {
        ResultRow[] Of(ProjectedQuantity quantity) =>
            view.Of(OptionProjectionTable.Schema, stock).WithText(ProjectionTable.Quantity, quantity.Name);

        List<Point> points =
        [
            .. OptionsSection.Tonnes("Catch", Of(ProjectedQuantity.Yield)),
            .. OptionsSection.Tonnes("Biomass", Of(ProjectedQuantity.Biomass)),
            .. OptionsSection.Tonnes("Eaten", Of(ProjectedQuantity.Eaten)),
            .. Of(ProjectedQuantity.MeanF).Select(row => OptionsSection.At("F (per year)", row, row[Sample.P50])),
        ];
        string caption = options.IsRandom ? "The lines are medians." : "";
        return OptionsSection.Lines($"{stock} under each option.", caption, points);
    }
}
