using Forage.Projects.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How far the results move when the data or the assumptions do.</summary>
internal static class UncertaintySections
{
    public static IEnumerable<Block> Bootstrap(ResultView view)
    {
        const string Bands = "The line is the estimate; the bands hold 50% and 90% of the replicates.";
        foreach (IGrouping<string, ResultRow> stock in view["bootstrap"].GroupBy(row => row.Text("species")))
        {
            IEnumerable<Point> totals =
                from quantity in TotalsChart.Quantities(view, stock.Key)
                from row in stock
                where row.Text("quantity") == quantity.Column
                select FanChart.Of(row, quantity.Panel, "estimate", quantity.Divisor);
            yield return new Chart($"{stock.Key}: bootstrap intervals.", $"{Bands} Catches and M1 are taken as exact.", FanChart.Fans(totals, null, 4, "y"));

            ResultRow[] m2 = [.. stock.Where(row => row.Text("quantity") == "m2" && row["p95"] > 0)];
            IEnumerable<Point> youngest = m2.GroupBy(row => row["age"]).OrderBy(age => age.Key).Take(4)
                .SelectMany(age => age.Select(row => FanChart.Of(row, $"Age {view.AgeLabel(stock.Key, age.Key)}", "estimate")));
            if (m2.Length > 0)
            {
                yield return new Chart($"{stock.Key}: bootstrap intervals of M2.", Bands, FanChart.Fans(youngest, "M2 (per year)", 4));
            }
        }
    }

    public static IEnumerable<Block> Failures(ResultView view) => Array.FindAll(view["variants"], row => row["converged"] == 0) is [_, ..] failed
        ?
        [
            new TextTable($"{failed.Length} of {view["variants"].Length} runs gave no solution", ["Run", "Cause"], failed.Take(50).Select(row => (string[])[row.Text("label"), row.Text("message")]), 2),
            .. failed.Length > 50 ? (Block[])[new Paragraph("The first 50 are shown; variants.csv lists them all.")] : [],
        ]
        : [];
}
