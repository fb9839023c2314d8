using Forage.Data.Results;
using Forage.Data.Tables;

namespace Forage.Projects.Derive;

/// <summary>The rows of a file of field data that share some labels, such as one predator and class.</summary>
/// <param name="Labels">The labels as the first row writes them.</param>
/// <param name="Name">The same in words; empty if the file has no labels.</param>
/// <param name="Rows">The rows.</param>
internal sealed record RowGroup(Cell[] Labels, string Name, GridRow[] Rows)
{
    /// <summary>The row at which problems with the whole group are placed.</summary>
    public GridRow FirstRow => Rows[0];

    /// <summary>A message with the group's name before it.</summary>
    public string About(string message) => Name.Length > 0 ? $"{Name}: {message}" : message;
}
