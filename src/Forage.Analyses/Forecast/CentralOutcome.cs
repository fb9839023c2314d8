using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Vpa;

namespace Forage.Analyses.Forecast;

/// <summary>
/// What the central run of a forecast leaves: the tables that a historical run would have, and those of the history
/// behind it.
/// </summary>
internal static class CentralOutcome
{
    public static Outcome Of(Forecaster forecaster, CentralRun central) =>
        WithStocks(forecaster, central, withReplicates: false).Outcome;

    public static CentralForecast WithStocks(Forecaster forecaster, CentralRun central, bool withReplicates)
    {
        StockResult[] stocks = AsStockResults(forecaster, central);
        List<ResultTable> tables =
        [
            PopulationTable.Of(stocks),
            SummaryTable.Of(stocks),
            StocksTable.Of(stocks),
            DeathsTable.Of(central.Trajectory),
            .. central.ModelTables(stocks),
            .. forecaster.HistoryTables(withReplicates),
        ];
        ResultTable hindcast = HindcastTable.Of(forecaster.Basis.Stocks, stocks);
        if (forecaster.IsHindcast && hindcast.Rows.Any())
        {
            tables.Add(hindcast);
        }

        var outcome = new Outcome(tables, Verdict(forecaster, central.Trajectory), forecaster.HistoryWarnings());
        return new CentralForecast(outcome, stocks, forecaster.Projection.Stocks);
    }

    /// <summary>The projected stocks in the form of estimates, so that they are summed up as the history is.</summary>
    private static StockResult[] AsStockResults(Forecaster forecaster, CentralRun central)
    {
        ProjectedStock[] projected = forecaster.Projection.Stocks;
        var results = new StockResult[projected.Length];
        for (int stock = 0; stock < projected.Length; stock++)
        {
            StockResult history = forecaster.Basis.Stocks[stock];
            StockEstimate estimate = central.Trajectory.Estimate(
                stock,
                central.Biology[stock],
                history.Estimate.Convergence
            );
            results[stock] = new StockResult(estimate, projected[stock].Measures, history.Method);
        }

        return results;
    }

    /// <summary>Why the projection failed, or else how the historical run ended.</summary>
    private static Convergence Verdict(Forecaster forecaster, Trajectory run)
    {
        if (!run.Convergence.Converged)
        {
            return run.Convergence;
        }

        Convergence history = forecaster.Basis.Convergence;
        string message = $"{history.Message}; projected {forecaster.Projection.Years}";
        return new Convergence(converged: true, history.Iterations, history.Change, message);
    }
}
