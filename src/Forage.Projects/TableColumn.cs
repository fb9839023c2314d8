using Forage.Data.Results;

namespace Forage.Projects;

/// <summary>One column of a result table.</summary>
public sealed class TableColumn
{
    private readonly Column source;

    internal TableColumn(Column source) => this.source = source;

    /// <summary>Its heading, such as <c>ssb</c>.</summary>
    public string Name => source.Name;

    /// <summary>Its unit; empty for labels and pure numbers.</summary>
    public string Unit => source.Unit;

    /// <summary>What it holds.</summary>
    public string Description => source.Description;
}
