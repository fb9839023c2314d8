using Forage.Models.Numerics;

namespace Forage.Models.StateSpace;

/// <summary>One observation in the model.</summary>
/// <param name="Age">Its column in its fleet.</param>
/// <param name="LogPrediction">μ, its expected logarithm.</param>
/// <param name="LogSd">ln σ of its error.</param>
/// <param name="Term">Its negative log density, given the states and the younger ages of its fleet and year.</param>
internal sealed record ModelledObservation(int Age, Formula LogPrediction, Formula LogSd, Formula Term);

/// <summary>All that one fleet observed in one year, from the youngest age on.</summary>
internal sealed record FleetYear(
    int Stock,
    ObservedFleet Fleet,
    int Year,
    ModelledObservation[] Observations,
    Correlations Correlations
);

/// <summary>Gives the logarithm of an observation as it is to enter the objective.</summary>
internal delegate Formula LogObservation(ObservedFleet fleet, int year, int age);

/// <summary>Compares one fleet with the model. The log of each observation is normal about its prediction.</summary>
internal sealed class FleetTerms(StockEquations stock, ObservedFleet fleet, Unknowns unknowns)
{
    private readonly FleetPredictions predictions = new(stock, fleet, unknowns);
    private readonly FleetCorrelations correlations = new(stock.Input, fleet, unknowns);
    private readonly int[] ages = [.. stock.Input.ObservedAges(fleet)];

    private InclusiveRange Years => fleet.Values.Years.Overlap(stock.Input.Years);

    /// <summary>The years that have an observation.</summary>
    public IEnumerable<FleetYear> Compare(LogObservation logObserved)
    {
        foreach (int year in Years)
        {
            int[] observedAges = Array.FindAll(ages, age => fleet.IsObserved(year, age));
            if (observedAges.Length > 0)
            {
                yield return Compare(year, observedAges, logObserved);
            }
        }
    }

    /// <summary>
    /// ln σ of each missing observation whose variance follows its prediction. SAM takes missing observations as
    /// further states. Integrating them out leaves these terms in the mode and its Hessian, but not in the objective.
    /// </summary>
    public IEnumerable<Formula> LogSdsOfMissing()
    {
        foreach (int age in ages.Where(age => fleet.ColumnAt(age).VarianceLink is not null))
        {
            foreach (int year in Years.Where(year => !fleet.IsObserved(year, age)))
            {
                yield return predictions.LogSd(age, predictions.LogPrediction(year, age));
            }
        }
    }

    private FleetYear Compare(int year, int[] observedAges, LogObservation logObserved)
    {
        Formula[] predicted = Array.ConvertAll(observedAges, age => predictions.LogPrediction(year, age));
        var errors = new NormalError[observedAges.Length];
        foreach ((int i, int age) in observedAges.Index())
        {
            errors[i] = predictions.Error(year, age, logObserved(fleet, year, age), predicted[i]);
        }

        Correlations amongAges = correlations.Among(observedAges);
        NormalError[] independent = amongAges.InSequence(errors);
        var observations = new ModelledObservation[observedAges.Length];
        foreach ((int i, int age) in observedAges.Index())
        {
            observations[i] = new ModelledObservation(age, predicted[i], errors[i].LogSd, independent[i].Term());
        }

        return new FleetYear(stock.Position, fleet, year, observations, amongAges);
    }
}
