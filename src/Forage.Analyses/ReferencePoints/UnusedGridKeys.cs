using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;
using Forage.Models;

namespace Forage.Analyses.ReferencePoints;

/// <summary>Sets aside the keys that a grid reads with its scenario, but has no use for.</summary>
internal static class UnusedGridKeys
{
    public static void Note(
        AnalysisContext context,
        InclusiveRange years,
        FishingGrid grid,
        EcologicalReferencePoint? point
    )
    {
        var ofScenario = new UnusedScenarioKeys(context, years) { StocksAtGivenF = [grid.X.Name, grid.Y.Name] };
        ofScenario.NoteOfScenario();
        ofScenario.NoteRandomKeys("in a grid, which has no replicates");
        foreach (StockBinder stock in context.Community.Stocks)
        {
            Section benchmarks = stock.Section.ChildOrEmpty(BenchmarkKeys.Benchmarks);
            string? used = null;
            if (point is { GivenTarget: null } && point.Predator.Name == stock.Name)
            {
                used = benchmarks.Has(point.Quantity.Name) ? point.Quantity.Name : BenchmarkKeys.Year.Name;
            }

            IEnumerable<Key> unused = BenchmarkKeys.Benchmarks.Children.Where(key => key.Name != used);
            benchmarks.NoteUnused(unused, "in a grid, except as the target of its reference point");
        }
    }
}
