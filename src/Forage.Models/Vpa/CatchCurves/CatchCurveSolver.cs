namespace Forage.Models.Vpa;

/// <summary>
/// Back-calculates the cohorts that have a catch curve, then the others from them or from a separable tail.
/// </summary>
internal sealed class CatchCurveSolver(
    string stock,
    CatchCurveVpa settings,
    CohortTable table,
    CatchCurve[] curves,
    CatchCurve[] used,
    SeparableFit? tail,
    DependentCohorts rest
) : IVpaSolver
{
    private int ReferenceAge => settings.ReferenceAge ?? settings.FullyRecruitedAge;

    public static CatchCurveSolver? Create(
        string stock,
        CatchCurveVpa settings,
        CohortTable table,
        List<Finding> findings
    )
    {
        CatchCurve[] curves =
        [
            .. Enumerable
                .Range(0, table.CohortCount)
                .Select(cohort =>
                    CatchCurve.Fit(
                        table.YearClass(cohort),
                        table
                            .CellsOf(cohort)
                            .Where(cell => table.AgeOf(cell) >= settings.FullyRecruitedAge)
                            .Select(cell => (table.AgeOf(cell), table.Catch[cell]))
                    )
                )
                .OfType<CatchCurve>(),
        ];
        CatchCurve[] used = Array.FindAll(curves, curve => CurveF(curve, settings, table) >= settings.MinF);
        findings.AddRange(
            Finding.OfYearClasses(
                used.Length == 0,
                stock,
                curves.Except(used).Select(curve => curve.YearClass),
                $"the catch curve's Z is less than M + {Prose.Number(settings.MinF)}, so it is not used"
                    + (used.Length == 0 ? "; check M and fully_recruited_age" : " and F is taken from the neighbours")
            )
        );
        if (used.Length == 0)
        {
            findings.Add(Finding.Error(stock, "vpa.fully_recruited_age", "no year class has a usable catch curve"));
            return null;
        }

        findings.AddRange(
            Finding.OfYearClasses(
                false,
                stock,
                used.Where(curve => curve.Ages.Any(age => table.Catch[table.Cell(curve.YearClass + age, age)] == 0))
                    .Select(curve => curve.YearClass),
                "a zero catch is left out of the catch curve, whose Z is too low if nothing was fished that year"
            )
        );
        SeparableFit? tail = null;
        if (
            settings.SeparableYears is { } years
            && (
                tail = SeparableFit.Create(
                    stock,
                    table,
                    new InclusiveRange(table.Years.Last - years + 1, table.Years.Last).Overlap(table.Years),
                    settings.ReferenceAge ?? settings.FullyRecruitedAge,
                    findings
                )
            )
                is null
        )
        {
            return null;
        }

        // With a tail, the young cohorts take the averaged F only until the tail replaces it.
        var rule = new TerminalFRule
        {
            Ages = table.TrueAges.Last - settings.FullyRecruitedAge,
            Years = settings.AveragingYears,
        };
        List<Finding> ofRest = [];
        var rest = new DependentCohorts(
            stock,
            table,
            [.. used.Select(curve => table.CohortOf(curve.YearClass, 0))],
            rule,
            BackCalculation.Exact,
            ofRest
        );
        findings.AddRange(
            ofRest.Where(finding =>
                tail is null || !finding.Message.EndsWith(DependentCohorts.TooYoung, StringComparison.Ordinal)
            )
        );
        return new(stock, settings, table, curves, used, tail, rest);
    }

    public Convergence Solve(CancellationToken cancellation)
    {
        foreach (CatchCurve curve in used)
        {
            int cell = table.Cell(curve.YearClass + curve.Ages.Last, curve.Ages.Last);
            double f = Math.Max(settings.MinF, CurveF(curve, settings, table));
            table.BackCalculate(
                table.CohortOf(curve.YearClass, 0),
                cell,
                table.SurvivorsAtF(cell, f, BackCalculation.Exact),
                BackCalculation.Exact
            );
        }

        rest.Complete();
        return tail is null ? new(true, 1, 0, "back-calculated from catch curves") : SolveTail(tail, cancellation);
    }

    public VpaDiagnostics Diagnose() =>
        (tail?.Diagnose() ?? new()) with
        {
            CatchCurves =
            [
                .. curves.Select(curve =>
                    (curve, used.Contains(curve) ? Math.Max(settings.MinF, CurveF(curve, settings, table)) : double.NaN)
                ),
            ],
            Warnings =
            [
                .. Finding.OfYearClasses(
                    false,
                    stock,
                    used.Where(curve => CurveF(curve, settings, table) < settings.MinF)
                        .Select(curve => curve.YearClass),
                    "M1 + M2 leaves less than min_f of the catch curve's Z, so the terminal F is held at min_f"
                ),
            ],
        };

    /// <summary>Z less the mean M between the curve's first catch and its last.</summary>
    private static double CurveF(CatchCurve curve, CatchCurveVpa settings, CohortTable table)
    {
        double M(int age) => table.M[table.Cell(curve.YearClass + age, age)];
        return curve.Z(settings.Estimator)
            - ((curve.Ages.Sum(M) - ((M(curve.Ages.First) + M(curve.Ages.Last)) / 2)) / (curve.Ages.Count - 1));
    }

    /// <summary>
    /// The tail's last F and oldest selectivity are means over the last years in which every cohort has a curve.
    /// </summary>
    private Convergence SolveTail(SeparableFit fit, CancellationToken cancellation)
    {
        int lastWhole = Math.Max(table.Years.First, used[^1].YearClass + table.TrueAges.First);
        double MeanF(int age) =>
            table
                .Years.Where(year => year <= lastWhole)
                .Select(year => table.F[table.Cell(year, age)])
                .Where(f => f > 0)
                .TakeLast(settings.AveragingYears)
                .DefaultIfEmpty(double.NaN)
                .Average();
        Convergence convergence = fit.Solve(
            MeanF(ReferenceAge),
            MeanF(table.TrueAges.Last) / MeanF(ReferenceAge),
            cancellation
        );
        for (int cohort = table.CohortOf(used[^1].YearClass, 0) + 1; cohort < table.CohortCount; cohort++)
        {
            if (table.LastCaughtCell(cohort) is >= 0 and int cell && fit.Covers(cell))
            {
                table.BackCalculate(
                    cohort,
                    cell,
                    table.SurvivorsAtF(cell, fit.F(cell), BackCalculation.Exact),
                    BackCalculation.Exact
                );
            }
        }

        return convergence;
    }
}
