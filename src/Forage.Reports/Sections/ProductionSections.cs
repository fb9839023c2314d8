using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>A production model's fit, its history and its futures.</summary>
internal static class ProductionSections
{
    /// <summary>The parameter that is an index's catchability has this before the name of the index.</summary>
    public const string CatchabilityPrefix = "q.";

    /// <summary>The name of the series when a model is fitted to biomass itself.</summary>
    private const string BiomassSeries = "biomass";

    /// <summary>A fit one step ahead lacks this parameter, and has its residuals in tonnes.</summary>
    private const string StartingBiomass = "B0";

    public static IEnumerable<Block> Model(ResultView view)
    {
        if (!view.HasRows(ProductionFitTable.Schema))
        {
            yield break;
        }

        foreach (Block block in StockStatusSection.Blocks(view))
        {
            yield return block;
        }

        yield return Fit(view);
        yield return Residuals(view);
        if (view.HasRows(ProductionTable.Schema))
        {
            yield return Losses(view);
            yield return new TextTable(
                $"{StockIn(view)}: reference points",
                ["Basis", "Point", "Estimate", "Standard error"],
                view[MsyTable.Schema].Select(row => ReferencePointRow(view, row)),
                TextColumns: 2
            );
        }

        if (view.HasRows(ExternalProductionTable.Schema))
        {
            yield return Mortality(view);
            yield return Projections(view);
        }
    }

    /// <summary>The jackknife and the bootstrap.</summary>
    public static IEnumerable<Block> Refits(ResultView view)
    {
        if (view.HasRows(JackknifeTable.Schema))
        {
            yield return new TextTable(
                $"{StockIn(view)}: the jackknife",
                ["Quantity", "Estimate", "Bias", "Standard error"],
                view[JackknifeTable.Schema].Select(row => JackknifeRow(view, row))
            );
        }

        // The rows of parameters and reference points have no year.
        ResultRow[] bootstrap = view[ProductionBootstrapTable.Schema];
        if (bootstrap.Length > 0)
        {
            yield return new TextTable(
                $"{StockIn(view)}: the bootstrap. Its standard errors and percentiles are centred on the estimate",
                [
                    "Quantity",
                    "Estimate",
                    "Median of the refits before centring",
                    "Standard error of the bootstrap",
                    "5th percentile",
                    "95th percentile",
                ],
                bootstrap.Where(row => double.IsNaN(row[Column.Year])).Select(row => BootstrapRow(view, row))
            );
        }

        ResultRow[] yearly = [.. bootstrap.Where(row => row[Column.Year] >= 0)];
        if (yearly.Length > 0)
        {
            yield return BootstrapIntervals(view, yearly);
        }
    }

    /// <summary>The name of a parameter or a reference point, with its unit.</summary>
    public static string QuantityTitle(ResultView view, string quantity) =>
        KeyWords.OfParameter(quantity, view.Legend).Heading;

    /// <summary>The rows of a table of fits, each in the panel of its index.</summary>
    public static IndexValue[] IndexValues(ResultRow[] observations)
    {
        static IndexValue ValueOf(ResultRow row) =>
            new(
                Panel: row.Text(ProductionFitTable.Index),
                Index: row.Text(ProductionFitTable.Index),
                row[Column.Year],
                row[ProductionFitTable.Observed],
                row[ProductionFitTable.Predicted],
                row[ProductionFitTable.Residual]
            );

        return Array.ConvertAll(observations, ValueOf);
    }

    public static bool IsOneStepAhead(ResultView view) => !HasParameter(view, StartingBiomass);

    public static bool HasPredators(ResultView view) => view.HasRows(PredationTables.Predation.Yearly);

    /// <summary>The name of the stock that the model is fitted to.</summary>
    public static string StockIn(ResultView view) => view[ProductionFitTable.Schema][0].Text(Column.Species);

    /// <summary>What the model takes as given, as "the harvest and the predators".</summary>
    public static string GivenInputs(ResultView view)
    {
        if (view.HasRows(ExternalProductionTable.Schema))
        {
            return "the harvest and the given total mortality Z";
        }

        return (HasPredators(view), IsOneStepAhead(view)) switch
        {
            (true, true) => "the biomass, the harvest and the predators' abundance",
            (true, false) => "the harvest and the predators' abundance",
            (false, true) => "the biomass and the harvest",
            _ => "the harvest",
        };
    }

    private static bool HasParameter(ResultView view, string name) =>
        view[ParametersTable.Schema].Any(row => row.Text(ParametersTable.Parameter) == name);

    private static Chart Fit(ResultView view)
    {
        ResultRow[] observations = view[ProductionFitTable.Schema];

        // An index may be called "biomass" too, but then it has a catchability.
        bool isInTonnes =
            observations[0].Text(ProductionFitTable.Index) == BiomassSeries
            && !HasParameter(view, CatchabilityPrefix + BiomassSeries);
        string yTitle = isInTonnes ? "Biomass (t)" : "Index";
        return new Chart(
            $"{StockIn(view)}: the fit.",
            "Dots are the data, and the line is the model.",
            IndexChart.Fits(IndexValues(observations), IndexColours.Of(view), yTitle)
        );
    }

    private static Chart Residuals(ResultView view)
    {
        string axisTitle = IsOneStepAhead(view) ? "Residual (t)" : "Log residual";
        return new Chart(
            $"{StockIn(view)}: residuals.",
            "A run of one sign means that the model lacks something.",
            IndexChart.Residuals(IndexValues(view[ProductionFitTable.Schema]), IndexColours.Of(view), axisTitle)
        );
    }

    private static Chart Losses(ResultView view)
    {
        TitledColumn[] panels =
        [
            new TitledColumn(ProductionTable.Biomass, "Biomass"),
            new TitledColumn(ProductionTable.F, "F"),
            new TitledColumn(ProductionTable.M2, "Predation mortality"),
            new TitledColumn(ProductionTable.Growth, "Growth"),
            new TitledColumn(ProductionTable.Eaten, "Eaten"),
            new TitledColumn(ProductionTable.ExtraLoss, "Extra loss"),
            new TitledColumn(ProductionTable.SurplusProduction, "Surplus production"),
        ];
        return new Chart(
            $"{StockIn(view)}: the stock and its losses.",
            "Rates are removals over the mean biomass of the year.",
            SeriesChart.Panels(view, ProductionTable.Schema, panels)
        );
    }

    private static Chart Mortality(ResultView view)
    {
        TitledColumn[] panels =
        [
            new TitledColumn(ExternalProductionTable.Biomass, "Biomass"),
            new TitledColumn(ExternalProductionTable.F, "F"),
            new TitledColumn(ExternalProductionTable.M, "M"),
        ];
        return new Chart(
            $"{StockIn(view)}: the stock and its mortality.",
            "After the last fitted year, Z is what leads to the observed biomass.",
            SeriesChart.Panels(view, ExternalProductionTable.Schema, panels)
        );
    }

    /// <summary>A panel for each future of M, with a line for each cut in F.</summary>
    private static Chart Projections(ResultView view)
    {
        ResultRow[] projections = view[BiomassProjectionTable.Schema];
        DisplayUnit unit = DisplayUnit.OfTonnes(projections.Numbers(BiomassProjectionTable.Biomass));
        List<Point> points = [];
        foreach (ResultRow row in projections)
        {
            double yearlyFactorOfM = row[BiomassProjectionTable.MDecline];
            string panel = yearlyFactorOfM < 1 ? $"M × {Prose.Number(yearlyFactorOfM)} a year" : "M as of late";
            string cut = $"{Prose.Number(100 * row[BiomassProjectionTable.FCut])}%";
            points.Add(new Point(panel, cut, row[Column.Year], row[BiomassProjectionTable.Biomass] / unit.Divisor));
        }

        JsonObject lines = VegaLite.Lines(
            VegaLite.YearAxis(),
            VegaLite.ValueAxis($"Biomass ({unit.Name})"),
            Palette.Ordered("Cut in F", Point.SeriesNames(points))
        );
        string caption = "They have no chance in them.";
        if (projections.Any(row => row[BiomassProjectionTable.FCut] > 1))
        {
            caption += " A cut above 100% stands for a fall in M as well.";
        }

        double target = view[RecoveryTable.Schema].Numbers(RecoveryTable.Target).FirstOrDefault(double.NaN);
        if (double.IsFinite(target))
        {
            lines = VegaLite.Layers(lines, VegaLite.Guide("y", target / unit.Divisor, dash: "[6, 4]"));
            caption += " The dashed line is the target.";
        }

        return new Chart($"{StockIn(view)}: projections.", caption, VegaLite.Panels(points, lines, columns: 2));
    }

    private static Chart BootstrapIntervals(ResultView view, ResultRow[] yearly)
    {
        string colour = view.Legend.ColourOf(StockIn(view));
        string basis = HasPredators(view) ? " Bmsy and Fmsy are those without predation." : "";
        List<Point> points = [];
        foreach (ResultRow row in yearly)
        {
            string quantity = row.Text(ProductionBootstrapTable.Quantity);
            string panel = $"{Words.Quantity(quantity)} ({Words.Unit(quantity)})";
            points.Add(FanChart.Of(row, panel, ProductionBootstrapTable.Estimate));
        }

        return new Chart(
            $"{StockIn(view)}: bootstrap intervals.",
            "The line is the estimate; the bands hold 50% and 90% of the refits, centred on it. "
                + $"They take {GivenInputs(view)} as exact.{basis}",
            FanChart.Fans(colour, points, axisTitle: null, columns: 3, independent: "y")
        );
    }

    private static string[] ReferencePointRow(ResultView view, ResultRow row) =>
        [
            row.Text(MsyTable.Basis),
            QuantityTitle(view, row.Text(MsyTable.Quantity)),
            Figures.Amount(row[MsyTable.Value]),
            Figures.Amount(row[MsyTable.StandardError]),
        ];

    private static string[] JackknifeRow(ResultView view, ResultRow row) =>
        [
            QuantityTitle(view, row.Text(JackknifeTable.Quantity)),
            Figures.Amount(row[JackknifeTable.Estimate]),
            Figures.Amount(row[JackknifeTable.Bias]),
            Figures.Amount(row[JackknifeTable.StandardError]),
        ];

    private static string[] BootstrapRow(ResultView view, ResultRow row) =>
        [
            QuantityTitle(view, row.Text(ProductionBootstrapTable.Quantity)),
            Figures.Amount(row[ProductionBootstrapTable.Estimate]),
            row.Has(BootstrapColumns.RefitMedian) ? Figures.Amount(row[BootstrapColumns.RefitMedian]) : Figures.Missing,
            Figures.Amount(row[ProductionBootstrapTable.StandardError]),
            Figures.Amount(row[Sample.P05]),
            Figures.Amount(row[Sample.P95]),
        ];
}
