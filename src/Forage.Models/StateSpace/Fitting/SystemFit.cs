using Forage.Models.Numerics;
using Forage.Models.Statistical;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.StateSpace;

/// <summary>A parameter as a fit left it. Its standard error is NaN if it has none.</summary>
internal sealed record EstimatedParameter(Parameter Parameter, ParameterKind Kind, double Estimate, double Gradient)
{
    public double StandardError { get; init; } = double.NaN;

    public FitParameterStatus Status { get; init; }

    /// <summary>Where it runs to, if the data push it to the end of its range.</summary>
    public ParameterLimit Limit { get; init; }
}

/// <summary>A catch or an index beside its prediction from the fitted states.</summary>
/// <param name="Fleet">Its fleet.</param>
/// <param name="Year">Its year.</param>
/// <param name="Age">Its column.</param>
/// <param name="Fitted">The median of the prediction, in the unit of the observation.</param>
/// <param name="Sd">The standard deviation of the log of the observation about that.</param>
internal sealed record FittedObservation(ObservedFleet Fleet, int Year, int Age, double Fitted, double Sd)
{
    public double Observed => Fleet.Values[Year, Age];
}

/// <summary>The fit of stocks that are fitted together. A stock is named by its index among them.</summary>
/// <param name="Model">The model.</param>
/// <param name="Inputs">The states, followed by the parameters.</param>
/// <param name="Convergence">How the search ended; its change is the largest derivative.</param>
internal sealed record SystemFit(SystemModel Model, double[] Inputs, Convergence Convergence)
{
    private const double TonnesPerThousandTonnes = 1000;

    /// <summary>Every formula of the model at the inputs.</summary>
    public NodeValues Values { get; } = Model.At(Inputs);

    public StateSpaceInput Input => Model.Input;

    /// <summary>L, the Laplace objective.</summary>
    public double Value { get; init; } = double.NaN;

    public EstimatedParameter[] Parameters { get; init; } = [];

    /// <summary>Null if standard errors were not computed.</summary>
    public LaplaceErrors? Errors { get; init; }

    /// <summary>In the order of the model's reported quantities; null if they were not computed.</summary>
    public double[]? ReportedErrors { get; init; }

    /// <summary>What integrating the states out adds to the parts of J: ½·ln det H − (d/2)·ln 2π.</summary>
    public double LaplaceCorrection => Value - Model.Parts.Sum(part => Values[part.Value]);

    /// <summary>The parts of J.</summary>
    public IEnumerable<(string Name, double Value)> Components() =>
        Model.Parts.Select(part => ($"{part.Owner}.{part.Name}", Values[part.Value]));

    public IEnumerable<ReportedEstimate> Estimates() =>
        Model.Reported.Select(
            (quantity, i) =>
                new ReportedEstimate(quantity.Key, Values[quantity.Value], ReportedErrors?[i] ?? double.NaN)
        );

    /// <summary>By fleet, then by year, and then by age.</summary>
    public IEnumerable<FittedObservation> FittedObservations(int stock) =>
        from sample in Model.Equations.FleetYears
        where sample.Stock == stock
        from observation in sample.Observations
        let fitted = Math.Exp(Values[observation.LogPrediction])
        let sd = Math.Exp(Values[observation.LogSd])
        select new FittedObservation(sample.Fleet, sample.Year, observation.Age, fitted, sd);

    public IEnumerable<FittedDatum<DietDatum>> FittedDiets() =>
        Model.Equations.DietShares.Select(
            (share, i) =>
                new FittedDatum<DietDatum>(
                    new DietDatum(share.Predator, share.Sample, share.Link, i),
                    Values[share.Predicted]
                )
        );

    /// <summary>Thousand tonnes, in a fit with predators.</summary>
    public double OtherFood(int year) => Values[Model.Equations.Predation[year].OtherFood];

    /// <summary>
    /// Who eats what in a year of a fit with predators: by predator class, then by link, then by prey age.
    /// </summary>
    public IEnumerable<FittedMeal> Meals(int year) =>
        from predator in Input.Predators
        from eater in predator.Classes
        from link in predator.Links
        from age in Input.Stocks[link.Prey].Ages
        select Meal(year, predator, eater, link, age);

    /// <summary>A stock's history over all the model's years, with the catch that its N and F give.</summary>
    public StockEstimate Estimate(int stock)
    {
        StockEquations equations = Model.Equations.Stocks[stock];
        StateSpaceStock input = equations.Input;
        YearAgeTable Table(InclusiveRange ages, Func<int, int, double> value) => new(input.Years, ages, value);

        StartStates states = StatesOf(stock);
        YearAgeTable n = Table(input.Ages, (year, age) => Math.Exp(states.LogN[year, age]));
        YearAgeTable f = Table(input.Ages, (year, age) => Math.Exp(states.LogF[year, age]));
        YearAgeTable m2 = Table(input.Ages, (year, age) => Values[equations.M2(year, age)]);
        YearAgeTable catches = Table(input.Stock.Catch.Ages, (year, age) =>
            equations.IsFished(age) ? Math.Exp(Values[equations.LogCatch(year, age)]) : 0
        );
        return new StockEstimate(input.Stock with { Catch = catches }, n, f, m2, Convergence, new VpaDiagnostics());
    }

    /// <summary>ln F is −∞ at an age that is not fished.</summary>
    public StartStates StatesOf(int stock)
    {
        StockEquations equations = Model.Equations.Stocks[stock];
        StateSpaceStock input = equations.Input;
        double LogF(int year, int age) =>
            equations.IsFished(age) ? Values[equations.LogF(year, age)] : double.NegativeInfinity;

        return new StartStates(
            LogN: new YearAgeTable(input.Years, input.Ages, (year, age) => Values[equations.LogN(year, age)]),
            LogF: new YearAgeTable(input.Years, input.Ages, LogF)
        );
    }

    /// <summary>
    /// The history that follows from states and parameters drawn about their estimates. The fit must have its standard
    /// errors. Several threads may call this at once.
    /// </summary>
    public SystemFit Draw(RandomStream random)
    {
        double[] drawn = Errors!.Draw(random, Model.Bounds);
        int states = Model.StartStates.Length;
        EstimatedParameter[] parameters =
        [
            .. Parameters.Select((each, j) => each with { Estimate = drawn[states + j] }),
        ];
        return new SystemFit(Model, drawn, Convergence) { Parameters = parameters };
    }

    private FittedMeal Meal(int year, Predator predator, int eater, PreySizePreference link, int age)
    {
        PredationEquations predation = Model.Equations.Predation[year];
        StockEquations prey = Model.Equations.Stocks[link.Prey];
        ClassFeeding feeding = predation.FeedingOf(predator, eater);
        double suitability =
            Values[predation.Vulnerability(predator, link)] * predation.Preference(predator, eater, link, age);
        double tonnes = Values[prey.N(year, age)] * prey.Weight(year, age, time: 0);
        double m2 = suitability * Values[feeding.Demand];
        double share = suitability * tonnes / TonnesPerThousandTonnes / Math.Exp(Values[feeding.LogFood]);
        double eaten = m2 * tonnes;
        double killed = eaten * Exponential.Relative(-Values[prey.Z(year, age)]);
        return new FittedMeal(predator, eater, link.Prey, age, year, m2, share, eaten, killed);
    }
}
