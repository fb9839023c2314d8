using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>Extended Survivors Analysis (Shepherd 1999), with the options of the Lowestoft program.</summary>
public sealed record Xsa : VpaMethod
{
    /// <summary>The floor on every variance, which keeps the weight of a perfect fit finite.</summary>
    internal const double LeastVariance = 1e-12;

    /// <summary>How cohorts are stepped back.</summary>
    public BackCalculation BackCalculation { get; init; }

    /// <summary>Whether survivors are pulled towards those implied by a mean F.</summary>
    public bool FShrinkage { get; init; } = true;

    /// <summary>The log standard error given to that mean; larger is weaker.</summary>
    public double FShrinkageSe { get; init; } = 0.5;

    /// <summary>How many years before the last are averaged for the last year's F.</summary>
    public int FShrinkageYears { get; init; } = 5;

    /// <summary>How many ages below the oldest true age are averaged for its F.</summary>
    public int FShrinkageAges { get; init; } = 5;

    /// <summary>Whether the power-model ages are pulled towards their tapered geometric mean numbers.</summary>
    public bool PopulationShrinkage { get; init; } = true;

    /// <summary>The oldest age whose catchability depends on abundance; below the first catch age for none.</summary>
    public int PowerModelLastAge { get; init; } = -1;

    /// <summary>Older ages use this age's catchability; null for no plateau.</summary>
    public int? CatchabilityPlateauAge { get; init; }

    /// <summary>The floor on the log standard error of each index's estimate.</summary>
    public double MinStandardError { get; init; } = 0.3;

    /// <summary>The shape of the time taper: 0 flat, 1 linear, 2 bisquare, 3 tricubic.</summary>
    public int TaperPower { get; init; } = 3;

    /// <summary>How many of the most recent years have any weight.</summary>
    public int TaperYears { get; init; } = 20;

    /// <summary>The most passes to make.</summary>
    public int MaxIterations { get; init; } = 5000;

    /// <summary>
    /// The taper weight t = (1 − (d/R)^p)^p of a year that lies d before the last, with R the taper's years and p its
    /// power. It is 0 from d = R on, and until then 1 if p = 0.
    /// </summary>
    internal double Taper(int yearsBack)
    {
        if (yearsBack >= TaperYears)
        {
            return 0;
        }

        if (TaperPower == 0)
        {
            return 1;
        }

        double shareOfRange = (double)yearsBack / TaperYears;
        return Math.Pow(1 - Math.Pow(shareOfRange, TaperPower), TaperPower);
    }

    /// <summary>The taper weight of each year of the catch, from the first.</summary>
    internal double[] Tapers(InclusiveRange years) => [.. years.Select(year => Taper(yearsBack: years.Last - year))];

    /// <summary>The plateau age in force, which is always one of the true ages.</summary>
    internal int PlateauAge(InclusiveRange trueAges) =>
        Math.Clamp(CatchabilityPlateauAge ?? trueAges.Last, trueAges.First, trueAges.Last);

    internal override bool HasValidSettings(InclusiveRange trueAges) =>
        FShrinkageSe > 0
        && MinStandardError >= 0
        && FShrinkageYears >= 0
        && FShrinkageAges >= 0
        && TaperPower >= 0
        && TaperYears >= 1
        && MaxIterations >= 1;

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        List<Finding> errors = PlateauErrors(stock, table.TrueAges);
        if (errors.Count > 0)
        {
            findings.AddRange(errors);
            return null;
        }

        XsaSeries[] series = XsaIndices.Arrange(stock, this, table, findings);
        var plan = new XsaCohortPlan(this, table, series);
        plan.Check(stock.Name, findings);
        return new XsaSolver(stock.Name, this, table, series, plan.Cohorts);
    }

    /// <summary>
    /// The plateau age must have a proportional catchability to lend, in every index that goes above it.
    /// </summary>
    private List<Finding> PlateauErrors(Stock stock, InclusiveRange trueAges)
    {
        var errors = new List<Finding>();
        int plateauAge = PlateauAge(trueAges);
        if (PowerModelLastAge >= plateauAge)
        {
            string role = plateauAge == trueAges.Last ? "the oldest true age" : "where catchability levels off";
            string message = $"power_model_last_age is {PowerModelLastAge}, but must be below age {plateauAge}, {role}";
            errors.Add(Finding.Error(stock.Name, "vpa.power_model_last_age", message));
        }

        foreach (AbundanceIndex index in stock.Indices)
        {
            InclusiveRange ages = index.SingleAges(trueAges);
            if (ages.Count > 0 && ages.First > plateauAge)
            {
                string message =
                    $"index \"{index.Name}\" starts at age {index.Values.Ages.First}, so it has no catchability "
                    + $"at the plateau age {plateauAge} to lend to older ages; raise catchability_plateau_age";
                errors.Add(Finding.Error(stock.Name, "vpa.catchability_plateau_age", message));
            }
        }

        return errors;
    }
}
