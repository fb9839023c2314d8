using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;
using Forage.Models.Statistical;
using Forage.Models.Vpa;
using Forage.Projects.Binding;
using Forage.Projects.Forecasts;
using Forage.Projects.Results;
using Forage.Projects.Settings;
using Forage.Projects.Statistical;

namespace Forage.Projects.Analyses;

/// <summary>
/// A historical run, ready to go: an MSVPA of the stocks in <paramref name="System"/>, or without one each stock alone.
/// </summary>
internal record Assessment(IReadOnlyList<BoundStock> Stocks, MsvpaInput? System)
{
    /// <summary>The run as it would have been some years earlier.</summary>
    public virtual Assessment Peeled(int years) =>
        this with
        {
            Stocks = [.. Stocks.Select(one => one with { Stock = one.Stock.Until(one.Stock.Years.Last - years) })],
        };

    /// <summary>Reads what a scenario says of this model's own future.</summary>
    public virtual ProjectionEngine BindProjection(ScenarioReader scenario, Outlook outlook, Cast cast) =>
        System is null
            ? new ProjectionEngine()
            : new DailyEngine(
                ConditionsScenario.Bind(scenario, System, outlook, cast.Reader),
                scenario.Analysis.Flag(ForecastKeys.PlusGroupGrows) == true
            );

    /// <summary>
    /// Runs it and builds an analysis on its result, unless that is no solution. Its own variants, such as jittered
    /// starts, are never dealt into shards.
    /// </summary>
    public Outcome Extend(RunControl control, Func<AssessmentResult, Outcome> analysis) =>
        Run(control with { Variants = null }).Then(analysis);

    public virtual AssessmentResult Run(RunControl control)
    {
        if (System is null)
        {
            StockEstimate[] alone = [.. Stocks.Select(one => VpaModel.Run(one.Stock, control.Cancellation))];
            return new(Results(alone), [], null, Together(alone), alone.SelectMany(one => one.Diagnostics.Warnings));
        }

        MsvpaResult result = MsvpaModel.Run(
            System with
            {
                Stocks = [.. Stocks.Select(one => one.Stock)],
                Threads = control.Threads,
            },
            control.Progress is null ? null : new PassProgress(control.Progress),
            control.Cancellation
        );
        return new(Results(result.Stocks), Results(result.SingleSpecies), result, result.Convergence, result.Findings);
    }

    private static Convergence Together(StockEstimate[] stocks)
    {
        bool converged = Array.TrueForAll(stocks, stock => stock.Convergence.Converged);
        return new(
            converged,
            stocks.Max(stock => stock.Convergence.Iterations),
            stocks.Max(stock => stock.Convergence.Change),
            string.Join(
                "; ",
                stocks
                    .Where(stock => converged || !stock.Convergence.Converged)
                    .Select(stock => $"{stock.Stock.Name}: {stock.Convergence.Message}")
            )
        );
    }

    private StockResult[] Results(IEnumerable<StockEstimate> estimates) =>
        [
            .. estimates.Zip(Stocks, (estimate, one) =>
                new StockResult(estimate, one.Measures, one.Configurations[0].Method)
            ),
        ];

    private sealed class PassProgress(Action<string> show) : IProgress<(int Pass, double Change)>
    {
        public void Report((int Pass, double Change) value) =>
            show($"pass {value.Pass}, M2 moves by {Prose.Number(value.Change, 2)}");
    }
}

/// <summary>
/// A finished historical run. <paramref name="Multispecies"/> and <paramref name="SingleSpecies"/> are those of an
/// MSVPA.
/// </summary>
internal sealed record AssessmentResult(
    StockResult[] Stocks,
    StockResult[] SingleSpecies,
    MsvpaResult? Multispecies,
    Convergence Convergence,
    IEnumerable<Finding> Warnings
)
{
    /// <summary>The fit, if the run is of the statistical model.</summary>
    public StatisticalResult? Statistical { get; init; }

    /// <summary>Tables about how the run came about.</summary>
    public ResultTable[] MoreTables { get; init; } = [];

    public bool IsEaten(int stock) =>
        Multispecies?.Feeding.IsEaten(stock)
        ?? Statistical?.Objective.Population.Predation.Prey.Contains(stock)
        ?? false;

    public bool IsPredator(int stock) =>
        Multispecies?.Feeding.Web.FirstClass[stock] >= 0
        || Statistical?.Input.Predators.Any(predator => predator.Stock == stock) == true;

    public Outcome Then(Func<AssessmentResult, Outcome> analysis) =>
        Convergence.Converged ? analysis(this) : ToOutcome([], []);

    /// <summary>The run's own tables and files, with those of an analysis built on it.</summary>
    public Outcome ToOutcome(IEnumerable<ResultTable> more, IEnumerable<Finding> warnings)
    {
        ResultTable[] common =
        [
            StockTables.Population(Stocks),
            StockTables.Summary(Stocks),
            StockTables.Stocks(Stocks),
        ];
        ResultTable[] fits = Statistical is null
            ? VpaTables.All([.. Stocks.Select(one => one.Estimate)])
            : [.. new StatisticalPredationTables(Statistical).All(), .. new StatisticalTables(Statistical).All()];
        return new(
            [.. common, .. Multispecies is null ? [] : OfMsvpa(Multispecies), .. fits, .. MoreTables, .. more],
            Convergence,
            Warnings.Concat(warnings)
        )
        {
            Exports = MortalityExport.Files(Stocks.Where((_, i) => IsEaten(i)).Select(one => one.Estimate)),
        };
    }

    private ResultTable[] OfMsvpa(MsvpaResult result) =>
        [
            .. SeasonalStockTables.All(Stocks, result.Feeding),
            StockTables.Population(SingleSpecies) with
            {
                Name = "single_species_population",
                Description = "As population, from the same VPAs without predation (M = M1).",
            },
            StockTables.Summary(SingleSpecies) with
            {
                Name = "single_species_summary",
                Description = "As summary, from the same VPAs without predation (M = M1).",
            },
            .. new FeedingTables(result.Feeding).All(),
            .. StomachTables.Of(result.Feeding.FromStomachs),
            .. GrowthTables.Of(Stocks, result.Feeding.Growth?.Curves ?? []),
            new(
                "iterations",
                "The progress of the MSVPA loop.",
                [new("pass", "", "The pass of the loop."), new("change", "per year", "The largest change in any M2.")],
                result.Changes.Select(Cell[] (change, i) => [i + 1, change])
            ),
        ];
}
