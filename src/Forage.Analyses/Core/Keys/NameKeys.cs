using Forage.Data.Keys;

namespace Forage.Analyses.Core;

/// <summary>The keys that stocks, biomass predators, other prey and biomass stocks share.</summary>
internal static class NameKeys
{
    public static readonly TextKey DisplayName = new(
        "display_name",
        "What forms, charts and reports call it, such as \"Atlantic menhaden\". Without it, its name in the project."
    )
    {
        IsEssential = true,
    };
}
