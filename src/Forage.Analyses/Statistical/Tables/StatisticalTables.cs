using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>The estimates of a statistical fit, and how it fits its data.</summary>
internal sealed class StatisticalTables(StatisticalResult fit)
{
    private static readonly Column Fleet = new("fleet", "", "catch, or the name of a survey.");

    private readonly Likelihood likelihood = fit.Objective.Likelihood;

    public IEnumerable<ResultTable> All() =>
        [
            Parameters(),
            FitTables.Objective(likelihood.Components.Zip(fit[likelihood.Values])),
            Estimates(),
            Selectivity(),
            Totals(),
            .. ((ResultTable[])[Ages(), SampleSizes(), Diets(), .. Combined()]).Where(table => table.Rows.Any()),
        ];

    private static string FleetOf(Survey? survey) => survey?.Index.Name ?? "catch";

    private string Species(int stock) => fit.Input.Stocks[stock].Stock.Name;

    private ResultTable Parameters() =>
        new(
            "parameters",
            "The fitted parameters.",
            [
                .. FitTables.Parameters([]).Columns,
                new("gradient", "", "In a statistical fit, the objective's derivative."),
                new("status", "", "estimated, fixed, on a bound, weakly identified or not identified."),
            ],
            fit.Objective.Parameters.Select(
                Cell[] (one, i) =>
                    [
                        one.Name,
                        fit.X[i],
                        fit.StandardErrors?.OfParameters[i] ?? double.NaN,
                        fit.Gradient[i],
                        fit.Statuses[i],
                    ]
            )
        );

    private ResultTable Estimates()
    {
        double[] values = fit[fit.Objective.Derived.Values];
        return new(
            "estimates",
            "Results with their standard errors by the delta method, and lognormal 95% intervals.",
            [
                Column.Species,
                Column.Year,
                new(
                    "quantity",
                    "",
                    "recruits, biomass, ssb or mean_f, as in summary; n, f or m2 at an age, as in population; or eaten, as in predation."
                ),
                new("age", "years", "Empty for a total."),
                new("predator", "", "For eaten."),
                new("estimate", "as the quantity", "At the fitted parameters."),
                new("se", "as the quantity", "Empty if the fit failed."),
                new("lower", "as the quantity", "The interval's lower end."),
                new("upper", "as the quantity", "Its upper end."),
            ],
            from one in fit.Objective.Derived.Data
            where one.Name != "ssb" || fit.Input.Stocks[one.Stock].Measures.Maturity is not null
            let unit = one.Name is "mean_f" or "f" or "m2" ? 1 : 1000
            let value = unit * values[one.Position]
            let error = unit * (fit.StandardErrors?.OfDerived[one.Position] ?? double.NaN)
            let factor = value > 0 ? Math.Exp(1.959964 * error / value) : 1
            select (Cell[])
                [
                    Species(one.Stock),
                    one.Year,
                    one.Name,
                    one.Age,
                    one.Predator,
                    value,
                    error,
                    value / factor,
                    value * factor,
                ]
        );
    }

    private ResultTable Selectivity()
    {
        double[] values = fit[fit.Objective.Population.Selectivities];
        return new(
            "selectivity",
            "The fitted selectivities.",
            [
                Column.Species,
                Fleet,
                Column.Age,
                new("selectivity", "", "Scaled to a greatest value of 1."),
                new("relative", "", "As fitted: 1 at the reference age."),
            ],
            from stock in fit.Input.Stocks.Index()
            from fleet in stock
                .Item.Surveys.Select(survey => (Name: FleetOf(survey), Curve: survey.Selectivity))
                .Prepend((Name: FleetOf(null), Curve: stock.Item.Fishery))
            where fleet.Curve is not null
            let byAge = fleet
                .Curve!.Ages.Select(age =>
                    (Age: age, Value: values[fit.Objective.Population.SelectivityAt(stock.Index, fleet.Curve, age)])
                )
                .ToArray()
            from one in byAge
            select (Cell[])
                [Species(stock.Index), fleet.Name, one.Age, one.Value / byAge.Max(any => any.Value), one.Value]
        );
    }

    private ResultTable Totals()
    {
        Dictionary<Survey, double> q = likelihood
            .Catchabilities.SelectMany(layer => layer.Data.Zip(fit[layer.Values]).Where(one => one.First is not null))
            .ToDictionary(one => one.First!, one => Math.Exp(one.Second) / 1000);
        return new(
            "total_fit",
            "The total catches and survey indices beside the fit.",
            [
                Column.Species,
                Fleet,
                Column.Year,
                new("observed", "t, or as the index", "The observation."),
                new("fitted", "t, or as the index", "The model's value."),
                new("residual", "", "ln(observed ÷ fitted)."),
                new("sd", "", "The standard deviation that its weight stands for."),
                new("q", "index per thousand, or per tonne", "A survey's catchability at its reference age."),
            ],
            from one in fit.Fits(likelihood.Totals, datum => datum.Position).OrderBy(one => one.Datum.Stock)
            let datum = one.Datum
            let unit = datum.Survey is null ? 1000 : 1
            select (Cell[])
                [
                    Species(datum.Stock),
                    FleetOf(datum.Survey),
                    datum.Year,
                    unit * datum.Observed,
                    unit * one.Fitted,
                    Math.Log(datum.Observed / one.Fitted),
                    1 / Math.Sqrt(2 * (datum.Survey?.Data ?? fit.Input.Stocks[datum.Stock].Catch).Lambda),
                    datum.Survey is null ? double.NaN : q[datum.Survey],
                ]
        );
    }

    private static Column[] Proportions =>
        [
            new("observed", "", "The observed proportion."),
            new("fitted", "", "The model's."),
            new("residual", "", "Pearson's: (observed − fitted) ÷ √(fitted·(1 − fitted)/sample size)."),
        ];

    private static Cell[] Proportion(double observed, double fitted, double size) =>
        [observed, fitted, (observed - fitted) / Math.Sqrt(fitted * (1 - fitted) / size)];

    private ResultTable Ages() =>
        new(
            "age_fit",
            "The age compositions beside the fit.",
            [Column.Species, Fleet, Column.Year, Column.Age, .. Proportions],
            from one in fit.Fits(likelihood.Ages, datum => datum.Position).OrderBy(one => one.Datum.Stock)
            let datum = one.Datum
            select (Cell[])
                [
                    Species(datum.Stock),
                    FleetOf(datum.Survey),
                    datum.Year,
                    datum.Age,
                    .. Proportion(
                        datum.Observed,
                        one.Fitted,
                        (datum.Survey?.Data ?? fit.Input.Stocks[datum.Stock].Catch).SampleSize
                    ),
                ]
        );

    private ResultTable SampleSizes() =>
        new(
            "sample_sizes",
            "The weights of the age compositions beside their effective sample sizes.",
            [
                Column.Species,
                Fleet,
                new("sample_size", "", "The weight in the fit."),
                new("arithmetic", "", "The mean of the yearly effective sample sizes."),
                new("harmonic", "", "Their harmonic mean."),
            ],
            fit.EffectiveSampleSizes()
                .OrderBy(one => one.Stock)
                .Select(
                    Cell[] (one) => [Species(one.Stock), FleetOf(one.Survey), one.Given, one.Arithmetic, one.Harmonic]
                )
        );

    private ResultTable Diets() =>
        new(
            "diet_fit",
            "The diet samples beside the fit.",
            [
                Column.Predator,
                Column.Class,
                Column.Prey,
                new("first_year", "", "The sample's first year."),
                new("last_year", "", "Its last."),
                .. Proportions,
            ],
            from one in fit.Fits(likelihood.Diets, datum => datum.Position)
            let datum = one.Datum
            select (Cell[])
                [
                    datum.Predator.Name,
                    datum.Sample.Class,
                    datum.Link < datum.Predator.Links.Length
                        ? Species(datum.Predator.Links[datum.Link].Prey)
                        : StatisticalPredationTables.Other,
                    datum.Sample.Years.First,
                    datum.Sample.Years.Last,
                    .. Proportion(datum.Sample.Proportions[datum.Link], one.Fitted, datum.Predator.DietSampleSize),
                ]
        );

    private ResultTable[] Combined() =>
        [
            new(
                "combined_index",
                "Conn's index of each stock whose surveys are merged.",
                [
                    Column.Species,
                    Column.Year,
                    new("index", "", "The posterior mean."),
                    new("cv", "", "Its posterior CV."),
                ],
                from one in fit.Combinations
                from year in fit.Input.Years.Index()
                select (Cell[])
                    [Species(one.Stock), year.Item, one.Combination.Index[year.Index], one.Combination.Cv[year.Index]]
            ),
            new(
                "combined_surveys",
                "The surveys behind it.",
                [
                    Column.Species,
                    Fleet,
                    new("process_error", "", "The posterior mean of its σ, beyond its sampling error."),
                ],
                from one in fit.Combinations
                from survey in one.Surveys.Zip(one.Combination.ProcessErrors)
                select (Cell[])[Species(one.Stock), FleetOf(survey.First), survey.Second]
            ),
        ];
}
