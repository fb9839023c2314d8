using Forage.Models.Numerics;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Models.StateSpace;

/// <summary>
/// Draws new catches, surveys and diets about a fit's states, with its observation errors. The states themselves stay
/// as fitted, so that a refit can be compared with them. What was missing stays missing.
/// </summary>
internal sealed class ObservationSimulator(StateSpaceResult fit, RandomStream random)
{
    /// <summary>The input with new data, set to start from the fit.</summary>
    public StateSpaceInput Simulate()
    {
        StateSpaceInput input = fit.Continued();
        StateSpaceStock[] stocks = [.. input.Stocks.Select(DrawFleets)];
        return input with { Stocks = stocks, Predators = Array.ConvertAll(input.Predators, DrawDiets) };
    }

    private StateSpaceStock DrawFleets(StateSpaceStock stock, int index)
    {
        (SystemFit system, int position) = fit.Locate(index);
        ILookup<string, FleetYear> samples = system
            .Model.Equations.FleetYears.Where(sample => sample.Stock == position)
            .ToLookup(sample => KeyOf(sample.Fleet));
        return stock with
        {
            Fleets = Array.ConvertAll(stock.Fleets, fleet => Draw(fleet, samples[KeyOf(fleet)], system.Values)),
        };
    }

    /// <summary>A survey may have the name of the catch.</summary>
    private static string KeyOf(ObservedFleet fleet) => $"{fleet.Measure} {fleet.Name}";

    /// <summary>Each observation is exp(μ + σ·z), where the z of one year have the fleet's correlations.</summary>
    private ObservedFleet Draw(ObservedFleet fleet, IEnumerable<FleetYear> samples, NodeValues values)
    {
        double[] cells = [.. fleet.Values.Values];
        foreach (FleetYear sample in samples)
        {
            double[] independent = Array.ConvertAll(sample.Observations, _ => random.Normal());
            double[] z = sample.Correlations.Correlate(independent, values);
            foreach ((int i, ModelledObservation observation) in sample.Observations.Index())
            {
                double error = Math.Exp(values[observation.LogSd]) * z[i];
                cells[fleet.Values.Cell(sample.Year, observation.Age)] = Math.Exp(
                    values[observation.LogPrediction] + error
                );
            }
        }

        return fleet with
        {
            Values = new YearAgeTable(fleet.Values.Years, fleet.Values.Ages, cells),
        };
    }

    /// <summary>A sample that was not fitted is dropped.</summary>
    private Predator DrawDiets(Predator predator)
    {
        List<DietSample> diets = [];
        IEnumerable<FittedDatum<DietDatum>> shares = fit.Systems[0]
            .FittedDiets()
            .Where(share => share.Datum.Predator.Name == predator.Name);
        foreach (var sample in shares.GroupBy(share => share.Datum.Sample, share => share.Fitted))
        {
            diets.Add(
                sample.Key with
                {
                    Proportions = MultinomialErrors.Draw(sample, predator.DietSampleSize, random),
                }
            );
        }

        return predator with
        {
            Diets = [.. diets],
        };
    }
}
