namespace Forage.Models.Vpa;

/// <summary>The catch curves of all of a stock's year classes, and the terminal F that each gives.</summary>
internal sealed class CatchCurveSet
{
    private readonly CatchCurveVpa settings;
    private readonly CohortTable table;

    /// <summary>Fits the curves. The table must still have M = M1, which decides what curves are used.</summary>
    public CatchCurveSet(CatchCurveVpa settings, CohortTable table)
    {
        this.settings = settings;
        this.table = table;
        IEnumerable<CatchCurve> curves = table.Cohorts.Select(FitCurve).OfType<CatchCurve>();
        All = [.. curves.Where(curve => curve.Ages.Count >= settings.FewestAges)];
        Used = Array.FindAll(All, curve => ImpliedF(curve) >= settings.MinF);
    }

    /// <summary>From the oldest year class to the youngest. One that was caught at too few ages has no curve.</summary>
    public CatchCurve[] All { get; }

    /// <summary>The curves whose Z exceeds M1 by at least the least F allowed.</summary>
    public CatchCurve[] Used { get; }

    /// <summary>The F with which a curve's cohort ends. M2 cannot push it below the least F allowed.</summary>
    public double TerminalF(CatchCurve curve) => Math.Max(settings.MinF, ImpliedF(curve));

    public bool IsHeldAtMinF(CatchCurve curve) => ImpliedF(curve) < settings.MinF;

    /// <summary>Reports the curves that are not used or are doubtful. It is an error if none is used.</summary>
    public void Check(string stock, List<Finding> findings)
    {
        int[] unused = [.. All.Except(Used).Select(curve => curve.YearClass)];
        string tooFlat = $"the catch curve's Z is less than M + {Prose.Number(settings.MinF)}, so it is not used";
        if (Used.Length == 0)
        {
            findings.RefuseYearClasses(stock, unused, $"{tooFlat}; check M and fully_recruited_age");
            findings.Add(Finding.Error(stock, "vpa.fully_recruited_age", "no year class has a usable catch curve"));
            return;
        }

        findings.WarnOfYearClasses(stock, unused, $"{tooFlat} and F is taken from the neighbours");
        findings.WarnOfYearClasses(
            stock,
            [.. Used.Where(SpansZeroCatch).Select(curve => curve.YearClass)],
            "a zero catch is left out of the catch curve, whose Z is too low if nothing was fished that year"
        );
    }

    private CatchCurve? FitCurve(int cohort)
    {
        IEnumerable<int> cells = table.CellsOf(cohort).Where(cell => table.AgeOf(cell) >= settings.FullyRecruitedAge);
        return CatchCurve.Fit(table.YearClass(cohort), cells.Select(cell => (table.AgeOf(cell), table.Catch[cell])));
    }

    /// <summary>
    /// F = Z − mean M, per year. The mean runs from the middle of the curve's first year to the middle of its last, so
    /// those two years count half.
    /// </summary>
    private double ImpliedF(CatchCurve curve)
    {
        double M(int age) => table.M[Cell(curve, age)];

        double halfOfEnds = (M(curve.Ages.First) + M(curve.Ages.Last)) / 2;
        double meanM = (curve.Ages.Sum(M) - halfOfEnds) / (curve.Ages.Count - 1);
        return curve.Z(settings.Estimator) - meanM;
    }

    private bool SpansZeroCatch(CatchCurve curve) => curve.Ages.Any(age => table.Catch[Cell(curve, age)] == 0);

    private int Cell(CatchCurve curve, int age) => table.Cell(curve.YearClass + age, age);
}
