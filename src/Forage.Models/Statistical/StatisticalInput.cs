namespace Forage.Models.Statistical;

/// <summary>Which mean of the yearly effective sample sizes becomes the new weight of an age composition.</summary>
internal enum Reweighting
{
    None,
    Arithmetic,
    Harmonic,
}

/// <summary>
/// The data and settings of the multispecies statistical catch-at-age model (McNamee 2018). Throughout the model,
/// numbers are millions, weights kg and biomass thousand tonnes, and a stock is named by its index in
/// <paramref name="Stocks"/>.
/// </summary>
internal sealed record StatisticalInput(InclusiveRange Years, StatisticalStock[] Stocks, Predator[] Predators)
    : IFoodWeb
{
    /// <summary>The stocks and all other food together, in thousand tonnes.</summary>
    public double EcosystemBiomass { get; init; }

    /// <summary>Added inside the logarithms of totals.</summary>
    public double Constant { get; init; } = 1e-3;

    /// <summary>Added to proportions.</summary>
    public double MultinomialConstant { get; init; } = 1e-3;

    /// <summary>Start values, bounds and priors, by the full name of the parameter.</summary>
    public IReadOnlyDictionary<string, ParameterSetting> Parameters { get; init; } =
        new Dictionary<string, ParameterSetting>();

    public Reweighting Reweighting { get; init; }

    /// <summary>False evaluates the objective at the start values.</summary>
    public bool Fits { get; init; } = true;

    /// <summary>The fit has converged if no derivative is larger.</summary>
    public double Tolerance { get; init; } = 1e-3;

    public IEnumerable<int> StockIndices => Enumerable.Range(0, Stocks.Length);

    /// <summary>The stocks whose catch, surveys and penalties count in the objective.</summary>
    public IEnumerable<int> FittedStocks => StockIndices.Where(stock => !Stocks[stock].IsKnown);

    public string NameOf(int stock) => Stocks[stock].Stock.Name;

    public InclusiveRange AgesOf(int stock) => Stocks[stock].Stock.Ages;

    /// <summary>The weight of a fish on 1 January, in kg.</summary>
    public double WeightOf(int stock, int year, int age) => Stocks[stock].Stock.Weight!.At(year, age, 0);

    public bool IsEaten(int stock) => Array.Exists(Predators, predator => predator.LinkTo(stock) is not null);

    public Observations ObservationsOf(FleetKey fleet) => fleet.Survey?.Data ?? Stocks[fleet.Stock].Catch;

    /// <summary>Each stock alone, with its benchmark M if it has one.</summary>
    public StatisticalInput WithoutPredation()
    {
        StatisticalStock[] alone = Array.ConvertAll(Stocks, stock => stock.WithBenchmarkM());
        return this with { Predators = [], Stocks = alone };
    }

    /// <summary>
    /// The data up to an earlier year. A diet sample that reaches beyond it is compared with the years that are left.
    /// </summary>
    public StatisticalInput Until(int year)
    {
        StatisticalStock[] shortened = Array.ConvertAll(Stocks, stock => stock.Until(year));
        return this with { Years = new InclusiveRange(Years.First, year), Stocks = shortened };
    }

    /// <summary>Replaces the observations of every fleet: stock by stock, the fishery and then each survey.</summary>
    public StatisticalInput WithObservations(Func<FleetKey, Observations> replacement)
    {
        var stocks = new StatisticalStock[Stocks.Length];
        foreach (int stock in StockIndices)
        {
            Observations catches = replacement(FleetKey.Fishery(stock));
            List<Survey> surveys = [];
            foreach (Survey survey in Stocks[stock].Surveys)
            {
                Observations data = replacement(new FleetKey(stock, survey));
                surveys.Add(survey with { Data = data });
            }

            stocks[stock] = Stocks[stock] with { Catch = catches, Surveys = [.. surveys] };
        }

        return this with
        {
            Stocks = stocks,
        };
    }
}
