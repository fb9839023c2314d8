using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// Projects a scenario with median recruitment at every pair of two stocks' constant F. Its variants are the cells of
/// the grid and then, for any ecological reference point, one more line of cells at the predator's status quo F.
/// </summary>
internal sealed class GridRun
{
    private readonly FishingGrid grid;
    private readonly Forecaster forecaster;
    private readonly GridCellLayout layout;

    /// <summary>Null if the analysis asks for no reference point.</summary>
    private readonly EcologicalReferencePoint? point;

    /// <summary>The predator's target in tonnes; NaN without a reference point.</summary>
    private readonly double target;

    private GridRun(FishingGrid grid, EcologicalReferencePoint? point, Scenario scenario, AssessmentResult basis)
    {
        this.grid = grid;
        this.point = point;
        target = point?.TargetIn(scenario, basis) ?? double.NaN;
        forecaster = scenario.Build(basis);
        layout = new GridCellLayout(forecaster.Projection.Names.Length);
        foreach (GridAxis axis in grid.Axes)
        {
            FishingScenario.RequireSelectivity(forecaster.Projection.Stocks[axis.Stock]);
        }
    }

    /// <summary>Null if there are errors.</summary>
    public static ModelRun? Bind(AnalysisContext context)
    {
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        Scenario? scenario = Scenario.Bind(context, assessment);
        if (scenario is null)
        {
            return null;
        }

        FishingGrid? grid = GridReader.Read(new ScenarioReader(context.Analysis, scenario.Years), assessment);
        if (grid is null)
        {
            return null;
        }

        EcologicalReferencePoint? point = EcologicalReferencePoint.Read(context.Analysis, grid, assessment);
        UnusedGridKeys.Note(context, scenario.Years, grid, point);
        return control => assessment.Extend(control, basis => new GridRun(grid, point, scenario, basis).Run(control));
    }

    private static IEnumerable<Finding> FailedSearches(ReferencePointSolution[] solutions, GridAxis predator)
    {
        string[] failedAt =
        [
            .. solutions
                .Where(solution => solution.HasFailed)
                .Select(solution => Prose.Number(solution.Curve.PredatorF)),
        ];
        if (failedAt.Length > 0)
        {
            string message =
                $"no reference point is given at its F of {Prose.Some(failedAt)}, where a projection failed";
            yield return Finding.Warning(predator.Name, "", message);
        }
    }

    private Outcome Run(RunControl control)
    {
        int count = grid.Cells + (point?.Prey.Levels.Length ?? 0);
        var plan = new VariantPlan(count, layout.Width, "projection", Label, k => Variant(k, control.Cancellation));
        using VariantResults results = plan.Run(control);

        double[][] cells = [.. Enumerable.Range(0, grid.Cells).Select(results.Values)];
        double[][] statusQuoCells = [.. Enumerable.Range(grid.Cells, count - grid.Cells).Select(results.Values)];
        List<ResultTable> tables =
        [
            GridTable.Of(grid, forecaster.Projection, cells),
            GridAxesTable.Of(grid, forecaster),
        ];
        List<Finding> warnings = [.. forecaster.HistoryWarnings(), .. FeedbackWarnings(), .. ShortfallWarnings(cells)];
        Check[] checks = [];

        TradeOff? tradeOff = point is null ? PlainTradeOff(cells) : TradeOffAt(point, cells, statusQuoCells);
        if (point is not null && tradeOff is not null)
        {
            ReferencePointSolution[] solutions = new ReferencePointSearch(tradeOff, target, forecaster).SolveAll(
                control
            );
            tables.Add(ReferencePointsTable.Of(tradeOff, target, solutions));
            tables.Add(ReferenceCrossingsTable.Of(tradeOff, target, solutions));
            warnings.AddRange(FailedSearches(solutions, point.Predator));
            checks = [.. new ReferencePointChecks(tradeOff, target, solutions).All()];
        }

        if (tradeOff is not null)
        {
            tables.Add(TradeOffTable.Of(tradeOff));
        }

        tables.Add(StocksTable.Of(forecaster.Basis.Stocks));
        tables.AddRange(forecaster.HistoryTables(withReplicates: false));
        var outcome = new Outcome(tables, forecaster.Basis.Convergence, warnings) { Checks = checks };
        return outcome.With(results, "are left blank");
    }

    private double StatusQuoF(GridAxis axis) => forecaster.Projection.Stocks[axis.Stock].StatusQuoMeanF;

    private string Label(int k)
    {
        if (k < grid.Cells)
        {
            return grid.Label(k);
        }

        double preyF = point!.Prey.Levels[k - grid.Cells];
        return $"{point.Prey.Name} F {Prose.Number(preyF)}, {point.Predator.Name} at its status quo F";
    }

    private VariantOutcome Variant(int k, CancellationToken cancellation)
    {
        Trajectory run = forecaster.Run(ProjectionOf(k), random: null, cancellation);
        return new VariantOutcome(GridCellLayout.ValuesOf(run), run.Convergence);
    }

    private Projection ProjectionOf(int k)
    {
        if (k < grid.Cells)
        {
            return grid.InCell(forecaster.Projection, k);
        }

        Projection statusQuo = point!.Predator.FishedAt(forecaster.Projection, StatusQuoF(point.Predator));
        return point.Prey.FishedAt(statusQuo, point.Prey.Levels[k - grid.Cells]);
    }

    private TradeOff TradeOffAt(EcologicalReferencePoint sought, double[][] cells, double[][] statusQuoCells)
    {
        var statusQuo = new GridLine(StatusQuoF(sought.Predator), statusQuoCells);
        GridLine[] lines = [statusQuo, .. grid.LinesOf(sought.Predator, cells)];
        return new TradeOff(sought.Predator, sought.Prey, sought.Quantity, lines);
    }

    /// <summary>
    /// Without a reference point to name them, the predator is a stock that responds to its food while the other is
    /// eaten. Null if there is no such pair.
    /// </summary>
    private TradeOff? PlainTradeOff(double[][] cells)
    {
        foreach (GridAxis predator in grid.Axes)
        {
            GridAxis prey = predator == grid.X ? grid.Y : grid.X;
            if (forecaster.Dynamics.RespondsToFood(predator.Stock) && forecaster.Basis.IsEaten(prey.Stock))
            {
                bool hasSsb = forecaster.Basis.Stocks[predator.Stock].Measures.Maturity is not null;
                ProjectedQuantity quantity = hasSsb ? ProjectedQuantity.Ssb : ProjectedQuantity.Biomass;
                return new TradeOff(predator, prey, quantity, [.. grid.LinesOf(predator, cells)]);
            }
        }

        return null;
    }

    private IEnumerable<Finding> ShortfallWarnings(double[][] cells)
    {
        string HowOften(int count) => $"in {count} of the grid's {grid.Cells} projections";
        return Shortfalls.WarningsAndLosses(forecaster.Projection, layout.CountShortfalls(cells), HowOften);
    }

    /// <summary>Says where the model leaves no way for the fishing of a prey to change its predator.</summary>
    private IEnumerable<Finding> FeedbackWarnings()
    {
        GridAxis[] predators = point is null
            ? Array.FindAll(grid.Axes, axis => forecaster.Basis.IsPredator(axis.Stock))
            : [point.Predator];
        if (predators.Length == 0)
        {
            string message =
                $"neither {grid.X.Name} nor {grid.Y.Name} is a predator in this analysis, "
                + "so there is no trade-off between prey and predator to find";
            return [Finding.Warning("", AnalysisKeys.Analyses, message)];
        }

        return predators.Where(axis => !forecaster.Dynamics.RespondsToFood(axis.Stock)).Select(NoFeedback);
    }

    /// <summary>
    /// Without a response of the predator to its food, only predation on the predator itself can carry an effect of
    /// fishing its prey.
    /// </summary>
    private Finding NoFeedback(GridAxis predator)
    {
        string consequence = forecaster.Basis.IsEaten(predator.Stock)
            ? "Fishing its prey changes it only through what its own predators then eat"
            : "Fishing its prey cannot change it, so there is no trade-off to find";
        string message =
            "no feedback from prey to this predator is switched on: "
            + $"neither its growth nor its mortality follows its food. {consequence}";
        return Finding.Warning(predator.Name, "feeding", message);
    }
}
