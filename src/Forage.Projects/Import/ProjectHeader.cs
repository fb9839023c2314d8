using Forage.Models;

namespace Forage.Projects.Import;

/// <summary>What stands at the top of an imported <c>forage.toml</c>.</summary>
/// <param name="Origin">The file or folder that was imported.</param>
/// <param name="Title">The project's title.</param>
/// <param name="DefaultAnalysis">The analysis that runs when none is named.</param>
/// <param name="Assumptions">What the import had to assume or leave out, as whole sentences.</param>
internal sealed record ProjectHeader(
    string Origin,
    string Title,
    string DefaultAnalysis,
    IEnumerable<string> Assumptions
)
{
    /// <summary>Further analyses that run after the default one when none is named.</summary>
    public IReadOnlyList<string> OtherDefaults { get; init; } = [];

    /// <summary>The years to assess; null for all that the data have.</summary>
    public InclusiveRange? Years { get; init; }

    /// <summary>Why those years were chosen.</summary>
    public string YearsComment { get; init; } = "";
}
