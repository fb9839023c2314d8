using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>An observed proportion at age of a stock's fishery (<paramref name="Survey"/> is null) or survey.</summary>
internal sealed record AgeDatum(int Stock, Survey? Survey, int Year, int Age, double Observed, int Position)
    : IPredicted
{
    public FleetKey Fleet => new(Stock, Survey);
}

/// <summary>
/// Age compositions, with multinomial errors (McNamee 2018, manuscript I). A sample is one year of one fleet, and its
/// proportions are taken over the selected ages that have a number in that year.
/// </summary>
internal sealed class ObservedAges
{
    private readonly StatisticalInput input;
    private readonly Cells cells;
    private readonly List<AgeDatum> data = [];
    private readonly List<TermWeight> weights = [];

    /// <summary>A matrix that sums the cells that each datum counts.</summary>
    private readonly List<Term> cellsOfData = [];

    /// <summary>A matrix that sums the data of each sample.</summary>
    private readonly List<Term> dataOfSamples = [];
    private int sampleCount;

    private ObservedAges(Population population)
    {
        input = population.Input;
        cells = population.Cells;
    }

    /// <summary>−n·Σ (observed + c)·ln(predicted + c), with one component for each fleet; null without data.</summary>
    /// <param name="population">The stocks.</param>
    /// <param name="fleets">At most one fleet of each stock.</param>
    /// <param name="atAge">What those fleets catch or see, by year and cell, up to any constant factor.</param>
    public static DataTerm<AgeDatum>? Compare(Population population, IEnumerable<FleetKey> fleets, Variable atAge)
    {
        var compositions = new ObservedAges(population);
        foreach (FleetKey fleet in fleets)
        {
            compositions.AddFleet(fleet);
        }

        return compositions.sampleCount == 0 ? null : compositions.Record(atAge);
    }

    private DataTerm<AgeDatum> Record(Variable atAge)
    {
        Variable predicted = atAge.Map(data.Count, cellsOfData);
        Variable proportions = ProportionsWithinYear(predicted);
        Variable logProportions = MultinomialErrors.LogProportions(proportions, input.MultinomialConstant);
        var term = new ObjectiveTerm(logProportions, weights);
        return new DataTerm<AgeDatum>(new Predicted<AgeDatum>([.. data], proportions), term);
    }

    /// <summary>Each prediction ÷ the sum of those of its fleet and year.</summary>
    private Variable ProportionsWithinYear(Variable predicted)
    {
        var samples = new LinearMap(sampleCount, data.Count, dataOfSamples);
        Variable sampleTotals = samples.Of(predicted);

        // The transpose hands each sample's value back to all of its data.
        return predicted * samples.TransposedOf(1 / sampleTotals);
    }

    private void AddFleet(FleetKey fleet)
    {
        Observations observations = input.ObservationsOf(fleet);
        if (observations.SampleSize <= 0)
        {
            return;
        }

        foreach (int year in input.Years)
        {
            bool isUnfished = fleet.Survey is null && observations.Total(year) == 0;
            if (!isUnfished)
            {
                AddSample(fleet, year);
            }
        }
    }

    private void AddSample(FleetKey fleet, int year)
    {
        Observations observations = input.ObservationsOf(fleet);
        int[] columns = Array.FindAll(observations.Columns(year), SelectedAges(fleet).Contains);
        double total = columns.Sum(column => observations.ByAge[year, column]);
        bool tellsProportions = columns.Length > 1 && total > 0;
        if (!tellsProportions)
        {
            return;
        }

        string component = ComponentName(fleet);
        foreach (int column in columns)
        {
            int position = data.Count;
            double observed = observations.ByAge[year, column] / total;
            double weight = MultinomialErrors.Weight(observed, observations.SampleSize, input.MultinomialConstant);
            data.Add(new AgeDatum(fleet.Stock, fleet.Survey, year, column, observed, position));
            weights.Add(new TermWeight(component, position, weight));
            dataOfSamples.Add(new Term(sampleCount, position));
            foreach (int age in AgesInColumn(fleet, column))
            {
                cellsOfData.Add(new Term(position, cells.Of(fleet.Stock, year, age)));
            }
        }

        sampleCount++;
    }

    private InclusiveRange SelectedAges(FleetKey fleet)
    {
        Selectivity? curve = fleet.Survey is null ? input.Stocks[fleet.Stock].Fishery : fleet.Survey.Selectivity;
        return curve?.Ages ?? input.AgesOf(fleet.Stock);
    }

    /// <summary>A column is one age, except that the last of a survey may sum several.</summary>
    private InclusiveRange AgesInColumn(FleetKey fleet, int column)
    {
        if (fleet.Survey is null)
        {
            return new InclusiveRange(column, column);
        }

        return fleet.Survey.Index.AgesOf(column).Overlap(SelectedAges(fleet));
    }

    private string ComponentName(FleetKey fleet)
    {
        string stock = input.NameOf(fleet.Stock);
        return fleet.Survey is null ? $"{stock}.catch_age" : $"{stock}.survey_age.{fleet.Name}";
    }
}
