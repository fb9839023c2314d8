using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The headline of a run of a biomass model.</summary>
internal static class BiomassHeadline
{
    /// <summary>Fmsy, Bmsy, MSY and the collapse F without predation open <see cref="MsyTable"/>.</summary>
    private const int PointsWithoutPredation = 4;

    private const int YearsShown = 3;

    /// <summary>Null for a run that is of no biomass model.</summary>
    public static TextTable? Of(ResultView view)
    {
        if (view.HasRows(RecoveryTable.Schema))
        {
            double lastYear = view[BiomassProjectionTable.Schema][^1][Column.Year];
            return new TextTable(
                $"Biomass in {Figures.Whole(lastYear)}",
                ["Scenario", "Biomass (t)", "Reaches the target"],
                view[RecoveryTable.Schema].Select(RecoveryRow)
            );
        }

        if (view.HasRows(ProductionFitTable.Schema))
        {
            return Estimates(view);
        }

        if (view.HasRows(RelativeFTable.Schema))
        {
            return new TextTable(
                "The last years",
                ["Stock", "Year", "Harvest (t)", "Mean biomass (t)", "F"],
                view[RelativeFTable.Schema].TakeLast(YearsShown).Select(RelativeFRow)
            );
        }

        return null;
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

    /// <summary>The parameters apart from the catchabilities, and the reference points.</summary>
    private static TextTable Estimates(ResultView view)
    {
        List<string[]> rows = [];
        foreach (ResultRow parameter in view[ParametersTable.Schema])
        {
            string name = parameter.Text(ParametersTable.Parameter);
            if (!name.StartsWith(ProductionSections.CatchabilityPrefix, StringComparison.Ordinal))
            {
                double standardError = parameter[ParametersTable.StandardError];
                string[] estimate = EstimateRow(name, parameter[ParametersTable.Value], standardError);
                rows.Add([.. estimate, .. BootstrapInterval(view, name)]);
            }
        }

        string basis = view.HasRows(PredationTables.Predation.Yearly) ? ", without predation" : "";
        foreach (ResultRow point in view[MsyTable.Schema].Take(PointsWithoutPredation))
        {
            string quantity = point.Text(MsyTable.Quantity);
            string name = ProductionSections.QuantityTitle(quantity) + basis;
            string[] estimate = EstimateRow(name, point[MsyTable.Value], point[MsyTable.StandardError]);
            rows.Add([.. estimate, .. BootstrapInterval(view, quantity)]);
        }

        List<string> headings = ["Quantity", "Estimate", "Standard error"];
        if (view.HasRows(ProductionBootstrapTable.Schema))
        {
            headings.Add("90% interval of the bootstrap");
        }

        return new TextTable("Estimates", headings, rows);
    }

    /// <summary>One cell in a bootstrap, and otherwise none.</summary>
    private static string[] BootstrapInterval(ResultView view, string quantity)
    {
        if (!view.HasRows(ProductionBootstrapTable.Schema))
        {
            return [];
        }

        ResultRow[] rows = view.Of(ProductionBootstrapTable.Schema, ProductionBootstrapTable.Quantity, quantity);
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
