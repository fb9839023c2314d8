using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>The form of a selectivity curve.</summary>
internal enum SelectivityShape
{
    Logistic,
    DoubleLogistic,
    Free,
}

/// <summary>
/// A selectivity that is 1 at its reference age and 0 outside its ages. A free one has one value for all ages from its
/// plateau on.
/// </summary>
internal sealed record Selectivity(
    string Name,
    SelectivityShape Shape,
    InclusiveRange Ages,
    int ReferenceAge,
    int PlateauAge
);

/// <summary>A fishery's or a survey's observations.</summary>
/// <param name="Total">By calendar year; NaN where there is none. A catch is in thousand tonnes.</param>
/// <param name="ByAge">Numbers or proportions, NaN where missing. Only their ratios within a year count.</param>
/// <param name="Lambda">The weight of the total's squared log residuals.</param>
/// <param name="SampleSize">The weight of the age compositions.</param>
internal sealed record Observations(Func<int, double> Total, YearAgeTable ByAge, double Lambda, double SampleSize)
{
    /// <summary>The λ of a lognormal term with some CV.</summary>
    public static double LambdaOf(double cv) => 1 / (2 * Math.Log(1 + (cv * cv)));

    /// <summary>The columns that have a number in a year.</summary>
    public int[] Columns(int year) =>
        ByAge.Years.Contains(year) ? [.. ByAge.Ages.Where(age => ByAge[year, age] >= 0)] : [];
}

/// <summary>A survey of a stock.</summary>
/// <param name="Index">Its name, timing, measure and ages.</param>
/// <param name="Data">What it saw.</param>
/// <param name="Selectivity">Null for the index's own, or else 1 at all its ages. Surveys may share one.</param>
/// <param name="TotalIsSum">Whether a year's total covers only the ages that have a number in that year.</param>
internal sealed record Survey(AbundanceIndex Index, Observations Data, Selectivity? Selectivity, bool TotalIsSum)
{
    /// <summary>The known sampling CV by year, for combining surveys.</summary>
    public Func<int, double> SamplingCv { get; init; } = _ => 0;
}

/// <summary>
/// The penalties on one stock. Numbers are millions and biomass thousand tonnes, as in the objective.
/// </summary>
internal sealed record Penalties
{
    /// <summary>By age from the first; null for none.</summary>
    public double[]? FirstYearLambda { get; init; }

    /// <summary>
    /// What the first year's numbers are pulled towards; null for its recruits, thinned at each age's mean Z.
    /// </summary>
    public double[]? FirstYearNumbers { get; init; }

    public (double Lambda, double Threshold) RecruitCv { get; init; }

    public (double Lambda, double Threshold) LowBiomass { get; init; }
}

/// <summary>
/// A stock of the statistical model. Its <see cref="Stocks.Stock.Catch"/> gives only its years and ages.
/// </summary>
internal sealed record StatisticalStock(Stock Stock, StockMeasures Measures, Observations Catch, Selectivity Fishery)
{
    public Survey[] Surveys { get; init; } = [];

    /// <summary>Whether its surveys are merged into one before the fit.</summary>
    public bool CombinesSurveys { get; init; }

    /// <summary>
    /// Whether its parameters are held at their start values, and its catch and surveys left out of the fit.
    /// </summary>
    public bool IsKnown { get; init; }

    public Penalties Penalties { get; init; } = new();

    /// <summary>All of M in a single-species assessment.</summary>
    public YearAgeTable? BenchmarkM { get; init; }
}

/// <summary>
/// A predator's preference for a prey: normal in the log of their weight ratio, with one width on each side.
/// </summary>
internal sealed record SizeLink(int Prey, double Eta, double SigmaBelow, double SigmaAbove)
{
    public double Preference(double predatorWeight, double preyWeight)
    {
        double gap = Math.Log(predatorWeight / preyWeight) - Eta,
            z = gap / (gap < 0 ? SigmaBelow : SigmaAbove);
        return Math.Abs(z) < 20 ? Math.Exp(-z * z / 2) : 0;
    }
}

/// <summary>
/// The diet of one predator class over some years: a proportion for each of its links, and last for other food.
/// </summary>
internal sealed record DietSample(int Class, InclusiveRange Years, double[] Proportions);

/// <summary>
/// A predator: a stock by its index, or with an index of −1 one of given biomass. Functions take the year and the age
/// or size class.
/// </summary>
internal sealed record Predator(
    string Name,
    int Stock,
    InclusiveRange Classes,
    Func<int, int, double> Weight,
    Func<int, int, double> ConsumptionRatio,
    SizeLink[] Links
)
{
    /// <summary>In thousand tonnes, for a predator that is no stock.</summary>
    public Func<int, int, double>? Biomass { get; init; }

    public DietSample[] Diets { get; init; } = [];

    public double DietSampleSize { get; init; }

    public PreyDependence? PreyDependence { get; init; }
}

/// <summary>What is said of one parameter. Anything null takes the model's own choice.</summary>
internal sealed record ParameterSetting(
    double? Start = null,
    double? Lower = null,
    double? Upper = null,
    double? Mean = null,
    double? Sd = null,
    bool IsFixed = false
);

/// <summary>Which mean of the yearly effective sample sizes becomes the new weight of an age composition.</summary>
internal enum Reweighting
{
    None,
    Arithmetic,
    Harmonic,
}

/// <summary>The data and settings of the multispecies statistical catch-at-age model (McNamee 2018).</summary>
internal sealed record StatisticalInput(InclusiveRange Years, StatisticalStock[] Stocks, Predator[] Predators)
{
    /// <summary>Thousand tonnes.</summary>
    public double EcosystemBiomass { get; init; }

    /// <summary>Added inside the logarithms of totals.</summary>
    public double Constant { get; init; } = 1e-3;

    /// <summary>Added to proportions.</summary>
    public double MultinomialConstant { get; init; } = 1e-3;

    public IReadOnlyDictionary<string, ParameterSetting> Parameters { get; init; } =
        new Dictionary<string, ParameterSetting>();

    public Reweighting Reweighting { get; init; }

    /// <summary>False evaluates the objective at the start values.</summary>
    public bool Fits { get; init; } = true;

    /// <summary>The fit has converged if no derivative is larger.</summary>
    public double Tolerance { get; init; } = 1e-3;

    /// <summary>Each stock alone, with its benchmark M if it has one.</summary>
    public StatisticalInput WithoutPredation() =>
        this with
        {
            Predators = [],
            Stocks =
            [
                .. Stocks.Select(one => one with { Stock = one.Stock with { M1 = one.BenchmarkM ?? one.Stock.M1 } }),
            ],
        };

    /// <summary>
    /// The data up to an earlier year. A diet sample that reaches beyond it is compared with the years that are left.
    /// </summary>
    public StatisticalInput Until(int year) =>
        this with
        {
            Years = Years with { Last = year },
            Stocks = [.. Stocks.Select(one => one with { Stock = one.Stock.Until(year) })],
        };
}
