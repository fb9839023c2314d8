using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.StateSpace;

/// <summary><c>simulations.csv</c>: the refits to data that were simulated from the fit.</summary>
internal static class SimulationsTable
{
    public static readonly Column Simulation = new("simulation", "", "Its number, from 1.");

    public static readonly TableSchema Schema = new(
        "simulations",
        "The state-space model refitted to data that were simulated from it. A refit that failed has no rows.",
        [Column.Species, Simulation, Column.Year, .. Indicator.Columns]
    );

    public static Cell[] Row(int simulation, YearOfIndicators year) =>
        [year.Species, simulation, year.Year, .. year.Indicators.Select(value => (Cell)value)];
}
