using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// Finds the ecological reference point: first at the predator's status quo F, and then at each of its F in the grid.
/// </summary>
/// <param name="point">What is sought.</param>
/// <param name="target">The predator's target, in tonnes.</param>
/// <param name="forecaster">Makes the projections.</param>
internal sealed class ReferencePointSearch(EcologicalReferencePoint point, double target, Forecaster forecaster)
{
    /// <summary>
    /// The prey's range of F is scanned in only a few steps, since every trial is a whole projection.
    /// </summary>
    private const int ScanSteps = 4;

    /// <summary>The accuracy to which the root is sought.</summary>
    private const double Accuracy = 1e-7;

    private readonly double[] predatorFs =
    [
        forecaster.Projection.Stocks[point.Predator.Stock].StatusQuoMeanF,
        .. point.Predator.Levels,
    ];

    /// <summary>How many searches there are.</summary>
    public int Count => predatorFs.Length;

    public GridAxis Predator => point.Predator;

    public string Label(int search) => $"the reference point at {Predator.Name} F {Prose.Number(predatorFs[search])}";

    /// <summary>
    /// One search, with the values of a <see cref="ReferencePointSolution"/>. It fails if any trial does.
    /// </summary>
    public VariantOutcome Solve(int search, CancellationToken cancellation)
    {
        Projection projection = Predator.FishedAt(forecaster.Projection, predatorFs[search]);
        Dictionary<double, Trajectory> trials = [];
        StockYear[] LastYear(double preyF)
        {
            if (!trials.TryGetValue(preyF, out Trajectory? trial))
            {
                trial = forecaster.Run(point.Prey.FishedAt(projection, preyF), random: null, cancellation);
                trials[preyF] = trial;
            }

            return trial.Years[^1];
        }

        ReferencePointSolution solution = FindPreyF(LastYear);
        Trajectory? failed = trials.Values.FirstOrDefault(trial => !trial.Convergence.Converged);
        Trajectory atLowestF = trials[point.Prey.Levels[0]];
        return new VariantOutcome(solution.ToValues(), (failed ?? atLowestF).Convergence);
    }

    /// <summary>The table, from the values of every search in their order.</summary>
    public ResultTable Table(double[][] searches)
    {
        List<Cell[]> rows = [];
        foreach ((double predatorF, double[] values) in predatorFs.Zip(searches))
        {
            rows.Add(ReferencePointsTable.Row(point, target, predatorF, ReferencePointSolution.FromValues(values)));
        }

        return ReferencePointsTable.Schema.WithRows(rows);
    }

    /// <summary>
    /// The first prey F in the grid's range, per year, that solves B(F) / target − 1 = 0. B is the predator's biomass
    /// or SSB, in tonnes, in the last year of a projection with that F held constant. There is no solution if F does
    /// not change B. See "The ecological reference point" in docs/reference-points.md.
    /// </summary>
    /// <param name="lastYear">The stocks in the last year of the projection at a prey F.</param>
    private ReferencePointSolution FindPreyF(Func<double, StockYear[]> lastYear)
    {
        double PredatorTonnes(double f) => point.Quantity.ValueIn(lastYear(f)[Predator.Stock]);
        double lowestF = point.Prey.Levels[0];
        double highestF = point.Prey.Levels[^1];
        double atLowestF = PredatorTonnes(lowestF);
        double atHighestF = PredatorTonnes(highestF);

        double preyF = double.NaN;
        if (!ReferencePointSolution.IsFlat(atLowestF, atHighestF))
        {
            preyF = Search.FirstRoot(f => (PredatorTonnes(f) / target) - 1, lowestF, highestF, ScanSteps, Accuracy);
        }

        StockYear? prey = double.IsNaN(preyF) ? null : lastYear(preyF)[point.Prey.Stock];
        double preyYield = prey?.Yield ?? double.NaN;
        double preyBiomass = prey?.Biomass ?? double.NaN;
        return new ReferencePointSolution(preyF, preyYield, preyBiomass, atLowestF, atHighestF);
    }
}
