using System.Runtime.CompilerServices;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>
/// Labels the numbers of a grid once for each request, however many analyses and variants of a project make it. What is
/// remembered lasts as long as the grid, which never changes.
/// </summary>
internal static class TableReadings
{
    private static readonly ConditionalWeakTable<Grid, List<Reading>> OfGrids = [];

    /// <inheritdoc cref="TableReader.Read"/>
    public static LabelledTable? Read(Grid grid, TableRequest request, ProblemList problems)
    {
        Reading reading = FindOrRead(grid, request);
        problems.AddRange(reading.Problems);
        if (reading.Table is not { } table)
        {
            return null;
        }

        // A quantity changes its numbers, as when it refuses one, so each gets its own.
        return table with
        {
            Data = new Dictionary<Position, Datum>(table.Data),
        };
    }

    private static Reading FindOrRead(Grid grid, TableRequest request)
    {
        List<Reading> readings = OfGrids.GetOrCreateValue(grid);
        lock (readings)
        {
            Reading? reading = readings.Find(known => known.Request.AsksTheSameAs(request));
            if (reading is null)
            {
                var problems = new ProblemList();
                LabelledTable? table = TableReader.Read(grid, request, problems);
                reading = new Reading(request, table, problems.All);
                readings.Add(reading);
            }

            return reading;
        }
    }

    private sealed record Reading(TableRequest Request, LabelledTable? Table, IReadOnlyList<Problem> Problems);
}
