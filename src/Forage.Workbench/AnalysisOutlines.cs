using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Editing;

namespace Forage.Workbench;

/// <summary>
/// Tells the browser which models there are and what each analysis inherits, so that it works out neither itself.
/// </summary>
internal static class AnalysisOutlines
{
    /// <summary>Every model with its kind, in the order in which they are offered.</summary>
    public static JsonArray OfModels(Catalogue catalogue) => catalogue.Models.ToJsonArray(DescribeModel);

    /// <summary>The model, the base model and the inherited keys of each analysis, by its name.</summary>
    public static JsonObject OfAnalyses(ProjectSettings project)
    {
        var outlines = new JsonObject();
        foreach (string name in project.AnalysisNames)
        {
            outlines[name] = DescribeAnalysis(project, name);
        }

        return outlines;
    }

    private static JsonObject DescribeModel(Model model) =>
        new()
        {
            ["name"] = model.Name,
            ["title"] = model.Title,
            ["kind"] = KindOf(model),
            ["isProjection"] = model is DerivedModel { IsProjection: true },
        };

    private static string KindOf(Model model) =>
        model switch
        {
            AgeStructuredModel => "age-structured",
            BiomassModel => "biomass",
            _ => "derived",
        };

    /// <summary>An analysis whose <c>extends</c> leads nowhere or in a circle has only its own keys.</summary>
    private static JsonObject DescribeAnalysis(ProjectSettings project, string name)
    {
        TableNode? written = project.WrittenKeysOf(name);
        AnalysisSettings? settings = Resolve(project, name);
        Model? model = project.Catalogue.ModelOf(settings?.Keys ?? written);
        HistoricalModel? baseModel = settings?.BaseModel ?? model as HistoricalModel;
        AnalysisSettings? parent = null;
        if (written?[AnalysisKeys.Extends] is TextNode parentName)
        {
            parent = Resolve(project, parentName.Value);
        }

        AnalysisMembers? members = settings is null ? null : new AnalysisMembers(settings);
        var names = new JsonObject();
        foreach ((string list, string[] itsNames) in members?.Lists() ?? [])
        {
            names[list] = itsNames.ToJsonArray();
        }

        return new JsonObject
        {
            ["model"] = model?.Name,
            ["baseModel"] = baseModel?.Name,
            ["projection"] = settings?.Projection?.Name,
            ["inherited"] = parent is null ? new JsonObject() : InheritedFrom(parent),
            ["names"] = names,
            ["changes"] = OwnChanges(written),
            ["lacksAges"] = baseModel is BiomassModel,
            ["coupledStocks"] = (members?.CoupledStocks ?? []).ToJsonArray(),
        };
    }

    /// <summary>What an analysis changes in the project by its own <c>set</c>.</summary>
    private static JsonArray OwnChanges(TableNode? written)
    {
        IEnumerable<Override> changes = written?[AnalysisKeys.Set] is TableNode set
            ? Override.In(set, new ProblemList())
            : [];
        return changes.ToJsonArray(change => new JsonObject
        {
            ["path"] = change.Path.ToJsonArray(),
            ["value"] = change.Value.ToJson(),
        });
    }

    /// <summary>The keys that an analysis hands on, with the overrides of its whole lineage as its set.</summary>
    private static JsonObject InheritedFrom(AnalysisSettings parent)
    {
        JsonObject keys = parent.Keys.ToJson().AsObject();
        keys.Remove(AnalysisKeys.Description.Name);
        keys.Remove(AnalysisKeys.Extends.Name);
        if (parent.Changes.Count > 0)
        {
            var changes = new JsonObject();
            foreach (Override change in parent.Changes)
            {
                changes[change.Key] = change.Value.ToJson();
            }

            keys[AnalysisKeys.Set.Name] = changes;
        }

        return keys;
    }

    /// <summary>Its problems are dropped here, since <see cref="DraftProblems"/> reports them.</summary>
    private static AnalysisSettings? Resolve(ProjectSettings project, string name) =>
        AnalysisSettings.Resolve(project, name, new ProblemList());
}
