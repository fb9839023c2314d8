using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// <c>replicates.csv</c>: a forecast's own variants, where those of the analysis are sensitivity runs.
/// </summary>
internal static class ReplicatesTable
{
    public static readonly TableSchema Schema = VariantsTable.Schema.Renamed(
        "replicates",
        "As variants, for the replicates of the base forecast in a sensitivity analysis."
    );

    /// <summary>A forecast's outcome with its table of variants under this name, in its warnings too.</summary>
    public static Outcome InPlaceOfVariants(Outcome forecast)
    {
        static ResultTable Renamed(ResultTable table) =>
            table.Is(VariantsTable.Schema) ? table with { Schema = Schema } : table;

        static Finding Redirected(Finding warning)
        {
            string variantsFile = $"{VariantsTable.Schema.Name}.csv lists them";
            string replicatesFile = $"{Schema.Name}.csv lists those of the base forecast";
            return warning with
            {
                Message = warning.Message.Replace(variantsFile, replicatesFile, StringComparison.Ordinal),
            };
        }

        return forecast with
        {
            Tables = [.. forecast.Tables.Select(Renamed)],
            Warnings = [.. forecast.Warnings.Select(Redirected)],
        };
    }
}
