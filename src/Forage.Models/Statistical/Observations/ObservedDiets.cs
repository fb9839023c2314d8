using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>An observed share of a diet. The link after a predator's last stands for other food.</summary>
internal sealed record DietDatum(Predator Predator, DietSample Sample, int Link, int Position) : IPredicted
{
    public bool IsOtherFood => Link == Predator.Links.Length;

    public double Observed => Sample.Proportions[Link];
}

/// <summary>Diets by weight, with multinomial errors (McNamee 2018, manuscript I).</summary>
internal static class ObservedDiets
{
    /// <summary>−n·Σ (observed + c)·ln(predicted + c), with one component a predator; null without data.</summary>
    public static DataTerm<DietDatum>? Compare(Population population)
    {
        StatisticalInput input = population.Input;
        List<DietDatum> data = [];
        foreach (Predator predator in input.Predators.Where(predator => predator.DietSampleSize > 0))
        {
            AddData(data, predator, input.Years);
        }

        if (data.Count == 0)
        {
            return null;
        }

        List<TermWeight> weights = [];
        foreach (DietDatum datum in data)
        {
            Predator predator = datum.Predator;
            double weight = MultinomialErrors.Weight(
                datum.Observed,
                predator.DietSampleSize,
                input.MultinomialConstant
            );
            weights.Add(new TermWeight($"{predator.Name}.diet", datum.Position, weight));
        }

        Variable predicted = Predict(population, data);
        var term = new ObjectiveTerm(MultinomialErrors.LogProportions(predicted, input.MultinomialConstant), weights);
        return new DataTerm<DietDatum>(new Predicted<DietDatum>([.. data], predicted), term);
    }

    /// <summary>Adds the shares of the samples that reach into the fitted years: by period, prey and class.</summary>
    private static void AddData(List<DietDatum> data, Predator predator, InclusiveRange fittedYears)
    {
        IEnumerable<DietSample> samples = predator.Diets.Where(sample => sample.Years.Overlap(fittedYears).Count > 0);
        foreach (IEnumerable<DietSample> samplesOfPeriod in samples.GroupBy(sample => sample.Years))
        {
            for (int link = 0; link <= predator.Links.Length; link++)
            {
                foreach (DietSample sample in samplesOfPeriod)
                {
                    data.Add(new DietDatum(predator, sample, link, Position: data.Count));
                }
            }
        }
    }

    /// <summary>
    /// A prey's share is the plain mean of Σ ν·B ÷ φ over the sample's fitted years. That of other food is 1 less the
    /// shares of all the prey.
    /// </summary>
    private static Variable Predict(Population population, List<DietDatum> data)
    {
        List<Term> means = [];
        double[] oneForOtherFood = new double[data.Count];
        foreach (DietDatum datum in data)
        {
            if (datum.IsOtherFood)
            {
                oneForOtherFood[datum.Position] = 1;
                foreach (PreySizePreference link in datum.Predator.Links)
                {
                    means.AddRange(MeanOverYears(population, datum, link.Prey, sign: -1));
                }
            }
            else
            {
                means.AddRange(MeanOverYears(population, datum, datum.Predator.Links[datum.Link].Prey, sign: 1));
            }
        }

        Variable yearlyShares = population.Tape.Stack(population.Feeding.Select(population.Predation.DietShares));
        return yearlyShares.Map(data.Count, means) + oneForOtherFood;
    }

    /// <summary>The entries of a matrix that add a prey's mean share to a prediction, or take it away.</summary>
    private static IEnumerable<Term> MeanOverYears(Population population, DietDatum datum, int prey, double sign)
    {
        FeedingPairs pairs = population.Predation.Pairs;
        InclusiveRange years = datum.Sample.Years.Overlap(population.Input.Years);
        int classIndex = pairs.ClassIndex(datum.Predator, datum.Sample.Class);
        return years.Select(year => new Term(datum.Position, pairs.Of(year, prey, classIndex), sign / years.Count));
    }
}
