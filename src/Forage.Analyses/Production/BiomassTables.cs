using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Production;
using Forage.Models.Vpa;

namespace Forage.Analyses.Production;

/// <summary>The result tables of the biomass models.</summary>
internal static class BiomassTables
{
    public static readonly Column Harvest = new("harvest", "t", "Landings and dead discards."),
        F = new("f", "per year", "Harvest ÷ mean biomass."),
        M = new("m", "per year", "Z − F.");
    public static readonly Column Biomass = new(
        "biomass",
        "t",
        "The year's mean if it comes from relative F; otherwise as given, or at the start of the year."
    );
    public static readonly Column SurplusProduction = new(
        "surplus_production",
        "t",
        "The change in biomass to the next year, plus the harvest."
    );
    public static readonly Column Eaten = new("eaten", "t", "What the predators of the model eat."),
        M2 = new("m2", "per year", "Eaten ÷ mean biomass.");

    public static ResultTable ByYear(
        BiomassStock stock,
        string name,
        string description,
        params (Column Column, double[] Values)[] columns
    ) =>
        new(
            name,
            description,
            [Column.Species, Column.Year, .. columns.Select(one => one.Column)],
            stock.Years.Select(Cell[] (year, t) => [stock.Name, year, .. columns.Select(Cell (one) => one.Values[t])])
        );

    /// <summary>With the columns of every model's summary. A stock without ages has no recruits or SSB.</summary>
    public static ResultTable Summary(BiomassStock stock, double[] biomass, double[] f)
    {
        double[] none = Array.ConvertAll(stock.Harvest, _ => double.NaN);
        return ByYear(
            stock,
            "summary",
            "The stock's totals by year.",
            (SummaryTable.Recruits, none),
            (Biomass, biomass),
            (SummaryTable.Ssb, none),
            (F with { Name = "mean_f" }, f),
            (Harvest with { Name = "catch_biomass" }, stock.Harvest)
        );
    }

    /// <summary>What every fit leaves.</summary>
    public static ResultTable[] OfFit(ProductionFit fit)
    {
        ProductionInput input = fit.Input;
        IGrouping<string, int>[] series =
        [
            .. Enumerable
                .Range(0, fit.Observations.Length)
                .GroupBy(i => input.Observed[fit.Observations[i].Series].Name),
        ];
        return
        [
            FitTables.Parameters([
                .. fit.Dynamics.Parameters.Select(
                    (one, j) => new Estimate(one.Name, fit.Values[j], fit.StandardError(p => p[j]))
                ),
                .. series
                    .Where(_ => !input.ObservesBiomass)
                    .Select(own => new Estimate(
                        $"q.{own.Key}",
                        fit.Catchabilities[fit.Observations[own.First()].Series],
                        double.NaN
                    )),
            ]),
            FitTables.Objective(
                series.Select(own =>
                    ($"{input.Name}.{own.Key}", own.Sum(i => fit.Weights[i] * fit.Residuals[i] * fit.Residuals[i]))
                )
            ),
            new(
                "production_fit",
                "The observations of a production model, and its predictions.",
                [
                    Column.Species,
                    new("index", "", "The index, or biomass."),
                    Column.Year,
                    new("observed", "", "The datum."),
                    new("predicted", "", "The model's value."),
                    new("residual", "", "Observed less predicted: in tonnes one step ahead, else of their logarithms."),
                    new("weight", "", "The index's weight, times the robust weight."),
                ],
                fit.Observations.Select(
                    Cell[] (one, i) =>
                        [
                            input.Name,
                            input.Observed[one.Series].Name,
                            input.Years.First + one.Year,
                            one.Value,
                            fit.Predicted(i),
                            fit.Residuals[i],
                            fit.Weights[i],
                        ]
                )
            ),
            new(
                "fit",
                "Statistics of the fit.",
                [Column.Species, new("statistic", "", "Its name."), new("value", "", "Its value.")],
                (
                    ((string Name, double Value)[])
                        [
                            ("sum_of_squares", fit.SumOfSquares),
                            ("observations", fit.Observations.Length),
                            ("parameters", fit.Estimated),
                            ("r_squared", fit.RSquared),
                            ("aic", input.IsRobust ? double.NaN : fit.Aic),
                        ]
                ).Select(Cell[] (one) => [input.Name, one.Name, one.Value])
            ),
            new(
                "searches",
                "Where each global search ended.",
                [
                    new("search", "", "Its number, from 1."),
                    new("sum_of_squares", "", "Before any robust reweighting; empty if the stock died out."),
                ],
                fit.Searches.Select(
                    Cell[] (one, k) => [k + 1, double.IsFinite(one.SumOfSquares) ? one.SumOfSquares : double.NaN]
                )
            ),
        ];
    }

    /// <summary>The biomass, losses and reference points of a Schaefer or Gompertz fit.</summary>
    public static ResultTable[] OfProduction(BiomassStock stock, ProductionFit fit)
    {
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, stock.Years.Count).Select(value)];
        double[] f = Each(t => fit.Rate(t, stock.Harvest[t]));
        return
        [
            Summary(stock, fit.Biomass, f),
            ByYear(
                stock,
                "production",
                "The yearly budget of a production model.",
                (Biomass, fit.Biomass),
                (Harvest, stock.Harvest),
                (F, f),
                (
                    new("growth", "t", "The production function at that biomass."),
                    Each(t => fit.Dynamics.Growth(fit.Values, fit.Biomass[t]))
                ),
                (Eaten, Each(fit.Eaten)),
                (M2, Each(t => fit.Rate(t, fit.Eaten(t)))),
                (
                    new("extra_loss", "t", "The unreported loss."),
                    Each(t => fit.Dynamics.Lost(fit.Values, t, fit.Biomass[t]))
                ),
                (SurplusProduction, RelativeF.SurplusProduction(fit.Biomass, stock.Harvest))
            ),
            .. fit.Input.Predators.Length == 0 ? [] : (ResultTable[])[Predation(fit)],
            new(
                "msy",
                "Equilibrium reference points. They leave out any extra loss.",
                [
                    Column.Species,
                    new("basis", "", "Without predation, or with the predators of the last year."),
                    new("quantity", "", "fmsy, bmsy (t), msy (t) or collapse_f."),
                    new("value", "", "Empty if there is none."),
                    new("se", "", "By the delta method."),
                ],
                [
                    .. ReferencePoints(fit)
                        .Select(
                            Cell[] (point) =>
                                [stock.Name, point.Basis, point.Name, point.Of(fit.Values), fit.StandardError(point.Of)]
                        ),
                ]
            ),
        ];
    }

    public static IEnumerable<(string Basis, string Name, Func<double[], double> Of)> ReferencePoints(ProductionFit fit)
    {
        int last = Array.FindLastIndex([.. Enumerable.Range(0, fit.Input.Years.Count)], t =>
            fit.Input.Predators.Length > 0
            && Array.TrueForAll(fit.Input.Predators, one => double.IsFinite(one.Values[t]))
        );
        (string Name, Func<double[], SustainableYield> Of)[] bases =
        [
            ("without predation", p => SustainableYield.Of(fit.Input.Curve, p)),
            ($"with the predators of {fit.Input.Years.First + last}", p =>
                SustainableYield.With(fit.Dynamics, p, last)
            ),
        ];
        return from basis in bases.Take(
                fit.Input.Curve == ProductionCurve.External ? 0
                : last < 0 ? 1
                : 2
            )
            from point in ((string Name, Func<SustainableYield, double> Of)[])
                [
                    ("fmsy", one => one.Fmsy),
                    ("bmsy", one => one.Bmsy),
                    ("msy", one => one.Msy),
                    ("collapse_f", one => one.CollapseF),
                ]
            select (basis.Name, point.Name, (Func<double[], double>)(p => point.Of(basis.Of(p))));
    }

    private static ResultTable Predation(ProductionFit fit) =>
        new(
            "predation",
            "What each predator eats in a year.",
            [
                Column.Predator,
                Column.Prey,
                Column.Year,
                Eaten,
                M2,
                new("per_predator", "t", "Eaten for each unit of the predator's abundance."),
            ],
            from predator in fit.Input.Predators.Index()
            from year in fit.Input.Years.Index()
            let eaten = fit.Dynamics.Eaten(fit.Values, predator.Index, year.Index, fit.Biomass[year.Index])
            where double.IsFinite(eaten)
            select (Cell[])
                [
                    predator.Item.Name,
                    fit.Input.Name,
                    year.Item,
                    eaten,
                    fit.Rate(year.Index, eaten),
                    eaten / predator.Item.Values[year.Index],
                ]
        );
}
