using Forage.Models;
using Forage.Models.Vpa;
using Forage.Projects.Binding;
using Forage.Projects.Results;
using Forage.Projects.Settings;

namespace Forage.Projects.Analyses;

/// <summary><c>model = "vpa"</c>: each stock by its own method, with M = M1.</summary>
internal static class VpaAnalysis
{
    public static ModelRun Bind(Section project, Cast cast)
    {
        InclusiveRange? years = project.Range(ProjectKeys.Years);
        BoundStock[] stocks = [.. cast.Stocks.Select(stock => stock.Bind(years ?? stock.CatchYears)).OfType<BoundStock>()];
        cast.Report(stocks.SelectMany(one => VpaModel.Check(one.Stock)));
        return (progress, cancellation) =>
        {
            StockResult[] results =
            [
                .. stocks.Select(one =>
                {
                    progress?.Invoke(one.Stock.Name);
                    return new StockResult(VpaModel.Run(one.Stock, cancellation), one.Measures);
                }),
            ];
            StockEstimate[] estimates = [.. results.Select(result => result.Estimate)];
            return new(
                [StockTables.Population(results), StockTables.Summary(results), StockTables.Stocks(results), .. VpaTables.All(estimates)],
                Together(estimates),
                estimates.SelectMany(one => one.Diagnostics.Warnings));
        };
    }

    private static Convergence Together(StockEstimate[] stocks)
    {
        bool converged = Array.TrueForAll(stocks, stock => stock.Convergence.Converged);
        return new(
            converged,
            stocks.Max(stock => stock.Convergence.Iterations),
            stocks.Max(stock => stock.Convergence.Change),
            string.Join("; ", stocks.Where(stock => converged || !stock.Convergence.Converged).Select(stock => $"{stock.Stock.Name}: {stock.Convergence.Message}")));
    }
}
