using Forage.Data;
using Forage.Data.Tables;

namespace Forage.Projects.Derive;

/// <summary>One amount, such as an abundance or a share of a diet, by species, region, season and class.</summary>
/// <param name="Row">The row that gives it. A row with a span of classes gives a record for each.</param>
/// <param name="Species">The species as it is first spelt in the file; empty if the file names none.</param>
/// <param name="Region">The folded name of the region; empty if the file names none.</param>
/// <param name="Season">Null if the file has no seasons.</param>
/// <param name="Class">Null if the row has no class.</param>
/// <param name="Amount">The amount, in the file's unit.</param>
internal sealed record RegionalRecord(
    GridRow Row,
    string Species,
    string Region,
    int? Season,
    int? Class,
    double Amount
)
{
    /// <summary>Whether it is of a species, however that is spelt.</summary>
    public bool IsOf(string species) => Names.Fold(Species) == Names.Fold(species);
}
