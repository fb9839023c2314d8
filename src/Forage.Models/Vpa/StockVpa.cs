using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>One stock's VPA: its method for the true catch ages, then the edges that all methods share.</summary>
internal sealed class StockVpa
{
    /// <summary>An F above this leaves fewer than 1 fish in 100 alive, which no fishery does.</summary>
    private const double HighestPlausibleF = 5;

    /// <summary>With every F below this, the catch is too small a part of the stock to measure it.</summary>
    private const double LowestInformativeF = 0.005;

    private readonly Stock stock;
    private readonly IVpaSolver solver;
    private readonly List<Finding> inputWarnings;

    /// <summary>The ages in the last year whose year class no catch or index has seen.</summary>
    private IReadOnlyList<int> unseenAges = [];

    private StockVpa(Stock stock, CohortTable table, IVpaSolver solver, List<Finding> inputWarnings)
    {
        this.stock = stock;
        this.solver = solver;
        this.inputWarnings = inputWarnings;
        Table = table;
        StartingM2 = StartingM2ByStep(stock, table);
    }

    public CohortTable Table { get; }

    /// <summary>The method's starting M2, by cell and step; empty if it has none.</summary>
    public double[] StartingM2 { get; }

    /// <summary>How the last solution ended.</summary>
    public Convergence Convergence { get; private set; } =
        new(converged: false, iterations: 0, change: double.NaN, "not run");

    /// <exception cref="ModelInputException">The stock has errors.</exception>
    public static StockVpa Create(Stock stock)
    {
        var findings = new List<Finding>();
        StockVpa? vpa = TryCreate(stock, findings);
        if (vpa is null)
        {
            throw new ModelInputException(findings.FindAll(finding => finding.IsError));
        }

        return vpa;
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
            string message = "a setting of its VPA is negative, or zero where it must be positive";
            findings.Add(Finding.Error(stock.Name, "vpa", message));
            return null;
        }

        PlusGroup.Check(stock, table, findings);
        IVpaSolver? solver = stock.Vpa.Prepare(stock, table, findings);
        if (solver is null || findings.Exists(finding => finding.IsError))
        {
            return null;
        }

        return new StockVpa(stock, table, solver, findings);
    }

    /// <summary>
    /// Solves for N and F with M = M1 + M2. M2 is by cell and step; an empty <paramref name="m2"/> stands for none.
    /// </summary>
    public void Solve(ReadOnlySpan<double> m2, CancellationToken cancellation)
    {
        Table.SetPredationMortality(m2);
        Convergence = solver.Solve(cancellation);
        unseenAges = StockEdges.Fill(stock, Table);
        MatchSeasonsToYearlyF();

        if (Convergence.Converged && !AllNumbersAreFinite())
        {
            string message = "the numbers at age grew beyond any bound";
            Convergence = new Convergence(converged: false, Convergence.Iterations, change: double.NaN, message);
        }
    }

    /// <summary>A copy of the last solution, which later ones leave alone.</summary>
    /// <param name="m2">The M2 with which it was solved.</param>
    public StockEstimate Result(ReadOnlySpan<double> m2)
    {
        VpaDiagnostics diagnostics = solver.Diagnose();
        List<Finding> warnings = [.. inputWarnings, .. diagnostics.Warnings];
        WarnOfUnseenYearClasses(warnings);
        if (stock.HasPlusGroup && stock.Vpa.PlusGroup == PlusGroupRule.Forward)
        {
            ForwardPlusGroup.WarnOfShortfalls(stock, Table, warnings);
        }

        if (Convergence.Converged)
        {
            WarnOfHighF(warnings);
            WarnOfLowF(warnings);
        }

        SeasonalSteps? steps = null;
        ReadOnlySpan<double> yearlyM2 = m2.IsEmpty ? new double[Table.N.Length] : m2;
        if (stock.Seasonal is not null)
        {
            steps = new SeasonalSteps(stock, stock.Seasonal);
            Table.Steps!.F.CopyTo(steps.F, 0);
            yearlyM2 = steps.SetPredationMortality(m2);
        }

        diagnostics = diagnostics with { Warnings = warnings };
        return new StockEstimate(stock, Copy(Table.N), Copy(Table.F), Copy(yearlyM2), Convergence, diagnostics)
        {
            Steps = steps,
        };
    }

    /// <summary>The seasons share a year's M2 as they do its M1.</summary>
    private static double[] StartingM2ByStep(Stock stock, CohortTable table)
    {
        if (stock.Vpa.StartingM2 is not { } given)
        {
            return [];
        }

        ReadOnlySpan<double> byCell = given.Slice(table.Years, table.Ages).Values;
        return table.Steps?.SpreadOverSeasons(byCell) ?? byCell.ToArray();
    }

    /// <summary>Some methods set a cell's yearly F without stepping through it, so its seasons must follow.</summary>
    private void MatchSeasonsToYearlyF()
    {
        if (Table.Steps is null)
        {
            return;
        }

        for (int cell = 0; cell < Table.F.Length; cell++)
        {
            if (!Table.Steps.AddsUpTo(cell, Table.F[cell]))
            {
                Table.Steps.DivideF(cell, Table.F[cell]);
            }
        }
    }

    private bool AllNumbersAreFinite() =>
        Array.TrueForAll(Table.N, double.IsFinite) && Array.TrueForAll(Table.F, double.IsFinite);

    private void WarnOfUnseenYearClasses(List<Finding> warnings)
    {
        if (unseenAges.Count > 0)
        {
            string message =
                $"no catch or index tells the size of the year classes at {Prose.Runs("age", unseenAges)} "
                + $"in {Table.Years.Last}, so N there is assumed equal to the year before's";
            warnings.Add(Finding.Warning(stock.Name, "catch", message));
        }
    }

    /// <summary>A method can converge on an F that no fishery has; the user must hear of it.</summary>
    private void WarnOfHighF(List<Finding> warnings)
    {
        var places = new List<string>();
        for (int cell = 0; cell < Table.F.Length; cell++)
        {
            if (Table.F[cell] > HighestPlausibleF && Table.TrueAges.Contains(Table.AgeOf(cell)))
            {
                places.Add($"age {Table.AgeOf(cell)} in {Table.YearOf(cell)}");
            }
        }

        if (places.Count > 0)
        {
            string message = $"F is above {Prose.Number(HighestPlausibleF)} at {Prose.Some(places, most: 4)}";
            warnings.Add(Finding.Warning(stock.Name, "vpa", message) with { IsAlsoChecked = true });
        }
    }

    private void WarnOfLowF(List<Finding> warnings)
    {
        double highestLastF = Table.Ages.Max(age => Table.F[Table.Cell(Table.Years.Last, age)]);
        if (highestLastF > 0 && highestLastF < LowestInformativeF)
        {
            string message =
                $"F in the last year is below {Prose.Number(LowestInformativeF)} at every age, "
                + "so the catch says next to nothing of the stock's size";
            warnings.Add(Finding.Warning(stock.Name, "vpa", message));
        }
    }

    private YearAgeTable Copy(ReadOnlySpan<double> values) => new(Table.Years, Table.Ages, values.ToArray());
}
