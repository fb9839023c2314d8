namespace Forage.Models.Vpa;

/// <summary>
/// Back-calculates the cohorts that have a catch curve, then the others from their neighbours. With a separable tail,
/// which is a separable fit to the most recent years, the young cohorts then take their F from that instead.
/// </summary>
internal sealed class CatchCurveSolver(
    string stock,
    CatchCurveVpa settings,
    CohortTable table,
    CatchCurveSet curves,
    SeparableFit? tail,
    DependentCohorts dependents
) : IVpaSolver
{
    private int YoungestYearClassWithCurve => curves.Used[^1].YearClass;

    /// <summary>Null after an error. Errors and warnings are added to <paramref name="findings"/>.</summary>
    public static CatchCurveSolver? Create(
        string stock,
        CatchCurveVpa settings,
        CohortTable table,
        List<Finding> findings
    )
    {
        var curves = new CatchCurveSet(settings, table);
        curves.Check(stock, findings);
        if (curves.Used.Length == 0)
        {
            return null;
        }

        SeparableFit? tail = null;
        if (settings.SeparableYears is not null)
        {
            InclusiveRange tailYears = table.LastYears(settings.SeparableYears.Value);
            tail = SeparableFit.Create(stock, table, tailYears, settings.TailReferenceAge, findings);
            if (tail is null)
            {
                return null;
            }
        }

        // An old cohort without a curve takes the mean F of all the fully recruited ages below the oldest.
        var rule = new TerminalFRule
        {
            Ages = table.TrueAges.Last - settings.FullyRecruitedAge,
            Years = settings.AveragingYears,
        };
        int[] cohortsWithCurve = [.. curves.Used.Select(curve => table.CohortOfYearClass(curve.YearClass))];
        var dependents = new DependentCohorts(table, cohortsWithCurve, rule, BackCalculation.Exact);
        dependents.Check(stock, findings, replacesYoungCohorts: tail is not null);
        return new CatchCurveSolver(stock, settings, table, curves, tail, dependents);
    }

    public Convergence Solve(CancellationToken cancellation)
    {
        foreach (CatchCurve curve in curves.Used)
        {
            int cohort = table.CohortOfYearClass(curve.YearClass);
            int lastCell = table.CellAtAge(cohort, curve.Ages.Last);
            table.BackCalculateFromF(cohort, lastCell, curves.TerminalF(curve), BackCalculation.Exact);
        }

        dependents.Complete();
        if (tail is null)
        {
            return new Convergence(converged: true, iterations: 1, change: 0, "back-calculated from catch curves");
        }

        Convergence convergence = FitTail(tail, cancellation);
        BackCalculateYoungCohorts(tail);
        return convergence;
    }

    public VpaDiagnostics Diagnose()
    {
        List<Finding> warnings = [];
        warnings.WarnOfYearClasses(
            stock,
            [.. curves.Used.Where(curves.IsHeldAtMinF).Select(curve => curve.YearClass)],
            "M1 + M2 leaves less than min_f of the catch curve's Z, so the terminal F is held at min_f"
        );

        VpaDiagnostics ofTail = tail?.Diagnose() ?? new VpaDiagnostics();
        return ofTail with { CatchCurves = Array.ConvertAll(curves.All, Describe), Warnings = warnings };
    }

    private CatchCurveResult Describe(CatchCurve curve)
    {
        double f = curves.Used.Contains(curve) ? curves.TerminalF(curve) : double.NaN;
        return new CatchCurveResult(curve, f);
    }

    /// <summary>
    /// The catches cannot tell a separable fit its last F or its oldest age's selectivity, so both are taken from the
    /// recent F of the cohorts with a curve.
    /// </summary>
    private Convergence FitTail(SeparableFit fit, CancellationToken cancellation)
    {
        double referenceF = RecentMeanF(settings.TailReferenceAge);
        double oldestSelectivity = RecentMeanF(table.TrueAges.Last) / referenceF;
        return fit.Solve(referenceF, oldestSelectivity, cancellation);
    }

    /// <summary>
    /// The mean positive F of an age over the last years in which no cohort is too young for a curve; NaN if it has
    /// none.
    /// </summary>
    private double RecentMeanF(int age)
    {
        int lastCoveredYear = Math.Max(table.Years.First, YoungestYearClassWithCurve + table.TrueAges.First);
        IEnumerable<int> years = table.Years.Where(year => year <= lastCoveredYear);
        IEnumerable<double> positiveF = years.Select(year => table.F[table.Cell(year, age)]).Where(f => f > 0);
        double[] recentF = [.. positiveF.TakeLast(settings.AveragingYears)];
        return recentF.Length == 0 ? double.NaN : recentF.Average();
    }

    private void BackCalculateYoungCohorts(SeparableFit fit)
    {
        int firstYoungCohort = table.CohortOfYearClass(YoungestYearClassWithCurve) + 1;
        for (int cohort = firstYoungCohort; cohort < table.CohortCount; cohort++)
        {
            int lastCaught = table.LastCaughtCell(cohort);
            if (lastCaught != CohortTable.NoCell && fit.Covers(lastCaught))
            {
                table.BackCalculateFromF(cohort, lastCaught, fit.F(lastCaught), BackCalculation.Exact);
            }
        }
    }
}
