using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>The tables of a statistical fit, in the order in which they are written.</summary>
internal static class StatisticalTables
{
    public static ResultTable[] All(StatisticalResult fit)
    {
        ResultTable[] ofPredation = StatisticalPredationTables.IfAny(fit);
        ResultTable[] ofEveryFit =
        [
            StatisticalParametersTable.Of(fit),
            ObjectiveTable.Of(fit.Components()),
            EstimatesTable.Of(fit),
            SelectivityTable.Of(fit),
            TotalFitTable.Of(fit),
        ];
        ResultTable[] ofSomeData =
        [
            AgeFitTable.Of(fit),
            SampleSizesTable.Of(fit),
            DietFitTable.Of(fit),
            CombinedIndexTable.Of(fit),
            CombinedSurveysTable.Of(fit),
        ];
        return [.. ofPredation, .. ofEveryFit, .. ofSomeData.Where(table => table.Rows.Any())];
    }
}
