using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.StateSpace;

/// <summary><c>leave_out.csv</c>: the fit without each survey in turn.</summary>
internal static class LeaveOutTable
{
    public static readonly Column LeftOut = new("left_out", "", "The survey that is left out.");
    public static readonly Column LeftOutSpecies = new(
        "left_out_species",
        "",
        "The stock of that survey. With predation, every stock has rows for every survey."
    );

    public static readonly TableSchema Schema = new(
        "leave_out",
        "The state-space model refitted without each survey in turn. A refit that failed has no rows.",
        [Column.Species, LeftOutSpecies, LeftOut, Column.Year, .. Indicator.Columns]
    );

    public static Cell[] Row(string surveyedStock, string survey, YearOfIndicators year) =>
        [year.Species, surveyedStock, survey, year.Year, .. year.Indicators.Select(value => (Cell)value)];
}
