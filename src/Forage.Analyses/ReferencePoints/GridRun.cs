using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.ReferencePoints;

/// <summary>One stock of a grid and the levels of its F.</summary>
internal sealed record GridAxis(string Name, int Stock, double[] Levels)
{
    public Projection At(Projection projection, double f) =>
        projection.WithF(Stock, Array.ConvertAll(projection.Stocks[Stock].Selectivity, share => share * f));
}

/// <summary><c>model = "grid"</c>: the central run of a scenario at every pair of two stocks' constant F.</summary>
internal sealed record GridRun(Scenario Scenario, GridAxis X, GridAxis Y, EcologicalReferencePoint? Point)
{
    private int Cells => X.Levels.Length * Y.Levels.Length;

    public static ModelRun? Bind(AnalysisContext context)
    {
        Section own = context.Analysis;
        if (context.BindAssessment() is not { } assessment || Scenario.Bind(context, assessment) is not { } scenario)
        {
            return null;
        }

        string[] names = [.. assessment.Stocks.Select(one => one.Stock.Name)];
        GridAxis[] axes =
        [
            .. new ScenarioReader(own, scenario.Years)
                .ByName(GridKeys.Grid, names)
                .Select(axis => new GridAxis(
                    axis.Key,
                    Array.IndexOf(names, axis.Key),
                    axis.Value.Numbers(GridKeys.GridF) is [var low, var high] && high > low
                        ? EvenSpacing.Between(low, high, axis.Value.Integer(GridKeys.GridSteps) ?? 2)
                        : []
                )),
        ];
        if (axes is not [{ Levels: [_, ..] } x, { Levels: [_, ..] } y])
        {
            own.Error(GridKeys.Grid, "needs two stocks, each with a range of F such as { f = [0, 2] }");
            return null;
        }

        foreach (
            (string name, Section fishing) in own.Named(ForecastKeys.Fishing)
                .Where(one => one.Name == x.Name || one.Name == y.Name)
        )
        {
            foreach (Key kind in ForecastKeys.Removals.Where(kind => fishing.Has(kind)))
            {
                fishing.Warning(
                    ProblemCode.UnusedKey,
                    kind,
                    $"is not used in a grid, which sets the F of {name} in every year"
                );
            }
        }

        EcologicalReferencePoint? point =
            own.Child(GridKeys.ReferencePoint) is { } table && !own.Problems.HasErrors
                ? EcologicalReferencePoint.Bind(table, x, y, assessment)
                : null;
        return control => assessment.Extend(control, basis => new GridRun(scenario, x, y, point).Run(basis, control));
    }

    private (double X, double Y) Levels(int cell) =>
        (X.Levels[cell % X.Levels.Length], Y.Levels[cell / X.Levels.Length]);

    private Outcome Run(AssessmentResult basis, RunControl control)
    {
        Forecaster forecast = Scenario.Build(basis);
        ProjectedStock[] stocks = forecast.Projection.Stocks;
        FishingScenario.RequirePattern(stocks[X.Stock]);
        FishingScenario.RequirePattern(stocks[Y.Stock]);
        double[] predatorFs = Point is null
            ? []
            : [stocks[Point.Predator.Stock].StatusQuoMeanF, .. Point.Predator.Levels];
        int quantities = Forecaster.Quantities.Length;
        string Label(int k) =>
            k < Cells
                ? $"{X.Name} F {Prose.Number(Levels(k).X)}, {Y.Name} F {Prose.Number(Levels(k).Y)}"
                : $"the reference point at {Point!.Predator.Name} F {Prose.Number(predatorFs[k - Cells])}";
        using VariantResults results = new VariantPlan(
            Cells + predatorFs.Length,
            stocks.Length * (quantities + 2),
            "projection",
            Label,
            k =>
            {
                if (k >= Cells)
                {
                    return Point!.Solve(forecast, Scenario, predatorFs[k - Cells], control.Cancellation);
                }

                Trajectory run = forecast.Run(
                    Y.At(X.At(forecast.Projection, Levels(k).X), Levels(k).Y),
                    null,
                    control.Cancellation
                );
                return new(
                    [
                        .. run.Years[^1].SelectMany(now => Forecaster.Quantities.Select(quantity => quantity.Of(now))),
                        .. Forecaster.Shortfalls(run),
                    ],
                    run.Convergence
                );
            }
        ).Run(control);

        double[][] cells = [.. Enumerable.Range(0, Cells).Select(results.Values)];
        ResultTable grid = new(
            "grid",
            "Every stock in the last year of the central run, at each pair of F.",
            [
                new("x_species", "", "The first stock of the grid."),
                new("x_f", "per year", "Its F."),
                new("y_species", "", "The second."),
                new("y_f", "per year", "Its F."),
                Column.Species,
                Column.Year,
                new("quantity", "", "As in projection."),
                new("value", "as the quantity", "Empty if the run failed."),
            ],
            from stock in stocks.Index()
            from quantity in Forecaster.Quantities.Index()
            from cell in cells.Index()
            select (Cell[])
                [
                    X.Name,
                    Levels(cell.Index).X,
                    Y.Name,
                    Levels(cell.Index).Y,
                    stock.Item.Future.Name,
                    Scenario.Years.Last,
                    quantity.Item.Name,
                    cell.Item[(stock.Index * quantities) + quantity.Index],
                ]
        );
        ResultTable axes = new(
            "grid_axes",
            "The two stocks of a grid.",
            [
                Column.Species,
                new("status_quo_f", "per year", "Its mean F in the status quo."),
                new("responds_to_food", "", "1 if its growth or mortality depends on what it eats, else 0."),
            ],
            ((GridAxis[])[X, Y]).Select(
                Cell[] (axis) =>
                    [axis.Name, stocks[axis.Stock].StatusQuoMeanF, forecast.Dynamics.RespondsToFood(axis.Stock) ? 1 : 0]
            )
        );
        IEnumerable<double> shortfalls = Enumerable
            .Range(stocks.Length * quantities, 2 * stocks.Length)
            .Select(column => (double)cells.Count(cell => cell[column] == 1));
        ResultTable[] points = Point is null
            ? []
            : [Point.Table(forecast, Scenario, [.. predatorFs.Select((f, row) => (f, results.Values(Cells + row)))])];
        return new Outcome(
            [grid, axes, .. points, StocksTable.Of(basis.Stocks), .. forecast.History()],
            basis.Convergence,
            [
                .. forecast.Warnings(),
                .. Feedback(forecast),
                .. forecast.ShortfallWarnings(shortfalls, count => $"in {count} of the grid's {Cells} projections"),
            ]
        ).With(results, "are left blank");
    }

    /// <summary>
    /// Without a response of the predator to its food, only predation on the predator itself can carry an effect of
    /// fishing its prey.
    /// </summary>
    private IEnumerable<Finding> Feedback(Forecaster forecast)
    {
        GridAxis[] predators = Point is null
            ? Array.FindAll([X, Y], axis => forecast.Basis.IsPredator(axis.Stock))
            : [Point.Predator];
        return predators.Length == 0
            ?
            [
                Finding.Warning(
                    "",
                    "analyses",
                    $"neither {X.Name} nor {Y.Name} is a predator in this analysis, so there is no trade-off between prey and predator to find"
                ),
            ]
            : predators
                .Where(axis => !forecast.Dynamics.RespondsToFood(axis.Stock))
                .Select(axis =>
                    Finding.Warning(
                        axis.Name,
                        "feeding",
                        "no feedback from prey to this predator is switched on: neither its growth nor its mortality follows its food. "
                            + (
                                forecast.Basis.IsEaten(axis.Stock)
                                    ? "Fishing its prey changes it only through what its own predators then eat"
                                    : "Fishing its prey cannot change it, so there is no trade-off to find"
                            )
                    )
                );
    }
}
