using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// A table that follows from the survivors of some ages in the last year: what Laurec-Shepherd and ADAPT both tune.
/// </summary>
internal sealed class TunedCohorts(
    Stock stock,
    CohortTable table,
    int[] ages,
    DependentCohorts rest,
    BackCalculation method
)
{
    public int[] Ages => ages;

    /// <summary>
    /// Log survivors that give each cohort's last catch an F of 0.5; for one not yet caught, those of the mean catch.
    /// </summary>
    public double[] Start() =>
        [
            .. ages.Select(age =>
                table.LastCaughtCell(table.CohortOf(table.Years.Last, age)) is >= 0 and int cell
                    ? Math.Log(table.SurvivorsAtF(cell, 0.5, method))
                    : Math.Log(table.Catch.Average())
            ),
        ];

    /// <summary>Fills the true catch ages.</summary>
    public void BackCalculate(ReadOnlySpan<double> logSurvivors)
    {
        for (int i = 0; i < ages.Length; i++)
        {
            table.BackCalculate(
                table.CohortOf(table.Years.Last, ages[i]),
                table.Cell(table.Years.Last, ages[i]),
                Math.Exp(logSurvivors[i]),
                method
            );
        }

        rest.Complete();
    }

    /// <summary>
    /// The series that can be fitted: without observations of a stock that is 0 for want of any catch, and with two or
    /// more left.
    /// </summary>
    public IndexSeries[] Usable(IEnumerable<IndexSeries> candidates, List<Finding> findings)
    {
        BackCalculate(Start());
        StockEdges.Fill(stock, table);
        IndexSeries[] trimmed =
        [
            .. candidates.Select(one => new IndexSeries(stock, one.Index, one.Age, table, year =>
                one.Available(Array.IndexOf(one.Years, year)) > 0
            )),
        ];
        findings.AddRange(
            trimmed
                .Where(one => one.Years.Length < 2)
                .GroupBy(one => one.Index)
                .Select(index =>
                    index.Key.Warning(
                        stock,
                        $"is not used at {Prose.Runs("age", index.Select(one => one.Age))}: it has fewer than two observations in the years of the catch"
                    )
                )
        );
        return Array.FindAll(trimmed, one => one.Years.Length >= 2);
    }
}
