using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>What is wanted of a table file.</summary>
/// <param name="Key">The key of the quantity.</param>
/// <param name="Dimensions">What it may vary by.</param>
internal sealed record TableRequest(KeyPath Key, Dimension[] Dimensions)
{
    /// <summary>The column that must be read; null to find it.</summary>
    public string? Column { get; init; }

    /// <summary>Headings that mark the wanted column among others, best first.</summary>
    public IReadOnlyList<string> LikelyColumns { get; init; } = [];

    /// <summary>
    /// Headings that belong to something else, so that a column with one is not read even when it stands alone.
    /// </summary>
    public IReadOnlyList<string> ForeignColumns { get; init; } = [];

    /// <summary>A column with one of these headings keeps only the rows that hold the name beside it.</summary>
    public IReadOnlyList<(string Heading, string Name)> Owners { get; init; } = [];

    /// <summary>The names along <see cref="Dimension.Prey"/>; a prey's label is its position here.</summary>
    public IReadOnlyList<string> Prey { get; init; } = [];

    public char? DecimalMark { get; init; }
}

/// <summary>
/// The labels of a number along up to three dimensions, in the order of the request; 0 where it does not vary.
/// </summary>
internal readonly record struct Position(int A = 0, int B = 0, int C = 0)
{
    public int this[int axis] =>
        axis == 0 ? A
        : axis == 1 ? B
        : C;

    public Position With(int axis, int label) =>
        axis == 0 ? this with { A = label }
        : axis == 1 ? this with { B = label }
        : this with { C = label };
}

/// <summary>One number and where it was written. <c>Cell</c> is null outside a table.</summary>
/// <param name="Value">NaN if the cell is blank or could not be read.</param>
/// <param name="Place">The file and line.</param>
/// <param name="Cell">The cell's name.</param>
/// <param name="IsFaulty">Whether an error has already been reported for it.</param>
internal readonly record struct Datum(double Value, Place Place, CellAddress? Cell = null, bool IsFaulty = false);

/// <summary>The numbers of a table by their labels.</summary>
/// <param name="Varies">For each dimension of the request, whether the table has it.</param>
/// <param name="Data">The numbers.</param>
/// <param name="PlusAge">The age marked as a plus group, if any.</param>
/// <param name="Place">The row of headings.</param>
/// <param name="Heading">The heading of the one column read; empty for a wide table.</param>
internal sealed record LabelledTable(
    bool[] Varies,
    Dictionary<Position, Datum> Data,
    int? PlusAge,
    Place Place,
    string Heading = ""
);
