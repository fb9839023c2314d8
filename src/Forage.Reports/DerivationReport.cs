using System.Text.Json.Nodes;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Projects.Derive;
using Forage.Reports.Charts;

namespace Forage.Reports;

/// <summary>What is shown of a table from field data, in its report, the terminal and the workbench.</summary>
internal static class DerivationReport
{
    private const int SignificantDigits = 4;

    /// <summary>The derived table, rounded for reading.</summary>
    public static TextTable Table(Derived derived)
    {
        string[] headings = [.. derived.Table.Columns.Select(column => column.Name)];
        IEnumerable<IEnumerable<string>> rows = derived.Table.Rows.Select(row => row.Select(CellText));
        return new TextTable(derived.Table.Description, headings, rows, TextColumns: 0);
    }

    /// <summary>The line of <c>forage.toml</c> that uses the table.</summary>
    public static string Use(Derived derived, string file)
    {
        string portablePath = file.Replace('\\', '/');
        return derived.Use(TomlText.Value(Key.Of(portablePath)));
    }

    /// <summary>The warnings, a chart, the table, and how to use it.</summary>
    public static Block[] Blocks(Derived derived, string file, IEnumerable<Problem> warnings)
    {
        List<Block> blocks = [.. warnings.Select(warning => new Paragraph(warning.ToString()))];
        blocks.Add(Plot(derived));
        blocks.Add(Table(derived));
        blocks.Add(new Paragraph($"In forage.toml: {Use(derived, file)}"));
        return [.. blocks];
    }

    private static string CellText(Cell cell)
    {
        if (cell.Text is not null)
        {
            return cell.Text;
        }

        return double.IsNaN(cell.Number) ? Figures.Missing : Prose.Number(cell.Number, SignificantDigits);
    }

    /// <summary>Bars where the horizontal axis holds names, and otherwise observations with their fit.</summary>
    private static Chart Plot(Derived derived)
    {
        Point[] points = [.. derived.Plot.Select(point => new Point(point.Panel, point.Series, point.X, point.Y))];
        string xTitle = Words.Quantity(derived.Axes.X);
        string yTitle = Words.Quantity(derived.Axes.Y);
        bool hasNames = points.Any(point => point.X.Text is not null);
        JsonObject spec = hasNames
            ? Bars(points, xTitle, yTitle)
            : SeriesChart.Fit(points, VegaLite.NumberAxis(xTitle), yTitle, columns: 3, independent: ["x", "y"]);
        return new Chart($"{yTitle} by {derived.Axes.X.ToLowerInvariant()}.", Caption: "", spec);
    }

    private static JsonObject Bars(Point[] points, string xTitle, string yTitle)
    {
        string[] names = Point.SeriesNames(points);
        JsonObject bars = VegaLite.Marks(
            VegaLite.Json("""{ "type": "bar" }"""),
            VegaLite.BandAxis(xTitle, points),
            VegaLite.ValueAxis(yTitle),
            Palette.Many(names)
        );
        VegaLite.PlaceSideBySide(bars, names);
        return VegaLite.Panels(points, bars, columns: 3);
    }
}
