using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// Cohort analysis (Murphy 1965) whose terminal F is each cohort's catch-curve Z less its M. It assumes that F is the
/// same at all fully recruited ages and changes little along a cohort.
/// </summary>
public sealed record CatchCurveVpa : VpaMethod
{
    /// <summary>A separable model cannot be fitted to fewer years than this.</summary>
    private const int LeastSeparableYears = 3;

    /// <summary>The youngest fully recruited age, where the catch curves begin.</summary>
    public required int FullyRecruitedAge { get; init; }

    /// <summary>How Z is read from a curve.</summary>
    public CatchCurveEstimator Estimator { get; init; }

    /// <summary>
    /// A curve whose Z exceeds M1 by less than this is not used, and M2 cannot push a terminal F below it.
    /// </summary>
    public double MinF { get; init; } = 0.05;

    /// <summary>How many years are averaged for the F of the cohorts that are too young to have a curve.</summary>
    public int AveragingYears { get; init; } = 3;

    /// <summary>
    /// Fits a separable model to this many recent years for the young cohorts, as MSVPA-X does; null gives them the
    /// averaged F itself.
    /// </summary>
    public int? SeparableYears { get; init; }

    /// <summary>The age of selectivity 1 in the separable tail; null for the fully recruited age.</summary>
    public int? ReferenceAge { get; init; }

    /// <summary>A curve that spans fewer ages is not used.</summary>
    internal int FewestAges { get; init; } = 2;

    /// <summary>The reference age in force.</summary>
    internal int TailReferenceAge => ReferenceAge ?? FullyRecruitedAge;

    internal override bool HasValidSettings(InclusiveRange trueAges)
    {
        bool tailIsLongEnough = SeparableYears is null || SeparableYears >= LeastSeparableYears;
        return MinF > 0 && AveragingYears >= 1 && tailIsLongEnough;
    }

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        var allowedAges = new InclusiveRange(table.TrueAges.First, table.TrueAges.Last - 1);
        if (!allowedAges.Contains(FullyRecruitedAge))
        {
            string message =
                $"fully_recruited_age must be among ages {allowedAges}, since a catch curve needs two true ages";
            findings.Add(Finding.Error(stock.Name, "vpa.fully_recruited_age", message));
            return null;
        }

        return CatchCurveSolver.Create(stock.Name, this, table, findings);
    }
}
