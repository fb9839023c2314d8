using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Projects.Editing;

/// <summary>What a run works out from the data for keys that are not written, such as a stock's first age.</summary>
internal sealed class WorkedOutDefaults
{
    private WorkedOutDefaults() { }

    /// <summary>Each value by its key. A key that is written may be among them.</summary>
    public Dictionary<KeyPath, JsonNode> Values { get; } = [];

    /// <summary>The names of the parameters that the fits have.</summary>
    public List<string> Parameters { get; } = [];

    public static WorkedOutDefaults OfAnalysis(ProjectSettings project, string analysis)
    {
        var defaults = new WorkedOutDefaults();
        defaults.AddAnalysis(project, analysis);
        return defaults;
    }

    /// <summary>
    /// Those of the data as they are written. One analysis of each model that fits or projects is read, the default
    /// ones first; those that change the project are passed over.
    /// </summary>
    public static WorkedOutDefaults OfData(ProjectSettings project)
    {
        var defaults = new WorkedOutDefaults();
        HashSet<Model> seen = [];
        foreach (string name in project.Defaults.Concat(project.AnalysisNames))
        {
            AnalysisSettings? settings = AnalysisSettings.Resolve(project, name, new ProblemList());
            Model? model = project.Catalogue.ModelOf(settings?.Keys);
            if (model is null or DerivedModel { IsProjection: false } || settings!.Changes.Count > 0)
            {
                continue;
            }

            if (seen.Add(model))
            {
                defaults.AddAnalysis(project, name);
            }
        }

        return defaults;
    }

    private static IReadOnlyList<ProfiledParameter> ParametersOf(AnalysisContext context, string analysis)
    {
        if (context.Assessment is { } assessment)
        {
            return new RefittableAssessment(assessment).Parameters();
        }

        // A faulty key of the analysis that builds on the fit must not hide the fit's parameters.
        if (context.BaseModel is IRefittableBiomassModel model)
        {
            AnalysisContext fresh = AnalysisContext.Of(context.Source, analysis, new ProblemList())!;
            return model.BindRefittable(fresh)?.Parameters() ?? [];
        }

        return [];
    }

    private void AddAnalysis(ProjectSettings project, string analysis)
    {
        if (TrialBinding.Of(project, analysis, new TableFiles(project.Files)) is not { } context)
        {
            return;
        }

        SectionKey schema = project.Catalogue.Keys;
        foreach (Section section in new[] { context.Project, context.Analysis })
        {
            Add(schema, section.Path, section.Resolved);
            foreach ((KeyPath path, JsonNode value) in section.Use.Defaults)
            {
                Add(schema, path, value);
            }
        }

        Parameters.AddRange([.. ParametersOf(context, analysis).Select(known => known.Name).Except(Parameters)]);
    }

    /// <summary>
    /// Defaults that are declared are left out, since the forms have them. A choice gets its spelling.
    /// </summary>
    private void Add(SectionKey schema, KeyPath path, JsonNode? value)
    {
        if (value is JsonObject table)
        {
            foreach ((string name, JsonNode? inner) in table)
            {
                Add(schema, path.Child(name), inner);
            }

            return;
        }

        Key? key = schema.KeysAlong(path.Names).ElementAtOrDefault(path.Names.Count - 1);
        if (value is null || key is null || key.Default is not null || SourceKeys.OfQuantity.Contains(key))
        {
            return;
        }

        string? choice = (key as ChoiceKey)?.Choices.FirstOrDefault(known => Names.Match(known, value.ToString()));
        Values.TryAdd(path, choice is null ? value.DeepClone() : JsonValue.Create(choice));
    }
}
