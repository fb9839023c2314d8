using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Statistical;

/// <summary>An observation, with the value that a fit gives for it.</summary>
internal readonly record struct FittedDatum<T>(T Datum, double Fitted);

/// <summary>A derived quantity in the model's units. Its standard error is NaN if none was computed.</summary>
internal sealed record DerivedEstimate(DerivedQuantity Quantity, double Value, double StandardError);

/// <summary>A stock whose surveys were merged, with the surveys as they were.</summary>
internal sealed record CombinedSurveys(int Stock, Survey[] Surveys, SurveyCombination Combination);

/// <summary>A fit of the statistical model.</summary>
/// <param name="Objective">The model, with the input as it was finally fitted.</param>
/// <param name="X">The parameters.</param>
/// <param name="Gradient">The objective's derivatives there.</param>
/// <param name="Convergence">How the search ended; its change is the largest derivative.</param>
internal sealed record StatisticalResult(Objective Objective, double[] X, double[] Gradient, Convergence Convergence)
    : IMinimised
{
    private const double ThousandsPerMillion = 1000;

    private readonly Playback values = Objective.At(X);

    public StatisticalInput Input => Population.Input;

    /// <summary>The objective.</summary>
    public double Value => this[Objective.Likelihood.Values].Sum();

    /// <summary>By parameter.</summary>
    public FitParameterStatus[] ParameterStatuses { get; init; } = [];

    /// <summary>Null if they were not computed.</summary>
    public FitStandardErrors? StandardErrors { get; init; }

    public CombinedSurveys[] Combinations { get; init; } = [];

    /// <summary>What the prey-dependent curves were fitted to.</summary>
    public MortalityCurvePoint[] CurvePoints { get; init; } = [];

    public Finding[] Warnings { get; init; } = [];

    private Population Population => Objective.Population;

    /// <summary>A copy of the values of a variable of the model.</summary>
    public double[] this[Variable variable] => values[variable].ToArray();

    /// <summary>One element of a variable of the model.</summary>
    public double ValueAt(Variable variable, int position) => values[variable][position];

    /// <summary>One element of a variable by year and cell.</summary>
    public double ValueAt(Variable variable, int stock, int year, int age) =>
        ValueAt(variable, Population.Cells.Of(stock, year, age));

    /// <summary>The components of the objective, by name.</summary>
    public IEnumerable<(string Name, double Value)> Components() =>
        Objective.Likelihood.Components.Zip(this[Objective.Likelihood.Values]);

    /// <summary>Selectivity relative to the reference age, at one of the curve's ages.</summary>
    public double SelectivityAt(int stock, Selectivity curve, int age) =>
        ValueAt(Population.Curves.Values, Population.Curves.PositionOf(stock, curve, age));

    /// <summary>A survey's q at its reference age: the index per million fish, or per thousand tonnes.</summary>
    public double CatchabilityOf(int stock, Survey survey)
    {
        Predicted<Survey?> layer = Objective.Likelihood.LogCatchabilities.First(layer => layer.Data[stock] == survey);
        return Math.Exp(ValueAt(layer.Values, stock));
    }

    /// <summary>Thousand tonnes, in a fit with predators.</summary>
    public double OtherFood(int year) => ValueAt(Population.Feeding[year - Input.Years.First].OtherFood, 0);

    /// <summary>The years in which the stocks outweigh the ecosystem biomass; none without predators.</summary>
    public int[] YearsWithoutOtherFood() =>
        Population.HasPredators ? [.. Input.Years.Where(year => OtherFood(year) <= 0)] : [];

    /// <summary>x: the prey eaten per predator biomass, for a predator whose mortality depends on it.</summary>
    public double PreyPerBiomass(Predator predator, int year) =>
        ValueAt(Population.PreyPerBiomass[predator.Name][year - Input.Years.First], 0);

    /// <summary>Who eats what, year by year, in a fit with predators.</summary>
    public IEnumerable<FittedMeal> Meals() => Input.Years.SelectMany(year => FittedMeal.OfYear(this, year));

    public IEnumerable<FittedDatum<TotalDatum>> FittedTotals() => Objective.Likelihood.Totals.SelectMany(Fitted);

    public IEnumerable<FittedDatum<AgeDatum>> FittedAges() => Objective.Likelihood.Ages.SelectMany(Fitted);

    public IEnumerable<FittedDatum<DietDatum>> FittedDiets() => Objective.Likelihood.Diets.SelectMany(Fitted);

    public IEnumerable<DerivedEstimate> DerivedEstimates()
    {
        foreach ((DerivedQuantity quantity, double value) in Fitted(Objective.Derived))
        {
            double standardError = StandardErrors?.OfDerived[quantity.Position] ?? double.NaN;
            yield return new DerivedEstimate(quantity, value, standardError);
        }
    }

    public EffectiveSampleSize[] EffectiveSampleSizes() => SampleSizeTuning.EffectiveSizes(this);

    /// <summary>A stock's history in thousands, with the catch and M1 that the model gives.</summary>
    public StockEstimate Estimate(int index)
    {
        YearAgeTable Table(Variable variable, InclusiveRange ages, double unit = 1) =>
            new(Input.Years, ages, (year, age) => unit * ValueAt(variable, index, year, age));

        Stock stock = Input.Stocks[index].Stock;
        YearAgeTable catches = Table(Population.Catch, stock.Catch.Ages, ThousandsPerMillion);
        YearAgeTable n = Table(Population.N, stock.Ages, ThousandsPerMillion);
        YearAgeTable f = Table(Population.F, stock.Ages);
        YearAgeTable m1 = Table(Population.M1, stock.Ages);
        YearAgeTable m2 = Table(Population.M2, stock.Ages);
        Stock fitted = stock with { Catch = catches, M1 = m1 };
        return new StockEstimate(fitted, n, f, m2, Convergence, new VpaDiagnostics());
    }

    /// <summary>The final input, set to start from this fit.</summary>
    public StatisticalInput Continued()
    {
        Dictionary<string, ParameterSetting> settings = [];
        foreach ((Parameter parameter, double estimate) in Objective.Parameters.Zip(X))
        {
            ParameterSetting given = Input.Parameters.GetValueOrDefault(parameter.Name) ?? new ParameterSetting();
            settings.Add(parameter.Name, given with { Start = estimate });
        }

        return Input with
        {
            Parameters = settings,
        };
    }

    /// <summary>New data drawn from the fit, with the errors that its weights stand for.</summary>
    public StatisticalInput Simulate(RandomStream random) => new DataSimulator(this, random).Simulate();

    private IEnumerable<FittedDatum<T>> Fitted<T>(Predicted<T> predicted)
        where T : IPredicted =>
        predicted.Data.Select(datum => new FittedDatum<T>(datum, ValueAt(predicted.Values, datum.Position)));
}
