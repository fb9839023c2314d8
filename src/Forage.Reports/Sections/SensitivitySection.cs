using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How far the results of a history, a biomass model or a forecast move when one input does.</summary>
internal static class SensitivitySection
{
    /// <summary>A change of no more than this percentage is taken as no change.</summary>
    private const double NegligibleChange = 1e-4;

    /// <summary>A bar below this share of the longest would be too short to see.</summary>
    private const double ShortestBar = 0.005;

    private const string Mean = SensitivityTable.MeanOfYears;
    private const string Last = SensitivityTable.LastYear;

    private static readonly Response[] OfHistory =
    [
        new Response(Indicator.RecruitM2.Name, Mean, "mean M2 of recruits"),
        new Response(Indicator.Ssb.Name, Last, "SSB in the last year"),
        new Response(Indicator.MeanF.Name, Last, "mean F in the last year"),
    ];

    private static readonly Response[] OfForecast =
    [
        new Response(Indicator.Ssb.Name, Last, "SSB in the last projected year"),
        new Response(Indicator.Biomass.Name, Last, "biomass in the last projected year"),
        new Response(ProjectedQuantity.Yield.Name, Mean, "the mean projected yield"),
    ];

    private static readonly Response[] OfBiomassModel =
    [
        new Response(Indicator.Biomass.Name, Last, "biomass in the last year"),
        new Response(Indicator.MeanF.Name, Last, "F in the last year that has one"),
        new Response(StockStatus.BOverBmsy.Name, Last, "B/Bmsy in the last year"),
        new Response(StockStatus.FOverFmsy.Name, Last, "F/Fmsy in the last year that has one"),
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(SensitivityTable.Schema))
        {
            return [];
        }

        string[] stocks = view[SensitivitySeriesTable.Schema].DistinctTexts(Column.Species);
        if (view.HasRows(SensitivityProjectionTable.Schema))
        {
            return
            [
                ForecastIntroduction(view),
                .. PerRecruitSensitivity.Blocks(view),
                .. Tornadoes(view, stocks, OfForecast),
                .. SensitivityComparison.LastProjectedYear(view),
                .. SensitivityComparison.Series(view, stocks),
            ];
        }

        // A biomass model has only a stock without ages. An MSVPA may have coupled ones beside the others.
        string[] withoutAges = [.. stocks.Except(view.Species)];
        return
        [
            .. PerRecruitSensitivity.Blocks(view),
            .. Tornadoes(view, [.. view.Species], OfHistory),
            .. Tornadoes(view, withoutAges, OfBiomassModel),
            .. withoutAges.SelectMany(species => SensitivityComparison.Estimates(view, species)),
            .. SensitivityComparison.Series(view, withoutAges),
        ];
    }

    /// <summary>Whether a row of <see cref="SensitivityTable"/> differs from the base run.</summary>
    public static bool IsMoved(ResultRow row) => Math.Abs(row[SensitivityTable.Change]) > NegligibleChange;

    private static Paragraph ForecastIntroduction(ResultView view)
    {
        const string Method = "Each run repeats the history and the forecast with one input changed.";
        if (!view.HasRows(ReplicatesTable.Schema))
        {
            return new Paragraph($"{Method} Each is a single projection, with nothing random in it.");
        }

        return new Paragraph(
            $"{Method} All have the same random numbers, so they meet the same good and bad years. The tables give "
                + "the spread of the replicates, and the charts the central run."
        );
    }

    /// <summary>A tornado for each stock and response that any input moves.</summary>
    private static IEnumerable<Block> Tornadoes(ResultView view, string[] stocks, Response[] responses)
    {
        Dictionary<string, string> inputNames = InputNames(view);
        foreach (string species in stocks)
        {
            foreach (Response response in responses)
            {
                ResultRow[] runs = RunsOf(view, species, response);
                InputEffect[] effects = [.. Visible(runs).Select(run => Effect(run, inputNames, view.Legend))];
                if (effects.Length > 0)
                {
                    yield return new Chart(
                        $"{species}: sensitivity of {response.Name}.",
                        $"{BaseValue(runs, response)} Inputs that move it too little to show are left out.",
                        TornadoChart.Draw(effects)
                    );
                }
            }
        }
    }

    private static IEnumerable<ResultRow> Visible(ResultRow[] runs)
    {
        double longest = runs.Numbers(SensitivityTable.Change).Select(Math.Abs).DefaultIfEmpty(0).Max();
        return runs.Where(run => IsMoved(run) && Math.Abs(run[SensitivityTable.Change]) >= ShortestBar * longest);
    }

    /// <summary>Runs that end in different years are compared with different numbers of the base run.</summary>
    private static string BaseValue(ResultRow[] runs, Response response) =>
        runs.DistinctNumbers(SensitivityTable.Base) is [double value]
            ? $"The base run has {Figures.Amount(value)}{UnitAfterNumber(response.Quantity)}."
            : "Each run is compared with the base run in the years that both have.";

    private static string UnitAfterNumber(string quantity) =>
        Array.Exists(StockStatus.Ratios, ratio => ratio.Name == quantity) ? "" : $" {Words.Unit(quantity)}";

    /// <summary>The sensitivity runs that have a change in this response.</summary>
    private static ResultRow[] RunsOf(ResultView view, string species, Response response) =>
        view.Of(SensitivityTable.Schema, species)
            .WithText(SensitivityTable.Quantity, response.Quantity)
            .WithText(SensitivityTable.Period, response.Period)
            .Where(row => double.IsFinite(row[SensitivityTable.Change]))
            .ToArray();

    /// <summary>
    /// The words for each input. Two that would read alike are numbered, so that each keeps its bars.
    /// </summary>
    private static Dictionary<string, string> InputNames(ResultView view)
    {
        string InWords(IGrouping<string, ResultRow> input) =>
            RunWords.Input(input.Key, input.DistinctTexts(SensitivityTable.Setting), view.Legend);

        Dictionary<string, string> names = [];
        foreach (var alike in view[SensitivityTable.Schema].ByText(SensitivityTable.Input).GroupBy(InWords))
        {
            foreach ((int place, IGrouping<string, ResultRow> input) in alike.Index())
            {
                names[input.Key] = place == 0 ? alike.Key : $"{alike.Key} [{place + 1}]";
            }
        }

        return names;
    }

    private static InputEffect Effect(ResultRow run, Dictionary<string, string> inputNames, SpeciesLegend legend) =>
        new(
            inputNames[run.Text(SensitivityTable.Input)],
            RunWords.Setting(run.Text(SensitivityTable.Setting), legend),
            run[SensitivityTable.Change]
        );

    /// <summary>A quantity over a period, and what a chart's title calls it.</summary>
    private sealed record Response(string Quantity, string Period, string Name);
}
