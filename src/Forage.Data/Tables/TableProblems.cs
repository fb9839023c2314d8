using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Reports the problems of one table, each with the key that names the table.</summary>
internal sealed class TableProblems(Grid grid, KeyPath key, ProblemList problems)
{
    /// <summary>A file with more faults than this is not the table that was meant.</summary>
    public const int MostFaults = 500;

    private readonly int earlierFailures = problems.Failures;

    /// <summary>How many errors this table has given so far.</summary>
    public int Failures => problems.Failures - earlierFailures;

    /// <summary>An error about one cell, whose name goes before the message.</summary>
    public void CellError(ProblemCode code, GridRow row, int column, string message) =>
        RowError(code, row, $"cell {grid.CellOf(row, column)}: {message}", column);

    /// <summary>An error about a row, and about one cell of it if a column is given. It names no cell.</summary>
    public void RowError(ProblemCode code, GridRow row, string message, int? column = null)
    {
        CellAddress? cell = column is null ? null : grid.CellOf(row, column.Value);
        problems.Error(code, grid.PlaceOf(row), message, key, cell);
    }

    public void RowWarning(ProblemCode code, GridRow row, string message) =>
        problems.Warning(code, grid.PlaceOf(row), message, key);

    /// <summary>An error about a file that has no rows to point at.</summary>
    public void FileError(ProblemCode code, string message) =>
        problems.Error(code, new Place(grid.File, Line: 1), message, key);
}
