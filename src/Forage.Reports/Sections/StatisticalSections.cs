using System.Text.Json.Nodes;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The estimates of a statistical or a state-space fit, and other models beside them.</summary>
internal static class StatisticalSections
{
    private const string Bands =
        "The bands are 50% and 95% intervals by the delta method, drawn no wider than for a CV of 2.";

    private const int YoungestAges = 4;

    /// <summary>An age whose estimate never exceeds this has no panel.</summary>
    private const double NegligibleEstimate = 1e-4;

    /// <summary>Bands are no wider than for this CV, so that one poor estimate does not flatten a panel.</summary>
    private const double LargestCv = 2;

    public static IEnumerable<Block> Estimates(ResultView view) =>
        view.SpeciesIn(EstimatesTable.Schema).SelectMany(species => EstimatesOf(view, species));

    /// <summary>Each stock's totals by each model that was run on the project.</summary>
    public static IEnumerable<Block> Models(ResultView view)
    {
        foreach (string species in view.SpeciesIn(ModelsTable.Schema))
        {
            ResultRow[] rows = view.Of(ModelsTable.Schema, species);
            RunTotals[] runs =
            [
                .. rows.ByText(ModelsTable.Model).Select(model => new RunTotals(model.Key, [.. model])),
            ];
            JsonObject spec = TotalsChart.Lines(view, species, runs);
            yield return new Chart($"{species}: the models side by side.", Caption: "", spec);
        }
    }

    /// <summary>One of a stock's totals over the years, with the bands of <see cref="FanChart.Around95"/>.</summary>
    public static IEnumerable<Point> Fans(ResultView view, string species, TitledColumn total) =>
        RowsOf(view, species, total.Column.Name).Select(row => Fan(row, total.Title, total.Divisor));

    private static IEnumerable<Chart> EstimatesOf(ResultView view, string species)
    {
        string colour = view.Legend.ColourOf(species);
        List<Point> totals = Totals(view, species);
        if (totals.Count > 0)
        {
            // With its yield, a state-space fit has five totals.
            int columns = view.IsStateSpace ? 3 : 4;
            JsonObject spec = FanChart.Fans(colour, totals, axisTitle: null, columns, independent: "y");
            string caption = Bands + StateSpaceText.OfYearsWithoutCatch(view, species);
            yield return new Chart($"{species}: totals.", caption, FanChart.Of95(spec));
        }

        foreach (Chart kobe in KobeFigures.OfAssessment(view, species))
        {
            yield return kobe;
        }

        ResultRow[] numbers = RowsOf(view, species, EstimatesTable.N);
        DisplayUnit numberUnit = DisplayUnit.OfThousands(numbers.Numbers(EstimatesTable.Estimate));
        List<Point> numbersAtAge = AtYoungestAges(view, species, numbers, numberUnit);
        if (numbersAtAge.Count > 0)
        {
            JsonObject spec = FanChart.Fans(
                colour,
                numbersAtAge,
                $"Numbers ({numberUnit.Name})",
                columns: 4,
                independent: "y"
            );
            yield return new Chart($"{species}: numbers at the youngest ages.", Bands, FanChart.Of95(spec));
        }

        ResultRow[] m2 = RowsOf(view, species, EstimatesTable.M2);
        List<Point> m2AtAge = AtYoungestAges(view, species, m2, DisplayUnit.PerYear);
        if (m2AtAge.Count > 0)
        {
            JsonObject spec = FanChart.Fans(colour, m2AtAge, "M2 (per year)", columns: 4);
            yield return new Chart($"{species}: M2 at the youngest ages.", Bands, FanChart.Of95(spec));
        }

        ResultRow[] eaten = RowsOf(view, species, EstimatesTable.Eaten);
        if (eaten.Length > 0)
        {
            yield return EatenByPredator(species, eaten, view.Legend);
        }
    }

    /// <summary>A stock's estimates of one quantity.</summary>
    private static ResultRow[] RowsOf(ResultView view, string species, string quantity) =>
        view.Of(EstimatesTable.Schema, species).WithText(EstimatesTable.Quantity, quantity);

    private static List<Point> Totals(ResultView view, string species)
    {
        List<Point> points = [];
        foreach (TitledColumn total in TotalsChart.Quantities(view, species))
        {
            points.AddRange(Fans(view, species, total));
        }

        ResultRow[] yields = RowsOf(view, species, EstimatesTable.Yield);
        DisplayUnit tonnes = DisplayUnit.OfTonnes(yields.Numbers(EstimatesTable.Estimate));
        points.AddRange(yields.Select(row => Fan(row, $"Fitted yield ({tonnes.Name})", tonnes.Divisor)));
        return points;
    }

    private static List<Point> AtYoungestAges(ResultView view, string species, ResultRow[] estimates, DisplayUnit unit)
    {
        IEnumerable<IGrouping<double, ResultRow>> ages = estimates
            .ByNumber(Column.Age)
            .Where(age => age.Any(row => row[EstimatesTable.Estimate] > NegligibleEstimate))
            .Take(YoungestAges);

        List<Point> points = [];
        foreach (IGrouping<double, ResultRow> age in ages)
        {
            string panel = $"Age {view.AgeLabel(species, age.Key)}";
            points.AddRange(age.Select(row => Fan(row, panel, unit.Divisor)));
        }

        return points;
    }

    private static Chart EatenByPredator(string species, ResultRow[] eaten, SpeciesLegend legend)
    {
        DisplayUnit unit = DisplayUnit.OfTonnes(eaten.Numbers(EstimatesTable.Estimate));
        Point[] points = [.. eaten.Select(row => Fan(row, row.Text(Column.Predator), unit.Divisor))];
        JsonObject spec = FanChart.BySpecies(legend, points, $"Eaten ({unit.Name})", columns: 4);
        return new Chart($"{species}: eaten by each predator.", Bands, FanChart.Of95(spec));
    }

    /// <summary>
    /// An estimate with lognormal bands: estimate · exp(z · CV) for a standard normal deviate z, where
    /// CV = SE / estimate.
    /// </summary>
    private static Point Fan(ResultRow row, string panel, double divisor)
    {
        double estimate = row[EstimatesTable.Estimate];
        double cv = Math.Min(LargestCv, row[EstimatesTable.StandardError] / estimate);
        var point = new Point(panel, Series: "", row[Column.Year], estimate / divisor);
        return FanChart.Around95(point, z => estimate > 0 ? estimate * Math.Exp(z * cv) / divisor : 0);
    }
}
