using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Binding;

/// <summary>Joins the keys that all models share to those that each model adds.</summary>
internal static class ProjectKeyTree
{
    /// <summary>The keys at the top of a project, apart from its analyses.</summary>
    public static Key[] Of(IReadOnlyList<Model> models)
    {
        Key[] Added(Func<ModelKeys, IReadOnlyList<Key>> table) =>
            [.. models.SelectMany(model => table(model.Keys)).Distinct()];

        NamedKey indices = SpeciesKeys.Indices.Extended(Added(keys => keys.Index));
        return
        [
            ProjectKeys.Format,
            ProjectKeys.Title,
            ProjectKeys.Assumptions,
            ProjectKeys.Default,
            ProjectKeys.Years,
            SystemKeys.Seasons,
            SystemKeys.FoodAvailability,
            SpeciesKeys.Species.Extended([indices, .. Added(keys => keys.Stock), ProjectKeys.AssumptionsOfMember]),
            SystemKeys.BiomassPredators.Extended([
                .. Added(keys => keys.BiomassPredator),
                ProjectKeys.AssumptionsOfMember,
            ]),
            SystemKeys.OtherPrey.Extended([ProjectKeys.AssumptionsOfMember]),
            .. Added(keys => keys.Project),
        ];
    }
}
