using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// Integrated catch at age (Patterson and Melvin 1996). In the recent years F is a level for each year times a
/// selectivity for each age, fitted by weighted least squares to the log catches and the log indices together. The
/// years before them are a conventional VPA.
/// </summary>
internal sealed record Ica : VpaMethod
{
    /// <summary>The name of the catches among the sources of data.</summary>
    public const string CatchSource = "catch";

    /// <summary>With fewer years, the catches have no more values than there are parameters.</summary>
    private const int FewestSeparableYears = 3;

    /// <summary>How many of the last years are separable. A run of fewer years has them all separable.</summary>
    public required int SeparableYears { get; init; }

    /// <summary>The age whose selectivity is 1.</summary>
    public required int ReferenceAge { get; init; }

    /// <summary>The selectivity of the oldest true age, which the data cannot tell.</summary>
    public double OldestAgeSelectivity { get; init; } = 1;

    /// <summary>The weight of each squared residual of the catch, by year and age; 0 leaves that catch out.</summary>
    public Func<int, int, double> CatchWeights { get; init; } = (_, _) => 1;

    /// <summary>The indices that equal the stock: q = 1.</summary>
    public IReadOnlyList<string> AbsoluteIndices { get; init; } = [];

    /// <summary>The indices that are q·stock^k.</summary>
    public IReadOnlyList<string> PowerIndices { get; init; } = [];

    /// <summary>
    /// False gives the separable F and N, with the catches that they imply. True back-calculates each cohort from its
    /// fitted survivors, which reproduces the given catches.
    /// </summary>
    public bool ReproduceCatch { get; init; }

    /// <summary>The most steps to take.</summary>
    public int MaxIterations { get; init; } = 5000;

    internal override bool HasValidSettings(InclusiveRange trueAges) => OldestAgeSelectivity > 0 && MaxIterations >= 1;

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        CheckSettings(stock, table, findings);

        // The fit works on a table of its own, since the results may be back-calculated from it.
        var fitted = new CohortTable(stock);
        List<IndexSeries> candidates = IndexColumns.Of(stock, fitted, findings);
        if (findings.Exists(finding => finding.IsError))
        {
            return null;
        }

        var catches = new SeparableCatches(this, fitted);
        catches.Check(stock.Name, findings);
        var parameters = new IcaParameters(this, fitted, catches, candidates.Where(HasEnoughObservations));
        var cohorts = new IcaCohorts(this, fitted, parameters);
        cohorts.Check(stock.Name, findings);
        if (findings.Exists(finding => finding.IsError))
        {
            return null;
        }

        // Which cells are empty does not depend on the parameters, so any values show it.
        cohorts.Fill(new double[parameters.Count]);
        StockEdges.Fill(stock, fitted);
        IcaSeries[] series = UsableSeries(stock, candidates, parameters, findings);
        var fit = new IcaFit(stock, fitted, parameters, cohorts, catches, series);
        if (series.Length == 0 || fit.DegreesOfFreedom < 1)
        {
            findings.Add(TooFewObservations(stock, fit));
            return null;
        }

        return new IcaSolver(this, table, fit);
    }

    private static Finding TooFewObservations(Stock stock, IcaFit fit)
    {
        int parameters = fit.Observations - fit.DegreesOfFreedom;
        string message =
            fit.Series.Length == 0
                ? "ICA needs an index, since the catches alone cannot tell the last year's F; "
                    + "method = \"separable\" takes that F as given"
                : $"ICA has {Prose.Count(fit.Observations, "observation")} for {Prose.Count(parameters, "parameter")}; "
                    + "it needs more separable_years or more indices";
        return Finding.Error(stock.Name, "vpa.method", message);
    }

    private void CheckSettings(Stock stock, CohortTable table, List<Finding> findings)
    {
        void Refuse(string setting, string message) => findings.Add(Finding.Error(stock.Name, setting, message));

        if (stock.Seasonal is not null)
        {
            Refuse("vpa.method", "ICA needs a catch by year, and this stock has a catch by season");
        }

        if (table.LastYears(SeparableYears).Count < FewestSeparableYears)
        {
            Refuse("vpa.separable_years", $"ICA needs at least {FewestSeparableYears} years of catch");
        }

        InclusiveRange belowOldest = table.TrueAges with { Last = table.TrueAges.Last - 1 };
        if (!belowOldest.Contains(ReferenceAge))
        {
            string message = $"reference_age must be among the catch ages below the oldest true age, {belowOldest}";
            Refuse("vpa.reference_age", message);
        }

        foreach (AbundanceIndex index in stock.Indices.Where(index => index.Name == CatchSource))
        {
            findings.Add(index.Error(stock, "has the name that ICA's results give to the catch; rename it"));
        }
    }

    /// <summary>The series that can be fitted, with a warning about the others.</summary>
    private IcaSeries[] UsableSeries(
        Stock stock,
        List<IndexSeries> candidates,
        IcaParameters parameters,
        List<Finding> findings
    )
    {
        const string Reason = "it has no more observations there than its catchability has parameters";
        IndexSeries[] trimmed = [.. candidates.Select(series => series.WithoutEmptyYears())];
        TunedCohorts.WarnOfUnused(stock, trimmed.Where(series => !HasEnoughObservations(series)), Reason, findings);

        List<IcaSeries> usable = [];
        foreach (IndexSeries series in trimmed.Where(HasEnoughObservations))
        {
            int power = PowerIndices.Contains(series.Index.Name) ? parameters.AddPower(series) : IcaParameters.Fixed;
            usable.Add(new IcaSeries(series, AbsoluteIndices.Contains(series.Index.Name), power, Held));
        }

        return [.. usable];
    }

    /// <summary>A series says something of the stock only with more observations than parameters of its own.</summary>
    private bool HasEnoughObservations(IndexSeries series)
    {
        if (AbsoluteIndices.Contains(series.Index.Name))
        {
            return series.Years.Length > 0;
        }

        int parameters = PowerIndices.Contains(series.Index.Name) ? 2 : 1;
        return series.Years.Length > parameters;
    }
}
