using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How the MSVPA loop and each stock's VPA came to an end.</summary>
internal static class ConvergenceSection
{
    public static IEnumerable<Block> Blocks(ResultView view)
    {
        // A change of zero has no place on a logarithmic axis.
        ResultRow[] passes = [.. view[IterationsTable.Schema].Where(pass => pass[IterationsTable.Change] > 0)];
        if (passes.Length > 1)
        {
            string rounds = view.HasRows(CoupledTables.Rounds)
                ? " Each rise follows a refit of the coupled stocks."
                : "";
            yield return new Chart("The MSVPA loop.", $"{view.Convergence}.{rounds}", ChangeByPass(passes));
        }

        if (view.IsVpa)
        {
            yield return VpaOutcomes(view);
        }
    }

    private static JsonObject ChangeByPass(ResultRow[] passes)
    {
        static Point PointOf(ResultRow pass) =>
            new(Panel: "", Series: "", pass[IterationsTable.Pass], pass[IterationsTable.Change]);

        JsonObject x = VegaLite.YearAxis();
        x["title"] = "Pass";
        JsonObject y = VegaLite.ValueAxis("Largest change in M2 (per year)");
        y["scale"] = VegaLite.Logarithmic();
        y["axis"]!["format"] = "~e";

        JsonObject mark = VegaLite.Json("""{ "type": "line", "color": "#0072b2", "point": { "color": "#0072b2" } }""");
        return VegaLite.Panels(passes.Select(PointOf), VegaLite.Marks(mark, x, y), columns: 1);
    }

    private static TextTable VpaOutcomes(ResultView view)
    {
        static string[] Row(ResultRow stock) => [stock.Text(Column.Species), stock.Text(StocksTable.Message)];

        string title = view.HasRows(IterationsTable.Schema)
            ? "Each stock's last VPA (that of a prey starts from the pass before)"
            : "Each stock's VPA";
        return new TextTable(title, ["Stock", "Outcome"], view[StocksTable.Schema].Select(Row), TextColumns: 2);
    }
}
