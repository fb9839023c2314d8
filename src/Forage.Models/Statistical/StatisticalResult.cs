using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Statistical;

/// <summary>
/// The weight of one fleet's age compositions beside the means of their yearly effective sample sizes (McAllister and
/// Ianelli 1997).
/// </summary>
internal sealed record EffectiveSampleSize(int Stock, Survey? Survey, double Given, double Arithmetic, double Harmonic);

/// <summary>A fit of the statistical model.</summary>
/// <param name="Objective">The model, with the input as it was finally fitted.</param>
/// <param name="X">The parameters.</param>
/// <param name="Gradient">The objective's derivatives there.</param>
/// <param name="Convergence">How the search ended; its change is the largest derivative.</param>
internal sealed record StatisticalResult(Objective Objective, double[] X, double[] Gradient, Convergence Convergence)
{
    private readonly Playback values = Objective.At(X);

    public StatisticalInput Input => Objective.Population.Input;

    public double Value => this[Objective.Likelihood.Values].Sum();

    /// <summary>By parameter: estimated, fixed, on a bound, or not identified.</summary>
    public string[] Statuses { get; init; } = [];

    /// <summary>By parameter, and by position among the derived quantities; null if they were not computed.</summary>
    public (double[] OfParameters, double[] OfDerived)? StandardErrors { get; init; }

    /// <summary>The stocks whose surveys were merged, with the surveys as they were.</summary>
    public (int Stock, Survey[] Surveys, SurveyCombination Combination)[] Combinations { get; init; } = [];

    /// <summary>
    /// What each prey-dependent curve was fitted to: the ratios of a fit without the link, and the observed M.
    /// </summary>
    public (string Predator, string Group, int Year, double Ratio, double M)[] CurveData { get; init; } = [];

    public Finding[] Warnings { get; init; } = [];

    public double[] this[Variable variable] => values[variable].ToArray();

    public IEnumerable<(T Datum, double Fitted)> Fits<T>(IEnumerable<Predicted<T>> groups, Func<T, int> position) =>
        from predicted in groups
        let fitted = this[predicted.Values]
        from datum in predicted.Data
        select (datum, fitted[position(datum)]);

    /// <summary>A stock's history in thousands, with the catch and M1 that the model gives.</summary>
    public StockEstimate Estimate(int index)
    {
        (Population population, Stock stock) = (Objective.Population, Input.Stocks[index].Stock);
        YearAgeTable Table(Variable variable, InclusiveRange ages, double unit = 1) =>
            new(Input.Years, ages, (year, age) => unit * values[variable][population.Cells.Of(index, year, age)]);
        return new(
            stock with
            {
                Catch = Table(population.Catch, stock.Catch.Ages, 1000),
                M1 = Table(population.M1, stock.Ages),
            },
            Table(population.N, stock.Ages, 1000),
            Table(population.F, stock.Ages),
            Table(population.M2, stock.Ages),
            Convergence,
            new()
        );
    }

    /// <summary>A year's effective sample size is Σ p̂·(1 − p̂) ÷ Σ (p − p̂)².</summary>
    public EffectiveSampleSize[] EffectiveSampleSizes() =>
        [
            .. from fleet in Fits(Objective.Likelihood.Ages, datum => datum.Position)
                .GroupBy(one => (one.Datum.Stock, one.Datum.Survey))
            let sizes = fleet
                .GroupBy(one => one.Datum.Year)
                .Select(year =>
                    year.Sum(one => one.Fitted * (1 - one.Fitted))
                    / year.Sum(one => Math.Pow(one.Datum.Observed - one.Fitted, 2))
                )
                .ToArray()
            select new EffectiveSampleSize(
                fleet.Key.Stock,
                fleet.Key.Survey,
                (fleet.Key.Survey?.Data ?? Input.Stocks[fleet.Key.Stock].Catch).SampleSize,
                sizes.Average(),
                1 / sizes.Average(size => 1 / size)
            ),
        ];

    /// <summary>The final input, set to start from this fit.</summary>
    public StatisticalInput Continued() =>
        Input with
        {
            Parameters = Objective
                .Parameters.Zip(X)
                .ToDictionary(
                    one => one.First.Name,
                    one => (Input.Parameters.GetValueOrDefault(one.First.Name) ?? new()) with { Start = one.Second }
                ),
        };

    /// <summary>
    /// New data drawn from the fit, with the errors that its weights stand for: lognormal totals and multinomial
    /// samples.
    /// </summary>
    public StatisticalInput Simulate(RandomStream random)
    {
        double[] Sample(IEnumerable<double> shares, double size)
        {
            double[] cumulative = [.. shares],
                counts = new double[cumulative.Length];
            for (int i = 1; i < cumulative.Length; i++)
            {
                cumulative[i] += cumulative[i - 1];
            }

            for (int draws = (int)Math.Clamp(Math.Round(size), 1, 10_000), draw = 0; draw < draws; draw++)
            {
                int found = Array.BinarySearch(cumulative, random.Uniform() * cumulative[^1]);
                counts[found < 0 ? ~found : found] += 1.0 / draws;
            }

            return counts;
        }

        var totals = Fits(Objective.Likelihood.Totals, datum => datum.Position)
            .ToLookup(one => (one.Datum.Stock, one.Datum.Survey));
        var ages = Fits(Objective.Likelihood.Ages, datum => datum.Position)
            .ToLookup(one => (one.Datum.Stock, one.Datum.Survey));
        Observations Redraw(int stock, Survey? survey, Observations seen)
        {
            Dictionary<int, double> total = totals[(stock, survey)]
                .ToDictionary(
                    one => one.Datum.Year,
                    one => one.Fitted * Math.Exp(seen.Lambda > 0 ? random.Normal() / Math.Sqrt(2 * seen.Lambda) : 0)
                );
            Dictionary<(int, int), double> byAge = ages[(stock, survey)]
                .GroupBy(one => one.Datum.Year)
                .SelectMany(year =>
                    year.Zip(Sample(year.Select(one => one.Fitted), seen.SampleSize), (one, share) =>
                        KeyValuePair.Create((year.Key, one.Datum.Age), share)
                    )
                )
                .ToDictionary();
            return seen with
            {
                Total = year => total.GetValueOrDefault(year, seen.Total(year)),
                ByAge = new(seen.ByAge.Years, seen.ByAge.Ages, (year, age) =>
                    byAge.GetValueOrDefault((year, age), seen.ByAge[year, age])
                ),
            };
        }

        var diets = Fits(Objective.Likelihood.Diets, datum => datum.Position)
            .ToLookup(one => one.Datum.Sample, one => one.Fitted);
        return Continued() with
        {
            Reweighting = Reweighting.None,
            Stocks =
            [
                .. Input.Stocks.Select(
                    (one, i) =>
                        one with
                        {
                            Catch = Redraw(i, null, one.Catch),
                            Surveys =
                            [
                                .. one.Surveys.Select(survey => survey with { Data = Redraw(i, survey, survey.Data) }),
                            ],
                        }
                ),
            ],
            Predators =
            [
                .. Input.Predators.Select(one =>
                    one with
                    {
                        Diets =
                        [
                            .. one
                                .Diets.Where(diets.Contains)
                                .Select(diet => diet with { Proportions = Sample(diets[diet], one.DietSampleSize) }),
                        ],
                    }
                ),
            ],
        };
    }
}
