using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>The objective by component. This class lists its parts: observations, penalties and priors.</summary>
internal sealed class Likelihood
{
    private readonly List<ObjectiveTerm> terms = [];

    public Likelihood(Population population)
    {
        StatisticalInput input = population.Input;
        IEnumerable<FleetKey> fisheries = input.FittedStocks.Select(FleetKey.Fishery);
        Add(Totals, ObservedTotals.OfCatches(population));
        Add(Ages, ObservedAges.Compare(population, fisheries, population.Catch));

        int layers = ObservedSurveys.CountLayers(input);
        for (int layer = 0; layer < layers; layer++)
        {
            var surveys = new ObservedSurveys(population, layer);
            Add(Ages, surveys.Ages);
            Add(Totals, surveys.Totals);
            LogCatchabilities.Add(surveys.LogCatchabilities);
        }

        Add(Diets, ObservedDiets.Compare(population));
        terms.AddRange(new PenaltyTerms(population).Record());
        terms.Add(NormalPriors.Record(population.Parameters));
        foreach (int stock in input.FittedStocks)
        {
            if (MissingCatchPrior.Record(population, stock) is ObjectiveTerm randomWalk)
            {
                terms.Add(randomWalk);
            }
        }

        IEnumerable<TermWeight> weights = terms.SelectMany(term => term.Weights);
        Components = [.. weights.Select(weight => weight.Component).Distinct()];
        Values = SumByComponent();
    }

    /// <summary>The names of the components: the stock or predator, and then the kind of data or penalty.</summary>
    public string[] Components { get; }

    /// <summary>By component. Their sum is the objective.</summary>
    public Variable Values { get; }

    public List<Predicted<TotalDatum>> Totals { get; } = [];

    public List<Predicted<AgeDatum>> Ages { get; } = [];

    public List<Predicted<DietDatum>> Diets { get; } = [];

    /// <summary>ln q by stock, for each layer of surveys.</summary>
    public List<Predicted<Survey?>> LogCatchabilities { get; } = [];

    private void Add<T>(List<Predicted<T>> predictions, DataTerm<T>? comparison)
    {
        if (comparison is not null)
        {
            predictions.Add(comparison.Predicted);
            terms.Add(comparison.Term);
        }
    }

    private Variable SumByComponent()
    {
        Dictionary<string, int> rows = Components.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Term MatrixEntry(TermWeight weight) => new(rows[weight.Component], weight.Position, weight.Weight);
        Variable ByComponent(ObjectiveTerm term) =>
            term.Values.Map(Components.Length, term.Weights.Select(MatrixEntry));

        Variable sum = ByComponent(terms[0]);
        foreach (ObjectiveTerm term in terms.Skip(1))
        {
            sum += ByComponent(term);
        }

        return sum;
    }
}
