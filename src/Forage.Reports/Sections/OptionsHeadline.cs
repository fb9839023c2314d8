using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The table of catch options, as it opens a report and closes a run in the terminal.</summary>
internal static class OptionsHeadline
{
    /// <summary>A row for each option of each stock that is advised on, with the effect on every predator.</summary>
    public static TextTable Of(ResultView view)
    {
        var options = new OptionsView(view);
        string[] stocks = options.AdvisedStocks();
        PredatorEffect[] predators = PredatorEffect.On(view, options, stocks);
        HeadedCell[][] rows =
        [
            .. stocks
                .SelectMany(options.AdviceOn)
                .Select(row =>
                    Cells(options, stocks, predators, row)
                        .Concat(CoupledOptionsSection.HeadlineCells(view, options, row))
                        .ToArray()
                ),
        ];

        string subject = stocks.Length == 1 ? $"Options for {stocks[0]}" : "Options";
        string figures = options.IsRandom ? "medians" : "single runs";
        string title = $"{subject} in {options.AdviceYear}: {figures}; {HistoryText.Clause(view)}";
        return HeadedCell.Table(title, rows, textColumns: stocks.Length == 1 ? 1 : 2);
    }

    /// <summary>The catch, F and M2 of the advice year, the SSB that they leave, and the effects.</summary>
    private static IEnumerable<HeadedCell> Cells(
        OptionsView options,
        string[] stocks,
        PredatorEffect[] predators,
        ResultRow row
    )
    {
        bool hasSeveralStocks = stocks.Length > 1;
        if (hasSeveralStocks)
        {
            yield return new HeadedCell("Stock", row.Text(Column.Species));
        }

        yield return new HeadedCell("Option", OptionsView.NameIn(row));
        yield return new HeadedCell("Catch (t)", Figures.Amount(row[OptionsTable.Yield]));
        yield return new HeadedCell("Mean F", Figures.Rate(row[OptionsTable.MeanF]));
        if (stocks.Any(options.IsEaten))
        {
            yield return new HeadedCell("Recruit M2", Figures.Rate(row[OptionsTable.RecruitM2]));
        }

        yield return new HeadedCell($"SSB {options.NextYear} (t)", Figures.Amount(row[OptionsTable.NextSsb]));
        if (options.IsRandom)
        {
            string lower = Figures.Amount(row[OptionsTable.NextSsbP05]);
            string upper = Figures.Amount(row[OptionsTable.NextSsbP95]);
            yield return new HeadedCell("90% interval", $"{lower} to {upper}");
        }

        yield return new HeadedCell($"Change from {options.AdviceYear}", Figures.Change(row[OptionsTable.SsbChange]));

        string benchmark = OptionsView.BenchmarkIn(row);
        if (hasSeveralStocks)
        {
            yield return new HeadedCell("Benchmark", benchmark);
        }

        string below = options.IsRandom ? "Risk below" : "Below";
        string level = hasSeveralStocks ? "it" : benchmark;
        yield return new HeadedCell($"{below} {level}", options.Risk(row[OptionsTable.Risk]));
        foreach (PredatorEffect predator in predators)
        {
            yield return new HeadedCell(predator.Heading, predator.Cell(row));
        }
    }
}
