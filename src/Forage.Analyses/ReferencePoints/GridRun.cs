using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// Projects a scenario with median recruitment at every pair of two stocks' constant F. Its variants are the cells of
/// the grid, and then the searches for any ecological reference point, one for each F of the predator.
/// </summary>
internal sealed class GridRun
{
    private readonly FishingGrid grid;
    private readonly Forecaster forecaster;
    private readonly GridCellLayout layout;

    /// <summary>Null if the analysis asks for no reference point.</summary>
    private readonly ReferencePointSearch? search;

    private GridRun(FishingGrid grid, EcologicalReferencePoint? point, Scenario scenario, AssessmentResult basis)
    {
        this.grid = grid;
        forecaster = scenario.Build(basis);
        layout = new GridCellLayout(basis.Stocks.Length);
        foreach (GridAxis axis in grid.Axes)
        {
            FishingScenario.RequireSelectivity(forecaster.Projection.Stocks[axis.Stock]);
        }

        if (point is not null)
        {
            search = new ReferencePointSearch(point, point.TargetIn(scenario, basis), forecaster);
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
        return control => assessment.Extend(control, basis => new GridRun(grid, point, scenario, basis).Run(control));
    }

    private Outcome Run(RunControl control)
    {
        int count = grid.Cells + (search?.Count ?? 0);
        var plan = new VariantPlan(count, layout.Width, "projection", Label, k => Variant(k, control.Cancellation));
        using VariantResults results = plan.Run(control);

        double[][] cells = [.. Enumerable.Range(0, grid.Cells).Select(results.Values)];
        List<ResultTable> tables =
        [
            GridTable.Of(grid, forecaster.Projection, cells),
            GridAxesTable.Of(grid, forecaster),
        ];
        if (search is not null)
        {
            double[][] searches = [.. Enumerable.Range(grid.Cells, search.Count).Select(results.Values)];
            tables.Add(search.Table(searches));
        }

        tables.Add(StocksTable.Of(forecaster.Basis.Stocks));
        tables.AddRange(forecaster.HistoryTables());
        Finding[] warnings = [.. forecaster.HistoryWarnings(), .. FeedbackWarnings(), .. ShortfallWarnings(cells)];
        return new Outcome(tables, forecaster.Basis.Convergence, warnings).With(results, "are left blank");
    }

    private string Label(int k) => k < grid.Cells ? grid.Label(k) : search!.Label(k - grid.Cells);

    private VariantOutcome Variant(int k, CancellationToken cancellation)
    {
        if (k >= grid.Cells)
        {
            return search!.Solve(k - grid.Cells, cancellation);
        }

        Trajectory run = forecaster.Run(grid.InCell(forecaster.Projection, k), random: null, cancellation);
        return new VariantOutcome(GridCellLayout.ValuesOf(run), run.Convergence);
    }

    private IEnumerable<Finding> ShortfallWarnings(double[][] cells)
    {
        string HowOften(int count) => $"in {count} of the grid's {grid.Cells} projections";
        return Shortfalls.Warnings(forecaster.Projection.Stocks, layout.CountShortfalls(cells), HowOften);
    }

    /// <summary>Says where the model leaves no way for the fishing of a prey to change its predator.</summary>
    private IEnumerable<Finding> FeedbackWarnings()
    {
        GridAxis[] predators = search is null
            ? Array.FindAll(grid.Axes, axis => forecaster.Basis.IsPredator(axis.Stock))
            : [search.Predator];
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
