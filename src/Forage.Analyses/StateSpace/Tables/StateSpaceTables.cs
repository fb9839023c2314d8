using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;

namespace Forage.Analyses.StateSpace;

/// <summary>The tables of a state-space fit, in the order in which they are written.</summary>
internal static class StateSpaceTables
{
    public static ResultTable[] All(StateSpaceHistory history)
    {
        StateSpaceResult fit = history.Fit;
        ResultTable[] ofCurves = [StockRecruitTable.Of(fit)];
        return
        [
            .. OfPredation(history),
            StatisticalParametersTable.Schema.WithRows(fit.Parameters.Select(ParameterRow)),
            ObjectiveTable.Of(fit.Components()),
            StateSpaceEstimatesTable.Of(fit),
            StatesTable.Of(fit),
            ObservationFitTable.Of(history),
            NaturalParametersTable.Of(fit),
            .. ofCurves.Where(table => table.Rows.Any()),
            ProcessResidualsTable.Of(history),
        ];
    }

    private static Cell[] ParameterRow(EstimatedParameter fitted) =>
        [fitted.Parameter.Name, fitted.Estimate, fitted.StandardError, fitted.Gradient, fitted.Status.Describe()];

    private static ResultTable[] OfPredation(StateSpaceHistory history)
    {
        StateSpaceInput input = history.Fit.Input;
        if (input.Predators.Length == 0)
        {
            return [];
        }

        var web = new FittedWeb(input.Predators, input.Years, stock => input.Stocks[stock].Name);
        ResultTable[] tables = StatisticalPredationTables.Of(web, [.. history.Meals()]);
        ResultTable diets = DietFitTable.Of(history.Fit.Systems[0].FittedDiets(), web.NameOf);
        return diets.Rows.Any() ? [.. tables, diets] : tables;
    }
}
