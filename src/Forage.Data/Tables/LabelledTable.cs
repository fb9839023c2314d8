using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>The numbers of a table by their labels.</summary>
/// <param name="Varies">For each dimension of the request, whether the table has it.</param>
/// <param name="Data">The numbers.</param>
/// <param name="PlusAge">The age marked as a plus group, if any.</param>
/// <param name="Place">The row of headings.</param>
internal sealed record LabelledTable(bool[] Varies, Dictionary<Position, Datum> Data, int? PlusAge, Place Place)
{
    /// <summary>The heading of the one column read; empty for a wide table, a number or a list.</summary>
    public string Heading { get; init; } = "";

    /// <summary>The cell of that heading.</summary>
    public CellAddress? HeadingCell { get; init; }

    /// <summary>The texts that may state the unit, in groups from the nearest to the farthest.</summary>
    public UnitStatement[][] UnitStatements { get; init; } = [];

    /// <summary>The axis of a list, whose labels count from 0; null for a number or a table.</summary>
    public int? ListAxis { get; init; }
}

/// <summary>One number and where it was written.</summary>
/// <param name="Value">NaN if the cell is blank or could not be read.</param>
/// <param name="Place">The file and line.</param>
/// <param name="Cell">The cell; null outside a table.</param>
/// <param name="IsFaulty">Whether an error has already been reported for it.</param>
internal readonly record struct Datum(double Value, Place Place, CellAddress? Cell = null, bool IsFaulty = false);
