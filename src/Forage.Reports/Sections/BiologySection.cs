using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The sizes, maturity and M1 that a projection assumed, and what its scenario changed in them.</summary>
internal static class BiologySection
{
    public const string Title = "Future biology";

    private const string StatusQuo = "Status quo";

    private const string RecruitmentCaution =
        "Recruitment is still fitted to the historical SSB, so a change in weights or maturity also moves a stock "
        + "along its curve, and towards or away from its benchmarks.";

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(BiologyTables.Assumed))
        {
            yield break;
        }

        yield return new Paragraph(Introduction(view));
        foreach (Block block in Changes(view, view[BiologyTables.Changes], prefix: ""))
        {
            yield return block;
        }

        foreach (string species in view.SpeciesIn(BiologyTables.Assumed))
        {
            yield return AssumedTable(view, species);
        }
    }

    /// <summary>What the options of an analysis change in the biology of its baseline.</summary>
    public static IEnumerable<Block> OfOptions(ResultView view)
    {
        if (!view.HasRows(OptionBiologyTable.Schema))
        {
            yield break;
        }

        yield return new Paragraph($"These options have a biology of their own. {RecruitmentCaution}");
        foreach (IGrouping<string, ResultRow> option in view[OptionBiologyTable.Schema].ByText(OptionsTable.Option))
        {
            foreach (Block block in Changes(view, [.. option], prefix: $"Under the option \"{option.Key}\", "))
            {
                yield return block;
            }
        }
    }

    private static string Introduction(ResultView view)
    {
        string text = view.HasRows(BiologyTables.Changes)
            ? $"Sizes, maturity and M1 carry on from the history, but for the changes below. {RecruitmentCaution}"
            : "Sizes, maturity and M1 carry on from the history. A scenario can give a stock others.";
        string[] growing = view[BiologyTables.Assumed]
            .WithNumber(BiologyTables.FollowsFood, 1)
            .DistinctTexts(Column.Species);
        if (growing.Length > 0)
        {
            text += $" Growth follows food in {Prose.And(growing)}, whose sizes here are those with average food.";
        }

        return text;
    }

    /// <summary>A sentence for each change, and a chart for each stock.</summary>
    private static IEnumerable<Block> Changes(ResultView view, ResultRow[] changes, string prefix)
    {
        foreach (IGrouping<string, ResultRow> stock in changes.ByText(Column.Species))
        {
            string subject = prefix + stock.Key;
            IEnumerable<string> clauses = stock.ByText(BiologyTables.Quantity).Select(Clause);
            yield return new Paragraph($"{subject}: {string.Join("; ", clauses)}.{EffectOfWeights(view, stock)}");

            ResultRow[] atAge = [.. stock.Where(row => double.IsFinite(row[Column.Age]))];
            if (atAge.Length > 0)
            {
                yield return ChangesChart(view, stock.Key, atAge, $"{subject}: the biology given, and the status quo.");
            }
        }
    }

    private static string Clause(IGrouping<string, ResultRow> change)
    {
        if (change.Key == OptionBiologyTable.NoChange)
        {
            return "it has the biology of the status quo, and not that of the baseline";
        }

        if (change.Key == FutureBiologyKeys.PlusGroupSurvives.Name)
        {
            return "the survivors of its plus group are dropped each year, which understates its old fish";
        }

        if (change.Key == BiologyTables.FollowsFood.Name)
        {
            return change.First()[BiologyTables.Value] == 1
                ? "its growth follows its food, which it did not in the history"
                : "its growth no longer follows its food";
        }

        IEnumerable<int> years = change.DistinctNumbers(Column.Year).Select(year => (int)year);
        string quantity = change.Key.Replace('_', ' ');
        return $"{quantity} is set in {Prose.Runs("year", years)}";
    }

    /// <summary>
    /// Σ N·W(given) ÷ Σ N·W(status quo) − 1 in the first year that has new weights, as a sentence. It is empty if the
    /// result has no such weights, or no numbers at age.
    /// </summary>
    private static string EffectOfWeights(ResultView view, IGrouping<string, ResultRow> stock)
    {
        ResultRow[] weights = stock.WithText(BiologyTables.Quantity, BiologyQuantity.Weight.Column.Name);
        if (weights.Length == 0 || !view.HasRows(PopulationTable.Schema))
        {
            return "";
        }

        double year = weights[0][Column.Year];
        ResultRow[] population = view.Of(PopulationTable.Schema, stock.Key).WithNumber(Column.Year, year);
        double Biomass(Column weight) =>
            population.Zip(weights, (fish, ofAge) => fish[PopulationTable.N] * ofAge[weight]).Sum();

        double percent = 100 * ((Biomass(BiologyTables.Value) / Biomass(BiologyTables.StatusQuo)) - 1);
        return $" The new weights alone change its biomass in {Figures.Whole(year)} by {Figures.Change(percent)}.";
    }

    private static Chart ChangesChart(ResultView view, string species, ResultRow[] changes, string title)
    {
        List<Point> points = [];
        foreach (IGrouping<string, ResultRow> quantity in changes.ByText(BiologyTables.Quantity))
        {
            string panel = Heading(BiologyQuantity.All.First(known => known.Column.Name == quantity.Key).Column);
            IEnumerable<Point> Line(string series, IEnumerable<ResultRow> rows, Column column) =>
                rows.Select(row => new Point(panel, series, row[Column.Age], row[column]));

            foreach ((string years, ResultRow[] rows) in DistinctYears(quantity, BiologyTables.Value))
            {
                points.AddRange(Line($"Given, {years}", rows, BiologyTables.Value));
            }

            (string Years, ResultRow[] Rows)[] usual = DistinctYears(quantity, BiologyTables.StatusQuo);
            foreach ((string years, ResultRow[] rows) in usual)
            {
                string series = usual.Length == 1 ? StatusQuo : $"{StatusQuo}, {years}";
                points.AddRange(Line(series, rows, BiologyTables.StatusQuo));
            }
        }

        JsonObject ages = VegaLite.BandAxis("Age", points);
        JsonObject colour = Palette.Runs(view.Legend.ColourOf(species), Point.SeriesNames(points));
        JsonObject lines = VegaLite.DashedLines(ages, VegaLite.ValueAxis(title: null), colour);
        string oldest = view.AgeLabel(species, changes.Numbers(Column.Age).Max());
        return new Chart(
            title,
            $"Lengths and weights are those of 1 January, and the oldest age is {oldest}. Years that are alike "
                + "share a line.",
            VegaLite.Panels(points, lines, columns: 3, independent: "y")
        );
    }

    /// <summary>Each distinct set of values at age in a column: the years that have it, and the rows of one.</summary>
    private static (string Years, ResultRow[] Rows)[] DistinctYears(IEnumerable<ResultRow> rows, Column column) =>
        [
            .. from year in rows.ByNumber(Column.Year)
            group year by string.Join(' ', year.Numbers(column)) into alike
            select (Prose.Runs("year", alike.Select(year => (int)year.Key)), alike.First().ToArray()),
        ];

    /// <summary>A run of years that have the same biology is shown once.</summary>
    private static TextTable AssumedTable(ResultView view, string species)
    {
        ResultRow[] assumed = view.Of(BiologyTables.Assumed, species);
        Column[] columns =
        [
            .. BiologyQuantity
                .All.Select(quantity => quantity.Column)
                .Where(column => assumed.Numbers(column).Any(double.IsFinite)),
        ];
        IEnumerable<double> ValuesIn(IEnumerable<ResultRow> year) => columns.SelectMany(year.Numbers);

        List<List<IGrouping<double, ResultRow>>> periods = [];
        foreach (IGrouping<double, ResultRow> year in assumed.ByNumber(Column.Year))
        {
            if (periods.Count == 0 || !ValuesIn(year).SequenceEqual(ValuesIn(periods[^1][0])))
            {
                periods.Add([]);
            }

            periods[^1].Add(year);
        }

        List<string[]> rows = [];
        foreach (List<IGrouping<double, ResultRow>> period in periods)
        {
            string first = Figures.Whole(period[0].Key);
            string years = period.Count == 1 ? first : $"{first}-{Figures.Whole(period[^1].Key)}";
            foreach (ResultRow row in period[0])
            {
                string age = view.AgeLabel(species, row[Column.Age]);
                rows.Add([years, age, .. columns.Select(column => Figures.Amount(row[column]))]);
            }
        }

        string[] headings = ["Years", "Age", .. columns.Select(Heading)];
        return new TextTable($"{species}: the biology assumed", headings, rows, TextColumns: 2) { Folded = true };
    }

    private static string Heading(Column column) =>
        column.Unit.Length == 0 ? Words.Quantity(column) : $"{Words.Quantity(column)} ({column.Unit})";
}
