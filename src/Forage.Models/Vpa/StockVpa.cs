using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>One stock's VPA: its method for the true catch ages, then the edges that all methods share.</summary>
internal sealed class StockVpa
{
    private readonly Stock stock;
    private readonly IVpaSolver solver;
    private readonly YearAgeTable m1;
    private readonly List<Finding> warnings;
    private readonly List<int> repeatedAges = [];

    private StockVpa(Stock stock, CohortTable table, IVpaSolver solver, List<Finding> warnings) =>
        (this.stock, Table, this.solver, this.warnings, m1) = (stock, table, solver, warnings, stock.M1.Slice(stock.Years, stock.Ages));

    public CohortTable Table { get; }

    public Convergence Convergence { get; private set; } = new(false, 0, double.NaN, "not run");

    public static StockVpa Create(Stock stock)
    {
        var findings = new List<Finding>();
        return TryCreate(stock, findings) ?? throw new ModelInputException([.. findings.Where(finding => finding.IsError)]);
    }

    /// <summary>Null if the stock has errors. They, and any warnings, go into the empty list <paramref name="findings"/>.</summary>
    public static StockVpa? TryCreate(Stock stock, List<Finding> findings)
    {
        findings.AddRange(StockChecks.Errors(stock));
        if (findings.Count > 0)
        {
            return null;
        }

        var table = new CohortTable(stock);
        findings.AddRange(PlusGroup.Check(stock, table));
        IVpaSolver? solver = stock.Vpa.Prepare(stock, table, findings);
        return solver is null || findings.Exists(finding => finding.IsError) ? null : new(stock, table, solver, findings);
    }

    /// <summary>Solves for N and F with M = M1 + M2; an empty <paramref name="m2"/> stands for none.</summary>
    public void Solve(ReadOnlySpan<double> m2, CancellationToken cancellation)
    {
        Table.SetNaturalMortality(m1.Values, m2);
        Convergence = solver.Solve(cancellation);
        if (stock.HasPlusGroup)
        {
            PlusGroup.Fill(Table, stock.Vpa.PlusGroup);
        }

        RepeatUnseenCohorts();
        BackFill();
        if (Convergence.Converged && !(Array.TrueForAll(Table.N, double.IsFinite) && Array.TrueForAll(Table.F, double.IsFinite)))
        {
            Convergence = new(false, Convergence.Iterations, double.NaN, "the numbers at age grew beyond any bound");
        }
    }

    public StockEstimate Estimate(ReadOnlySpan<double> m2)
    {
        VpaDiagnostics diagnostics = solver.Diagnose();
        List<Finding> all = [.. warnings, .. diagnostics.Warnings];
        if (repeatedAges.Count > 0)
        {
            all.Add(Finding.Warning(stock.Name, "catch",
                $"no catch or index tells the size of the year classes at {Prose.Runs("age", repeatedAges)} in {Table.Years.Last}, so N there is assumed equal to the year before's"));
        }

        return new(stock, Copy(Table.N), Copy(Table.F), Copy(m2.IsEmpty ? new double[Table.N.Length] : m2), Convergence, diagnostics with { Warnings = all });
    }

    private YearAgeTable Copy(ReadOnlySpan<double> values) => new(Table.Years, Table.Ages, values.ToArray());

    /// <summary>A year class that has not yet been caught or observed is treated as the back-filled ages are.</summary>
    private void RepeatUnseenCohorts()
    {
        repeatedAges.Clear();
        int lastYear = Table.Years.Last;
        for (int age = Table.TrueAges.Last - 1; age >= Table.TrueAges.First; age--)
        {
            int cell = Table.Cell(lastYear, age);
            if (Table.N[cell] == 0)
            {
                double survivors = Table.N[Table.Cell(lastYear - 1, age)] * Math.Exp(-Table.M[cell]);
                Table.BackCalculate(Table.CohortOf(lastYear, age), cell, survivors, BackCalculation.Exact);
                repeatedAges.Add(age);
            }
        }
    }

    /// <summary>Below the first catch age N(y, a) = N(y+1, a+1)·e^M, and the last year repeats the one before.</summary>
    private void BackFill()
    {
        for (int age = Table.TrueAges.First - 1; age >= Table.Ages.First; age--)
        {
            for (int year = Table.Years.First; year < Table.Years.Last; year++)
            {
                int cell = Table.Cell(year, age);
                Table.N[cell] = Table.N[cell + Table.Diagonal] * Math.Exp(Table.M[cell]);
            }

            Table.N[Table.Cell(Table.Years.Last, age)] = Table.N[Table.Cell(Table.Years.Last - 1, age)];
        }
    }
}
