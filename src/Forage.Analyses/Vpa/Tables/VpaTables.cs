using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>The tables of how each stock's VPA fits its data, in the order in which they are written.</summary>
internal static class VpaTables
{
    /// <summary>The tables of the indices, and those others that the methods in use have rows for.</summary>
    public static ResultTable[] All(IReadOnlyList<StockResult> results)
    {
        StockEstimate[] stocks = [.. results.Select(result => result.Estimate)];
        ResultTable[] ofIndices = [CatchabilityTable.Of(stocks), IndexFitTable.Of(stocks), SurvivorsTable.Of(stocks)];
        ResultTable[] ofSomeMethods =
        [
            ParametersTable.Of(stocks.SelectMany(Parameters)),
            ObjectiveTable.Of(stocks.SelectMany(ObjectiveParts)),
            VpaFitTable.Of(stocks),
            CatchCurvesTable.Of(stocks),
            CatchRatioResidualsTable.Of(stocks),
            CatchFitTable.Of(results),
            SeparableSelectivityTable.Of(stocks),
            PartialFTable.Of(stocks),
        ];
        return [.. ofIndices, .. ofSomeMethods.Where(table => table.Rows.Any())];
    }

    private static IEnumerable<ParameterEstimate> Parameters(StockEstimate stock) =>
        stock.Diagnostics.Parameters.Select(parameter => parameter with { Name = FullName(stock, parameter.Name) });

    private static IEnumerable<(string Component, double Value)> ObjectiveParts(StockEstimate stock) =>
        stock.Diagnostics.Objective.Select(part => (FullName(stock, part.Component), part.Value));

    private static string FullName(StockEstimate stock, string name) => $"{stock.Stock.Name}.{name}";
}
