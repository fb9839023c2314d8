using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>Extended Survivors Analysis (Shepherd 1999), with the options of the Lowestoft program.</summary>
public sealed record Xsa : VpaMethod
{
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

    /// <summary>t = (1 − (d/R)^p)^p for a year that lies d before the last; 0 from d = R on.</summary>
    internal double Taper(int yearsBack) =>
        yearsBack >= TaperYears ? 0
        : TaperPower == 0 ? 1
        : Math.Pow(1 - Math.Pow((double)yearsBack / TaperYears, TaperPower), TaperPower);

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
        Finding[] errors = [.. Errors(stock, table.TrueAges)];
        findings.AddRange(errors);
        if (errors.Length > 0)
        {
            return null;
        }

        XsaSeries[] series = XsaSeries.Arrange(stock, this, table, findings);
        return new XsaSolver(stock.Name, this, table, series, XsaCohort.Arrange(stock, this, table, series, findings));
    }

    private IEnumerable<Finding> Errors(Stock stock, InclusiveRange trueAges)
    {
        int plateau = PlateauAge(trueAges);
        if (PowerModelLastAge >= plateau)
        {
            yield return Finding.Error(
                stock.Name,
                "vpa.power_model_last_age",
                $"power_model_last_age is {PowerModelLastAge}, but must be below age {plateau}, "
                    + (plateau == trueAges.Last ? "the oldest true age" : "where catchability levels off")
            );
        }

        foreach (
            AbundanceIndex index in stock.Indices.Where(index =>
                index.SingleAges(stock, trueAges, "", []) is { Count: > 0 } ages && ages.First > plateau
            )
        )
        {
            yield return Finding.Error(
                stock.Name,
                "vpa.catchability_plateau_age",
                $"index \"{index.Name}\" starts at age {index.Values.Ages.First}, so it has no catchability at the plateau age {plateau} to lend to older ages; raise catchability_plateau_age"
            );
        }
    }
}
