using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>One stock's VPA: its method for the true catch ages, then the edges that all methods share.</summary>
internal sealed class StockVpa
{
    private readonly Stock stock;
    private readonly IVpaSolver solver;
    private readonly List<Finding> warnings;
    private IReadOnlyList<int> repeatedAges = [];

    private StockVpa(Stock stock, CohortTable table, IVpaSolver solver, List<Finding> warnings) =>
        (this.stock, Table, this.solver, this.warnings) = (stock, table, solver, warnings);

    public CohortTable Table { get; }

    public Convergence Convergence { get; private set; } = new(false, 0, double.NaN, "not run");

    public static StockVpa Create(Stock stock)
    {
        var findings = new List<Finding>();
        return TryCreate(stock, findings)
            ?? throw new ModelInputException([.. findings.Where(finding => finding.IsError)]);
    }

    /// <summary>
    /// Null if the stock has errors. They, and any warnings, go into the empty list <paramref name="findings"/>.
    /// </summary>
    public static StockVpa? TryCreate(Stock stock, List<Finding> findings)
    {
        findings.AddRange(StockChecks.Errors(stock));
        if (findings.Count > 0)
        {
            return null;
        }

        var table = new CohortTable(stock);
        if (!stock.Vpa.HasValidSettings(table.TrueAges))
        {
            findings.Add(
                Finding.Error(stock.Name, "vpa", "a setting of its VPA is negative, or zero where it must be positive")
            );
            return null;
        }

        findings.AddRange(PlusGroup.Check(stock, table));
        IVpaSolver? solver = stock.Vpa.Prepare(stock, table, findings);
        return solver is null || findings.Exists(finding => finding.IsError)
            ? null
            : new(stock, table, solver, findings);
    }

    /// <summary>
    /// Solves for N and F with M = M1 + M2, which is by cell and step; an empty <paramref name="m2"/> stands for none.
    /// </summary>
    public void Solve(ReadOnlySpan<double> m2, CancellationToken cancellation)
    {
        Table.SetPredationMortality(m2);
        Convergence = solver.Solve(cancellation);
        repeatedAges = StockEdges.Fill(stock, Table);
        for (int cell = 0; Table.Steps is { } steps && cell < Table.F.Length; cell++)
        {
            if (!steps.AddsUpTo(cell, Table.F[cell]))
            {
                steps.Divide(cell, Table.F[cell]);
            }
        }

        if (
            Convergence.Converged
            && !(Array.TrueForAll(Table.N, double.IsFinite) && Array.TrueForAll(Table.F, double.IsFinite))
        )
        {
            Convergence = new(false, Convergence.Iterations, double.NaN, "the numbers at age grew beyond any bound");
        }
    }

    public StockEstimate Result(ReadOnlySpan<double> m2)
    {
        VpaDiagnostics diagnostics = solver.Diagnose();
        List<Finding> all = [.. warnings, .. diagnostics.Warnings];
        if (repeatedAges.Count > 0)
        {
            all.Add(
                Finding.Warning(
                    stock.Name,
                    "catch",
                    $"no catch or index tells the size of the year classes at {Prose.Runs("age", repeatedAges)} in {Table.Years.Last}, so N there is assumed equal to the year before's"
                )
            );
        }

        all.AddRange(Convergence.Converged ? Implausible() : []);
        SeasonalSteps? steps = stock.Seasonal is null ? null : new(stock, stock.Seasonal);
        Table.Steps?.F.CopyTo(steps!.F, 0);
        m2 =
            steps is not null ? steps.SetPredationMortality(m2)
            : m2.IsEmpty ? new double[Table.N.Length]
            : m2;
        return new(stock, Copy(Table.N), Copy(Table.F), Copy(m2), Convergence, diagnostics with { Warnings = all })
        {
            Steps = steps,
        };
    }

    /// <summary>A method can converge on an F that no fishery has; the user must hear of it.</summary>
    private IEnumerable<Finding> Implausible()
    {
        int[] extreme =
        [
            .. Enumerable
                .Range(0, Table.F.Length)
                .Where(cell => Table.F[cell] > 5 && Table.TrueAges.Contains(Table.AgeOf(cell))),
        ];
        if (extreme.Length > 0)
        {
            yield return Finding.Warning(
                stock.Name,
                "vpa",
                $"F is above 5 at {Prose.Some(extreme.Select(cell => $"age {Table.AgeOf(cell)} in {Table.YearOf(cell)}"), 4)}"
            );
        }

        int lastYear = Table.Cell(Table.Years.Last, Table.Ages.First);
        if (Table.F.AsSpan(lastYear).ToArray().Max() is > 0 and < 0.005)
        {
            yield return Finding.Warning(
                stock.Name,
                "vpa",
                "F in the last year is below 0.005 at every age, so the catch says next to nothing of the stock's size"
            );
        }
    }

    private YearAgeTable Copy(ReadOnlySpan<double> values) => new(Table.Years, Table.Ages, values.ToArray());
}
