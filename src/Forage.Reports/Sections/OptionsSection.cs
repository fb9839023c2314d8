using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Every stock under every option: the figures behind the headline's table.</summary>
internal static class OptionsSection
{
    /// <summary>More lines than this cannot be told apart.</summary>
    private const int MostLines = 17;

    /// <summary>A difference from the baseline below this percentage is shown as 0.0%, and gets no figure.</summary>
    private const double LeastEffect = 0.05;

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(OptionsTable.Schema))
        {
            yield break;
        }

        var options = new OptionsView(view);
        yield return Introduction(view, options);
        if (Unlinked(view) is { } unlinked)
        {
            yield return unlinked;
        }

        // The advised stocks come first, and then the others that some option changes.
        string[] advised = options.AdvisedStocks();
        foreach (string stock in advised.Union(view.Species.Where(stock => IsAffected(view, stock))))
        {
            yield return Table(options, stock);
            yield return advised.Contains(stock) ? Paths(view, options, stock) : Effects(view, stock);
        }

        string[] unaffected = [.. view.Species.Except(advised).Where(stock => !IsAffected(view, stock))];
        if (unaffected.Length > 0)
        {
            string least = Prose.Number(LeastEffect);
            yield return new Paragraph($"No option moves {Prose.Some(unaffected)} by as much as {least}%.");
        }

        foreach (Block block in CoupledOptionsSection.Blocks(view, options))
        {
            yield return block;
        }
    }

    private static Paragraph Introduction(ResultView view, OptionsView options)
    {
        string runs = options.IsRandom
            ? $"The figures are medians of {view[VariantsTable.Schema].Length} replicates, in each of which "
                + "every option meets the same good and bad years."
            : "Each option is a single run with median recruitment.";
        return new Paragraph(
            $"{runs} {HistoryText.Of(view)} The baseline is the analysis's own scenario. Catch, F and M2 are those of "
                + $"{options.AdviceYear}. The change in catch is from the year before, and that in SSB is from "
                + $"{options.AdviceYear} to {options.NextYear}. Risk is the chance that SSB is not above the "
                + "benchmark. The summary gives each predator's difference from the baseline."
        );
    }

    /// <summary>Null if every predator responds to its food.</summary>
    private static Paragraph? Unlinked(ResultView view)
    {
        string[] stocks = view[OptionStocksTable.Schema]
            .WithNumber(OptionStocksTable.IsPredator, 1)
            .WithNumber(OptionStocksTable.RespondsToFood, 0)
            .DistinctTexts(Column.Species);
        IEnumerable<string> given = view[OptionPredationTable.Schema]
            .DistinctTexts(Column.Predator)
            .Except(view.Species);
        string[] predators = [.. stocks, .. given];
        if (predators.Length == 0)
        {
            return null;
        }

        string food = view.HasRows(OptionPredationTable.Schema)
            ? " The summary gives the change in what each eats of the stock in the advice year, in the central run."
            : "";
        return new Paragraph(
            $"In this model neither the growth nor the mortality of {string.Join(", ", predators)} follows its food. "
                + $"That an option leaves such a predator unchanged is an assumption, and no finding.{food}"
        );
    }

    private static bool IsAffected(ResultView view, string stock) =>
        view.Of(OptionEffectsTable.Schema, stock).Any(row => Math.Abs(row[Sample.P50]) >= LeastEffect);

    private static TextTable Table(OptionsView options, string stock)
    {
        bool isEaten = options.IsEaten(stock);
        bool goesOn = options.LastYear != options.NextYear;

        ResultRow[] rows = [.. options.AdviceOn(stock)];
        double benchmark = rows[0][OptionsTable.Benchmark];
        string basis = rows[0].Text(OptionsTable.Basis);
        string origin = basis == Benchmark.Given ? "" : $", its SSB of {basis}";
        string against = double.IsNaN(benchmark)
            ? ""
            : $", against a benchmark of {Figures.Amount(benchmark)} t{origin}";
        HeadedCell[][] cells = [.. rows.Select(row => StockFigures(options, row, isEaten, goesOn).ToArray())];
        return HeadedCell.Table($"{stock} under each option{against}", cells, textColumns: 1);
    }

    /// <summary>One option's cells in a stock's table, each with its heading.</summary>
    private static IEnumerable<HeadedCell> StockFigures(OptionsView options, ResultRow row, bool isEaten, bool goesOn)
    {
        yield return new HeadedCell("Option", OptionsView.NameIn(row));
        yield return new HeadedCell("Catch (t)", Figures.Amount(row[OptionsTable.Yield]));
        yield return new HeadedCell("Catch change", Figures.Change(row[OptionsTable.YieldChange]));
        yield return new HeadedCell("Mean F", Figures.Rate(row[OptionsTable.MeanF]));
        if (isEaten)
        {
            yield return new HeadedCell("Eaten (t)", Figures.Amount(row[OptionsTable.Eaten]));
        }

        yield return new HeadedCell($"SSB {options.NextYear} (t)", Figures.Amount(row[OptionsTable.NextSsb]));
        if (options.IsRandom)
        {
            string lower = Figures.Amount(row[OptionsTable.NextSsbP05]);
            string upper = Figures.Amount(row[OptionsTable.NextSsbP95]);
            yield return new HeadedCell("5th to 95th percentile", $"{lower} to {upper}");
        }

        yield return new HeadedCell("SSB change", Figures.Change(row[OptionsTable.SsbChange]));
        yield return new HeadedCell(options.RiskHeading(options.NextYear), options.Risk(row[OptionsTable.Risk]));
        if (goesOn)
        {
            yield return new HeadedCell($"SSB {options.LastYear} (t)", Figures.Amount(row[OptionsTable.LastSsb]));
            yield return new HeadedCell(
                options.RiskHeading(options.LastYear),
                options.Risk(row[OptionsTable.LastRisk])
            );
        }
    }

    /// <summary>The catch, SSB and risk of an advised stock over the years.</summary>
    private static Chart Paths(ResultView view, OptionsView options, string stock)
    {
        ResultRow[] rows = view.Of(OptionProjectionTable.Schema, stock);
        ResultRow[] yields = rows.WithText(ProjectionTable.Quantity, ProjectedQuantity.Yield.Name);
        ResultRow[] ssbs = rows.WithText(ProjectionTable.Quantity, ProjectedQuantity.Ssb.Name);

        List<Point> points = [.. Tonnes("Catch", yields), .. Tonnes("SSB", ssbs)];
        if (options.IsRandom)
        {
            points.AddRange(
                ssbs.Select(row => At("Risk (%)", row, 100 * (1 - row[OptionProjectionTable.Probability])))
            );
        }

        return Lines($"{stock} under each option.", options.IsRandom ? "The lines are medians." : "", points);
    }

    /// <summary>How far each option takes another stock from the baseline.</summary>
    private static Chart Effects(ResultView view, string stock)
    {
        // The baseline's place among the names gives each option the colour that it has in the other charts.
        ResultRow[] rows = view.Of(OptionEffectsTable.Schema, stock);
        Point Effect(ResultRow row) =>
            At($"{Words.Quantity(row.Text(OptionEffectsTable.Quantity))} (%)", row, row[Sample.P50]);

        IEnumerable<Point> effects = rows.Select(Effect);
        IEnumerable<Point> baseline = effects
            .DistinctBy(point => (point.Panel, point.X))
            .Select(point => point with { Series = Option.Baseline, Y = 0 });
        return Lines(
            $"{stock}: the difference from the baseline.",
            "It is taken within each replicate, so chance is left out. Mind the scale.",
            [.. baseline, .. effects]
        );
    }

    public static IEnumerable<Point> Tonnes(string title, ResultRow[] rows)
    {
        DisplayUnit unit = DisplayUnit.OfTonnes(rows.Numbers(Sample.P50));
        return rows.Select(row => At($"{title} ({unit.Name})", row, row[Sample.P50] / unit.Divisor));
    }

    public static Point At(string panel, ResultRow row, double value) =>
        new(panel, row.Text(OptionsTable.Option), row[Column.Year], value);

    public static Chart Lines(string title, string caption, List<Point> points)
    {
        string[] names = Point.SeriesNames(points);
        string[] shown = [.. names.Take(MostLines)];
        JsonObject colour = Palette.Many(shown);
        colour["legend"] = VegaLite.Json("""{ "columns": 4 }""");
        JsonObject lines = VegaLite.Lines(VegaLite.YearAxis(), VegaLite.ValueAxis(title: null), colour);
        string omitted = names.Length > MostLines ? $" Only the first {MostLines} options are drawn." : "";
        IEnumerable<Point> drawn = points.Where(point => shown.Contains(point.Series));
        return new Chart(title, caption + omitted, VegaLite.Panels(drawn, lines, columns: 3, independent: "y"));
    }
}
