using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>
/// Draws new data from a fit, with the errors that its weights stand for: lognormal totals and multinomial samples.
/// Catches and surveys that were not fitted stay as they were.
/// </summary>
internal sealed class DataSimulator
{
    private readonly StatisticalResult fit;
    private readonly RandomStream random;
    private readonly ILookup<FleetKey, FittedDatum<TotalDatum>> fittedTotals;
    private readonly ILookup<FleetKey, FittedDatum<AgeDatum>> fittedAges;
    private readonly ILookup<DietSample, double> fittedDiets;

    public DataSimulator(StatisticalResult fit, RandomStream random)
    {
        this.fit = fit;
        this.random = random;
        fittedTotals = fit.FittedTotals().ToLookup(total => total.Datum.Fleet);
        fittedAges = fit.FittedAges().ToLookup(proportion => proportion.Datum.Fleet);
        fittedDiets = fit.FittedDiets().ToLookup(share => share.Datum.Sample, share => share.Fitted);
    }

    /// <summary>The input with new data, set to start from the fit and to keep its weights.</summary>
    public StatisticalInput Simulate()
    {
        StatisticalInput input = fit.Continued().WithObservations(DrawObservations);
        Predator[] predators = Array.ConvertAll(input.Predators, DrawDiets);
        return input with { Reweighting = Reweighting.None, Predators = predators };
    }

    private Observations DrawObservations(FleetKey fleet)
    {
        Observations original = fit.Input.ObservationsOf(fleet);
        Func<int, double> totals = DrawTotals(fleet, original);
        YearAgeTable byAge = DrawAges(fleet, original);
        return original with { Total = totals, ByAge = byAge };
    }

    private Func<int, double> DrawTotals(FleetKey fleet, Observations original)
    {
        Dictionary<int, double> drawn = [];
        foreach ((TotalDatum datum, double fitted) in fittedTotals[fleet])
        {
            drawn.Add(datum.Year, LognormalErrors.Draw(fitted, original.Lambda, random));
        }

        return year => drawn.GetValueOrDefault(year, original.Total(year));
    }

    private YearAgeTable DrawAges(FleetKey fleet, Observations original)
    {
        Dictionary<(int Year, int Age), double> drawn = [];
        foreach (var sample in fittedAges[fleet].GroupBy(proportion => proportion.Datum.Year))
        {
            IEnumerable<double> probabilities = sample.Select(proportion => proportion.Fitted);
            double[] proportions = MultinomialErrors.Draw(probabilities, original.SampleSize, random);
            foreach ((int i, FittedDatum<AgeDatum> proportion) in sample.Index())
            {
                drawn.Add((sample.Key, proportion.Datum.Age), proportions[i]);
            }
        }

        double DrawnOrOriginal(int year, int age) => drawn.GetValueOrDefault((year, age), original.ByAge[year, age]);
        return new YearAgeTable(original.ByAge.Years, original.ByAge.Ages, DrawnOrOriginal);
    }

    /// <summary>A sample that was not fitted is dropped.</summary>
    private Predator DrawDiets(Predator predator)
    {
        List<DietSample> diets = [];
        foreach (DietSample sample in predator.Diets.Where(fittedDiets.Contains))
        {
            double[] proportions = MultinomialErrors.Draw(fittedDiets[sample], predator.DietSampleSize, random);
            diets.Add(sample with { Proportions = proportions });
        }

        return predator with
        {
            Diets = [.. diets],
        };
    }
}
