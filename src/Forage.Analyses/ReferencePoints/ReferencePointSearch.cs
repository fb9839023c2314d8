using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.ReferencePoints;

/// <summary>Finds the ecological reference point along each line of a finished grid.</summary>
/// <param name="tradeOff">The grid's lines.</param>
/// <param name="target">The predator's target, in tonnes.</param>
/// <param name="forecaster">Makes the projections between the grid's levels.</param>
internal sealed class ReferencePointSearch(TradeOff tradeOff, double target, Forecaster forecaster)
{
    /// <summary>One solution for each line, in their order.</summary>
    public ReferencePointSolution[] SolveAll(RunControl control)
    {
        var solutions = new ReferencePointSolution[tradeOff.Lines.Length];
        control.Progress?.Invoke("the reference points");
        Threads.ForEach(
            Enumerable.Range(0, solutions.Length),
            control.Threads,
            line => solutions[line] = Solve(line, control.Cancellation),
            control.Cancellation
        );
        return solutions;
    }

    private ReferencePointSolution Solve(int line, CancellationToken cancellation)
    {
        ResponseCurve curve = tradeOff.Curves[line];
        double[] yields = tradeOff.Lines[line].Values(tradeOff.Prey.Stock, ProjectedQuantity.Yield);
        double[] biomasses = tradeOff.Lines[line].Values(tradeOff.Prey.Stock, ProjectedQuantity.Biomass);
        Trial[] levels = [.. curve.PreyFs.Select((f, i) => new Trial(f, curve.Tonnes[i], yields[i], biomasses[i]))];

        Projection projection = tradeOff.Predator.FishedAt(forecaster.Projection, curve.PredatorF);
        var search = new CrossingSearch(target, preyF => Project(projection, preyF, cancellation));
        Crossing[]? crossings = search.Along(curve, levels);
        return new ReferencePointSolution(curve, crossings ?? [], HasFailed: crossings is null);
    }

    private Trial Project(Projection projection, double preyF, CancellationToken cancellation)
    {
        Trajectory run = forecaster.Run(tradeOff.Prey.FishedAt(projection, preyF), random: null, cancellation);
        if (!run.Convergence.Converged)
        {
            return new Trial(preyF, PredatorTonnes: double.NaN, PreyYield: double.NaN, PreyBiomass: double.NaN);
        }

        StockYear predator = run.Years[^1][tradeOff.Predator.Stock];
        StockYear prey = run.Years[^1][tradeOff.Prey.Stock];
        return new Trial(preyF, tradeOff.Quantity.ValueIn(predator), prey.Yield, prey.Biomass);
    }
}
