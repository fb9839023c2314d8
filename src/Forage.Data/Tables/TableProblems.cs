using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Reports the problems of one table, each with the key that names the table.</summary>
internal sealed class TableProblems(Grid grid, KeyPath key, ProblemList problems)
{
    /// <summary>A file with more faults than this is not the table that was meant.</summary>
    public const int MostFaults = 5000;

    private readonly GatheredErrors errors = new(problems);

    /// <summary>How many errors this table has given so far.</summary>
    public int Failures => errors.Count;

    /// <summary>An error about one cell, whose name goes before the message.</summary>
    public void CellError(ProblemCode code, GridRow row, int column, string message, string cause = "") =>
        RowError(code, row, $"cell {grid.CellOf(row, column)}: {message}", column, cause);

    /// <summary>An error about a row, and about one cell of it if a column is given. It names no cell.</summary>
    public void RowError(ProblemCode code, GridRow row, string message, int? column = null, string cause = "")
    {
        CellAddress? cell = column is null ? null : grid.CellOf(row, column.Value);
        errors.Add(new Problem(IsError: true, code, grid.PlaceOf(row), message) { Key = key, Cell = cell }, cause);
    }

    public void RowWarning(ProblemCode code, GridRow row, string message, int? column = null)
    {
        CellAddress? cell = column is null ? null : grid.CellOf(row, column.Value);
        problems.Warning(code, grid.PlaceOf(row), message, key, cell);
    }

    /// <summary>An error about a file that has no rows to point at.</summary>
    public void FileError(ProblemCode code, string message) =>
        errors.Add(new Problem(IsError: true, code, new Place(grid.File, Line: 1), message) { Key = key });

    /// <summary>Reports how many errors of each cause were held back.</summary>
    public void Finish() => errors.Finish();
}
