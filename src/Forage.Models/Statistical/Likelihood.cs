using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>
/// An observed total of a stock's fishery (<paramref name="Survey"/> is null) or survey, and where its prediction
/// stands.
/// </summary>
internal sealed record TotalDatum(int Stock, Survey? Survey, int Year, double Observed, int Position);

/// <summary>An observed proportion at age, and where its prediction stands.</summary>
internal sealed record AgeDatum(int Stock, Survey? Survey, int Year, int Age, double Observed, int Position);

/// <summary>
/// An observed share of a diet, and where its prediction stands. The link after a predator's last is other food.
/// </summary>
internal sealed record DietDatum(Predator Predator, DietSample Sample, int Link, int Position);

/// <summary>Observations with the vector that predicts them.</summary>
internal sealed record Predicted<T>(T[] Data, Variable Values);

/// <summary>The objective of the statistical model by component, recorded after the dynamics.</summary>
internal sealed class Likelihood
{
    private readonly Population population;
    private readonly StatisticalInput input;
    private readonly Cells cells;
    private readonly List<(Variable Terms, IEnumerable<(string Component, int Position, double Weight)> Parts)> terms =
    [];

    public Likelihood(Population population)
    {
        (this.population, input, cells) = (population, population.Input, population.Cells);
        (int Index, StatisticalStock Item)[] fitted = [.. input.Stocks.Index().Where(one => !one.Item.IsKnown)];
        TotalDatum[] catches =
        [
            .. from one in fitted
            from year in input.Years
            where one.Item.Catch.Total(year) > 0
            select new TotalDatum(one.Index, null, year, one.Item.Catch.Total(year), cells.Sum(one.Index, year)),
        ];
        AddTotals(catches, population.Yield);
        AddAges(fitted.Select(one => (one.Index, (Survey?)null)), population.Catch);
        for (int layer = 0; layer < fitted.Select(one => one.Item.Surveys.Length).DefaultIfEmpty(0).Max(); layer++)
        {
            AddSurveys([.. input.Stocks.Select(one => one.IsKnown ? null : one.Surveys.ElementAtOrDefault(layer))]);
        }

        AddDiets();
        terms.AddRange(PenaltyTerms.Of(population));
        Components = [.. terms.SelectMany(term => term.Parts).Select(part => part.Component).Distinct()];
        Dictionary<string, int> rows = Components.Index().ToDictionary(name => name.Item, name => name.Index);
        Values = terms
            .Select(term =>
                term.Terms.Map(
                    Components.Length,
                    term.Parts.Select(part => new Term(rows[part.Component], part.Position, part.Weight))
                )
            )
            .Aggregate((a, b) => a + b);
    }

    /// <summary>The owner, then the data.</summary>
    public string[] Components { get; }

    /// <summary>By component. Their sum is the objective.</summary>
    public Variable Values { get; }

    public List<Predicted<TotalDatum>> Totals { get; } = [];

    public List<Predicted<AgeDatum>> Ages { get; } = [];

    public List<Predicted<DietDatum>> Diets { get; } = [];

    /// <summary>ln q by stock, for each layer of surveys.</summary>
    public List<Predicted<Survey?>> Catchabilities { get; } = [];

    private Observations DataOf(int stock, Survey? survey) => survey?.Data ?? input.Stocks[stock].Catch;

    private string Name(int stock, Survey? survey, string suffix) =>
        $"{population.Stock(stock).Name}.{(survey is null ? $"catch{suffix}" : $"survey{suffix}.{survey.Index.Name}")}";

    /// <summary>λ·(ln(observed + c) − ln(predicted + c))².</summary>
    private void AddTotals(TotalDatum[] data, Variable predicted)
    {
        double[] observed = new double[predicted.Length];
        Array.ForEach(data, datum => observed[datum.Position] = -Math.Log(datum.Observed + input.Constant));
        Totals.Add(new(data, predicted));
        terms.Add(
            (
                (predicted.Log(input.Constant) + observed).Squared(),
                [
                    .. data.Select(datum =>
                        (Name(datum.Stock, datum.Survey, ""), datum.Position, DataOf(datum.Stock, datum.Survey).Lambda)
                    ),
                ]
            )
        );
    }

    /// <summary>
    /// −n·(observed + c)·ln(predicted + c), with both as proportions of the ages that have a number in the year.
    /// </summary>
    private void AddAges(IEnumerable<(int Stock, Survey? Survey)> fleets, Variable numbers)
    {
        List<AgeDatum> data = [];
        List<Term> gather = [],
            groups = [];
        List<(string, int, double)> parts = [];
        foreach ((int stock, Survey? survey) in fleets.Where(fleet => DataOf(fleet.Stock, fleet.Survey).SampleSize > 0))
        {
            (Observations seen, string name) = (DataOf(stock, survey), Name(stock, survey, "_age"));
            InclusiveRange selected = (survey is null ? input.Stocks[stock].Fishery : survey.Selectivity)?.Ages
                ?? population.Stock(stock).Ages;
            foreach (int year in input.Years.Where(year => survey is not null || seen.Total(year) != 0))
            {
                int[] columns = Array.FindAll(seen.Columns(year), selected.Contains);
                double sum = columns.Sum(age => seen.ByAge[year, age]);
                int group = groups.Count == 0 ? 0 : groups[^1].Row + 1;
                foreach (int column in columns.Length > 1 && sum > 0 ? columns : [])
                {
                    gather.AddRange(
                        (survey?.Index.AgesOf(column).Overlap(selected) ?? new(column, column)).Select(age => new Term(
                            data.Count,
                            cells.Of(stock, year, age)
                        ))
                    );
                    groups.Add(new(group, data.Count));
                    parts.Add(
                        (
                            name,
                            data.Count,
                            -seen.SampleSize * ((seen.ByAge[year, column] / sum) + input.MultinomialConstant)
                        )
                    );
                    data.Add(new(stock, survey, year, column, seen.ByAge[year, column] / sum, data.Count));
                }
            }
        }

        if (data.Count > 0)
        {
            var byYear = new LinearMap(groups[^1].Row + 1, data.Count, groups);
            Variable predicted = numbers.Map(data.Count, gather),
                proportions = predicted * byYear.TransposedOf(1 / byYear.Of(predicted));
            Ages.Add(new([.. data], proportions));
            terms.Add((proportions.Log(input.MultinomialConstant), parts));
        }
    }

    /// <summary>
    /// At most one survey of each stock. Its q is the geometric mean of observed ÷ vulnerable (Walters and Ludwig
    /// 1994).
    /// </summary>
    private void AddSurveys(Survey?[] surveys)
    {
        Variable alive =
            population.N
            * (
                population.Z
                * cells.Fill(
                    (stock, _, _) => surveys[stock]?.Index.Timing is var (start, end) ? -(start + end) / 2 : 0,
                    0
                )
            ).Exp();
        double[] factors = cells.Fill(
            (stock, year, age) => surveys[stock] is { } survey ? Factor(stock, survey, year, age) : 0,
            0
        );
        int[] curves = cells.Fill(
            (stock, _, age) =>
                surveys[stock]?.Selectivity is { } curve ? population.SelectivityAt(stock, curve, age) : -1,
            -1
        );
        Variable estimated = population.Selectivities.Map(
            cells.Total,
            curves.Select((position, cell) => new Term(cell, position, position < 0 ? 0 : factors[cell]))
        );
        double[] given = cells.Fill(
            (stock, year, age) => surveys[stock] is { Selectivity: null } ? factors[cells.Of(stock, year, age)] : 0,
            0
        );
        Variable vulnerable = alive * (Array.Exists(given, factor => factor > 0) ? estimated + given : estimated);
        AddAges(surveys.Index().Where(one => one.Item is not null), vulnerable);

        TotalDatum[] data =
        [
            .. (
                from one in surveys.Index()
                from year in input.Years
                where one.Item?.Data.Total(year) > 0
                select (Stock: one.Index, Survey: one.Item, Year: year)
            ).Select((one, i) => new TotalDatum(one.Stock, one.Survey, one.Year, one.Survey.Data.Total(one.Year), i)),
        ];
        Variable total = vulnerable.Map(
            data.Length,
            from datum in data
            let index = datum.Survey!.Index
            from column in datum.Survey!.TotalIsSum ? datum.Survey.Data.Columns(datum.Year) : [.. index.Values.Ages]
            from age in index.AgesOf(column).Overlap(population.Stock(datum.Stock).Ages)
            select new Term(datum.Position, cells.Of(datum.Stock, datum.Year, age))
        );
        Dictionary<int, int> counts = data.CountBy(datum => datum.Stock).ToDictionary();
        Variable logQ = (total.Log() + [.. data.Select(datum => -Math.Log(datum.Observed))]).Map(
            surveys.Length,
            data.Select(datum => new Term(datum.Stock, datum.Position, -1.0 / counts[datum.Stock]))
        );
        Catchabilities.Add(new(surveys, logQ));
        AddTotals(data, total * logQ.Exp().Pick([.. data.Select(datum => datum.Stock)]));
    }

    /// <summary>What a fish of an age counts in a survey besides any fitted selectivity.</summary>
    private double Factor(int stock, Survey survey, int year, int age)
    {
        AbundanceIndex index = survey.Index;
        return (index.Selectivity is { } given && given.Ages.Contains(age) ? given[year, age] : 1)
            * (
                index.IsBiomass
                    ? population.Stock(stock).Weight!.At(year, age, (index.Timing.Start + index.Timing.End) / 2)
                    : 1
            );
    }

    /// <summary>
    /// The prediction is the plain mean of the yearly shares over the years of the sample that are fitted.
    /// </summary>
    private void AddDiets()
    {
        Predation predation = population.Predation;
        DietDatum[] data =
        [
            .. (
                from predator in input.Predators
                where predator.DietSampleSize > 0
                from bin in predator.Diets.GroupBy(sample => sample.Years)
                where bin.Key.Overlap(input.Years).Count > 0
                from link in Enumerable.Range(0, predator.Links.Length + 1)
                from sample in bin
                select new DietDatum(predator, sample, link, 0)
            ).Select((datum, i) => datum with { Position = i }),
        ];
        if (data.Length == 0)
        {
            return;
        }

        Variable shares = population.Tape.Stack([
            .. population.Feeding.Select(year => year.Food * predation.ToPairs.Of(year.PerFood)),
        ]);
        IEnumerable<Term> Mean(DietDatum datum, SizeLink link, double sign) =>
            datum.Sample.Years.Overlap(input.Years) is var years
            && predation.ClassIndex(datum.Predator, datum.Sample.Class) is var eater
                ? years.Select(year => new Term(
                    datum.Position,
                    ((year - input.Years.First) * predation.Pairs) + predation.Pair(link.Prey, eater),
                    sign / years.Count
                ))
                : [];
        bool IsOther(DietDatum datum) => datum.Link == datum.Predator.Links.Length;
        Variable predicted =
            shares.Map(
                data.Length,
                data.SelectMany(datum =>
                    IsOther(datum)
                        ? datum.Predator.Links.SelectMany(link => Mean(datum, link, -1))
                        : Mean(datum, datum.Predator.Links[datum.Link], 1)
                )
            ) + [.. data.Select(datum => IsOther(datum) ? 1.0 : 0)];
        Diets.Add(new(data, predicted));
        terms.Add(
            (
                predicted.Log(input.MultinomialConstant),
                [
                    .. data.Select(datum =>
                        (
                            $"{datum.Predator.Name}.diet",
                            datum.Position,
                            -datum.Predator.DietSampleSize
                                * (datum.Sample.Proportions[datum.Link] + input.MultinomialConstant)
                        )
                    ),
                ]
            )
        );
    }
}
