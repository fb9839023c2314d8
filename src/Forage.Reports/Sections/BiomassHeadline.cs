using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The headline of a run of a biomass model.</summary>
internal static class BiomassHeadline
{
    private const int YearsShown = 3;

    /// <summary>Where each scenario of the external production model leads.</summary>
    public static TextTable Recovery(ResultView view)
    {
        double lastYear = view[BiomassProjectionTable.Schema][^1][Column.Year];
        bool hasLargeCuts = view[RecoveryTable.Schema].Any(scenario => scenario[RecoveryTable.FCut] > 1);
        string note = hasLargeCuts ? ". A cut above 100% stands for a closure and a fall in M" : "";
        return new TextTable(
            $"Biomass in {Figures.Whole(lastYear)}{note}",
            ["Scenario", "Biomass (t)", "Reaches the target"],
            view[RecoveryTable.Schema].Select(RecoveryRow)
        );
    }

    public static TextTable RelativeF(ResultView view) =>
        new(
            "The last years",
            ["Stock", "Year", "Harvest (t)", "Mean biomass (t)", "F"],
            view[RelativeFTable.Schema].TakeLast(YearsShown).Select(RelativeFRow)
        );

    public static TextTable SingleProjection(ResultView view)
    {
        ResultRow[] projection = view[ProjectionTable.Schema];
        ResultRow[] lastYear = projection.WithNumber(Column.Year, projection[^1][Column.Year]);
        string Central(BiomassQuantity quantity) =>
            Figures.Amount(lastYear.WithText(ProjectionTable.Quantity, quantity.Name)[0][ProjectionTable.Central]);

        string[] row =
        [
            lastYear[0].Text(Column.Species),
            Figures.Whole(lastYear[0][Column.Year]),
            Central(BiomassQuantity.Biomass),
            Central(BiomassQuantity.Yield),
            Central(BiomassQuantity.MeanF),
            Central(BiomassQuantity.BOverBmsy),
            Central(BiomassQuantity.FOverFmsy),
        ];
        string basis = view.HasRows(ProductionPredationTable.Schema) ? "; Bmsy and Fmsy are without predation" : "";
        return new TextTable(
            $"The last year of a single projection; {HistoryText.Clause(view)}{basis}",
            ["Stock", "Year", "Biomass (t)", "Yield (t)", "F", "B/Bmsy", "F/Fmsy"],
            [row]
        );
    }

    private static string[] RecoveryRow(ResultRow scenario) =>
        [
            scenario.Text(RecoveryTable.Scenario),
            Figures.Amount(scenario[RecoveryTable.Biomass]),
            RecoveryYear(scenario),
        ];

    private static string RecoveryYear(ResultRow scenario)
    {
        if (double.IsNaN(scenario[RecoveryTable.Target]))
        {
            return Figures.Missing;
        }

        double year = scenario[RecoveryTable.Recovered];
        return double.IsNaN(year) ? "no" : Figures.Whole(year);
    }

    /// <summary>
    /// The last ratios to the reference points, the parameters apart from the catchabilities, and those points.
    /// </summary>
    public static TextTable Estimates(ResultView view)
    {
        List<string[]> rows = [];
        foreach (ResultRow parameter in view[ParametersTable.Schema])
        {
            string name = parameter.Text(ParametersTable.Parameter);
            if (!name.StartsWith(ProductionSections.CatchabilityPrefix, StringComparison.Ordinal))
            {
                double standardError = parameter[ParametersTable.StandardError];
                string label = KeyWords.OfParameter(name, view.Legend).Label;
                string[] estimate = EstimateRow(label, parameter[ParametersTable.Value], standardError);
                rows.Add([.. estimate, .. BootstrapInterval(view, name)]);
            }
        }

        rows.AddRange(view[MsyTable.Schema].Where(IsListed).Select(point => PointRow(view, point)));
        List<string> headings = ["Quantity", "Estimate", "Standard error"];
        string ofFit = "";
        if (view.HasRows(ProductionBootstrapTable.Schema))
        {
            ofFit = " of the fit";
            headings[^1] += ofFit;
            headings.Add("90% interval of the bootstrap");
        }

        if (view.HasRows(StockStatusTable.Schema))
        {
            headings.Add($"95% interval{ofFit}");
            rows = [.. StatusRows(view), .. rows.Select(row => row.Append("").ToArray())];
        }

        return new TextTable("Estimates", headings, rows);
    }

    /// <summary>A point with predation is left out if the stock has none, as with the F of collapse.</summary>
    private static bool IsListed(ResultRow point) =>
        point.Text(MsyTable.Basis) == EquilibriumPoint.NoPredation || double.IsFinite(point[MsyTable.Value]);

    private static string[] PointRow(ResultView view, ResultRow point)
    {
        string quantity = point.Text(MsyTable.Quantity);
        string basis = point.Text(MsyTable.Basis);
        string name =
            KeyWords.OfParameter(quantity, view.Legend).Label
            + (ProductionSections.HasPredators(view) ? $", {basis}" : "");

        // The bootstrap has the points without predation alone.
        string inBootstrap = basis == EquilibriumPoint.NoPredation ? quantity : "";
        return
        [
            .. EstimateRow(name, point[MsyTable.Value], point[MsyTable.StandardError]),
            .. BootstrapInterval(view, inBootstrap),
        ];
    }

    /// <summary>Each ratio in the last year that has it, against each set of reference points.</summary>
    private static IEnumerable<string[]> StatusRows(ResultView view)
    {
        bool hasPredators = view.HasRows(PredationTables.Predation.Yearly);
        IEnumerable<ResultRow> lastYears = view[StockStatusTable.Schema]
            .Where(row => double.IsFinite(row[StockStatusTable.Estimate]))
            .GroupBy(row => (row.Text(StockStatusTable.Basis), row.Text(StockStatusTable.Quantity)))
            .Select(years => years.Last());
        foreach (ResultRow last in lastYears)
        {
            string quantity = last.Text(StockStatusTable.Quantity);
            string basis = last.Text(StockStatusTable.Basis);
            double year = last[Column.Year];
            double ratio = last[StockStatusTable.Estimate];
            string name = $"{Words.Quantity(quantity)} in {Figures.Whole(year)}" + (hasPredators ? $", {basis}" : "");
            string[] estimate = EstimateRow(name, ratio, ratio * last[StockStatusTable.LogStandardError]);

            // The bootstrap has the ratios without predation alone.
            string inBootstrap = basis == EquilibriumPoint.NoPredation ? quantity : "";
            yield return
            [
                .. estimate,
                .. BootstrapInterval(view, inBootstrap, year),
                StockStatusSection.Interval(last),
            ];
        }
    }

    /// <summary>One cell in a bootstrap, and otherwise none.</summary>
    public static string[] BootstrapInterval(ResultView view, string quantity, double? year = null)
    {
        if (!view.HasRows(ProductionBootstrapTable.Schema))
        {
            return [];
        }

        ResultRow[] rows = view.Of(ProductionBootstrapTable.Schema, ProductionBootstrapTable.Quantity, quantity);
        if (year is not null)
        {
            rows = rows.WithNumber(Column.Year, year.Value);
        }

        if (rows.Length == 0 || double.IsNaN(rows[0][Sample.P05]))
        {
            return [Figures.Missing];
        }

        return [$"{Figures.Amount(rows[0][Sample.P05])} to {Figures.Amount(rows[0][Sample.P95])}"];
    }

    private static string[] EstimateRow(string name, double estimate, double standardError) =>
        [name, Figures.Amount(estimate), Figures.Amount(standardError)];

    private static string[] RelativeFRow(ResultRow year) =>
        [
            year.Text(Column.Species),
            Figures.Whole(year[Column.Year]),
            Figures.Amount(year[RelativeFTable.Harvest]),
            Figures.Amount(year[RelativeFTable.Biomass]),
            Figures.Rate(year[RelativeFTable.F]),
        ];
}
