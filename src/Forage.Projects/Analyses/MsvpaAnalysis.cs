using Forage.Models;
using Forage.Models.Msvpa;
using Forage.Projects.Binding;
using Forage.Projects.Results;
using Forage.Projects.Settings;

namespace Forage.Projects.Analyses;

/// <summary><c>model = "msvpa"</c>: the historical run of MSVPA-X.</summary>
internal static class MsvpaAnalysis
{
    public static ModelRun? Bind(Section project, Section analysis, Cast cast) => new SystemBinder(project, cast).Bind(analysis) is { } system
        ? (progress, cancellation) => Tabulate(MsvpaModel.Run(system.Input, new PassProgress(progress), cancellation), system)
        : null;

    private static Outcome Tabulate(MsvpaResult result, BoundSystem system)
    {
        StockResult[] stocks = [.. result.Stocks.Zip(system.Measures, (estimate, measures) => new StockResult(estimate, measures))];
        StockResult[] alone = [.. result.SingleSpecies.Zip(system.Measures, (estimate, measures) => new StockResult(estimate, measures))];
        return new(
            [
                StockTables.Population(stocks),
                StockTables.Summary(stocks),
                StockTables.Stocks(stocks),
                .. SeasonalStockTables.All(stocks, result.Feeding),
                StockTables.Population(alone) with { Name = "single_species_population", Description = "As population, from the same VPAs without predation (M = M1)." },
                StockTables.Summary(alone) with { Name = "single_species_summary", Description = "As summary, from the same VPAs without predation (M = M1)." },
                .. new FeedingTables(result.Feeding).All(),
                .. VpaTables.All(result.Stocks),
                new(
                    "iterations",
                    "The progress of the MSVPA loop.",
                    [new("pass", "", "The pass of the loop."), new("change", "per year", "The largest change in any M2.")],
                    result.Changes.Select(Cell[] (change, i) => [i + 1, change])),
            ],
            result.Convergence,
            result.Findings);
    }

    private sealed class PassProgress(Action<string>? show) : IProgress<(int Pass, double Change)>
    {
        public void Report((int Pass, double Change) value) => show?.Invoke($"pass {value.Pass}, M2 moves by {Prose.Number(value.Change, 2)}");
    }
}
