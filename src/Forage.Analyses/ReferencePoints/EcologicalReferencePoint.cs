using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// The constant prey F at which a predator's biomass or SSB in the last year equals a target. Every trial is a whole
/// projection.
/// </summary>
internal sealed record EcologicalReferencePoint(GridAxis Predator, GridAxis Prey, string Quantity, double? Target)
{
    public static EcologicalReferencePoint? Bind(Section table, GridAxis x, GridAxis y, IAssessment assessment)
    {
        (string? name, string? quantity, double? target) = (
            table.Text(GridKeys.Predator),
            table.Choice(GridKeys.Held),
            table.Number(GridKeys.Target)
        );
        if (name is null || quantity is null)
        {
            return null;
        }

        (GridAxis predator, GridAxis prey) = name == x.Name ? (x, y) : (y, x);
        if (name != predator.Name)
        {
            table.Error(GridKeys.Predator, $"must be one of the grid's stocks, {x.Name} or {y.Name}");
        }
        else if (assessment.Stocks[predator.Stock].Lacks(forSsb: quantity == "ssb") is { } lacking)
        {
            table.Error(GridKeys.Held, $"needs the {lacking} of {name}");
        }

        return new(predator, prey, quantity, target);
    }

    /// <summary>
    /// The prey F, the prey's yield and biomass there, and the predator at the grid's lowest and highest prey F.
    /// </summary>
    public VariantOutcome Solve(
        Forecaster forecast,
        Scenario scenario,
        double predatorF,
        CancellationToken cancellation
    )
    {
        Projection projection = Predator.At(forecast.Projection, predatorF);
        Dictionary<double, Trajectory> runs = [];
        StockYear[] End(double f) =>
            (runs[f] = runs.GetValueOrDefault(f) ?? forecast.Run(Prey.At(projection, f), null, cancellation)).Years[^1];
        double Held(double f) => Quantity == "ssb" ? End(f)[Predator.Stock].Ssb : End(f)[Predator.Stock].Biomass;
        (double target, double low, double high) = (TargetIn(forecast, scenario), Prey.Levels[0], Prey.Levels[^1]);
        double root = IsFlat(Held(low), Held(high))
            ? double.NaN
            : Search.FirstRoot(f => (Held(f) / target) - 1, low, high, 4, 1e-7);
        StockYear? prey = double.IsNaN(root) ? null : End(root)[Prey.Stock];
        return new(
            [root, prey?.Yield ?? double.NaN, prey?.Biomass ?? double.NaN, Held(low), Held(high)],
            (runs.Values.FirstOrDefault(run => !run.Convergence.Converged) ?? runs[low]).Convergence
        );
    }

    public ResultTable Table(Forecaster forecast, Scenario scenario, (double PredatorF, double[] Values)[] rows)
    {
        double target = TargetIn(forecast, scenario);
        string Status(double[] values) =>
            !double.IsNaN(values[0]) ? "found"
            : double.IsNaN(values[3]) ? "the projection failed"
            : IsFlat(values[3], values[4]) ? "no trade-off: the prey's F does not change the predator"
            : $"{(values[3] > target ? "above" : "below")} the target at every prey F from {Prose.Number(Prey.Levels[0])} to {Prose.Number(Prey.Levels[^1])}";
        return new(
            "reference_points",
            "The prey F that holds the predator at its target: first at the predator's status quo F, then at each F of the grid.",
            [
                Column.Predator,
                Column.Prey,
                new("quantity", "", "biomass or ssb."),
                new("target", "t", "The predator's target in the last year."),
                new("predator_f", "per year", "The predator's F."),
                new("prey_f", "per year", "The reference point; empty if there is none."),
                new("prey_yield", "t", "The prey's yield there, in the last year."),
                new("prey_biomass", "t", "Its biomass."),
                new("at_lowest_prey_f", "t", "The predator at the grid's lowest prey F."),
                new("at_highest_prey_f", "t", "And at its highest."),
                new("status", "", "found, or why there is none."),
            ],
            rows.Select(
                Cell[] (row) =>
                    [
                        Predator.Name,
                        Prey.Name,
                        Quantity,
                        target,
                        row.PredatorF,
                        .. row.Values.Take(5),
                        Status(row.Values),
                    ]
            )
        );
    }

    private static bool IsFlat(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a);

    private double TargetIn(Forecaster forecast, Scenario scenario) =>
        Target ?? scenario.Benchmark(Predator.Stock, Quantity, forecast.Basis)!.Value.Value;
}
