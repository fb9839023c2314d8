using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Vpa;

/// <summary><c>methods.csv</c>: each stock's configurations side by side.</summary>
internal static class MethodsTable
{
    public static readonly Column Configuration = new(
        "configuration",
        "",
        "Its name; vpa is the stock's own vpa table."
    );
    public static readonly Column Method = new("method", "", "The single-species method.");

    public static readonly TableSchema Schema = new(
        "methods",
        "Each stock's totals under each of its configurations.",
        [Column.Species, Configuration, Method, Column.Year, .. Indicator.Columns]
    );

    public static Cell[] Row(VpaConfiguration configuration, YearOfIndicators totals) =>
        [totals.Species, configuration.Name, configuration.Method, totals.Year, .. totals.Indicators];
}
