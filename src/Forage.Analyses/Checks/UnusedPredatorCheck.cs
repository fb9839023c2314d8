using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Checks;

/// <summary>A predator that is entered with care does nothing until some analysis lets it eat.</summary>
internal static class UnusedPredatorCheck
{
    public static readonly CheckKind Kind = new(
        "unused-predator",
        Value: "1 if some analysis of the project lets the predator eat, and otherwise 0.",
        Threshold: "It warns at 0.",
        Source: "The design of Forage: no input is passed over in silence."
    );

    public static IEnumerable<Check> Of(AnalysisContext context)
    {
        string[] predators = PredatorsOf(context);
        if (predators.Length == 0)
        {
            return [];
        }

        // An analysis is resolved only while some predator still has none, and this one comes first.
        Dictionary<string, string> analysisOf = [];
        string thisAnalysis = context.Analysis.Path.Names[^1];
        foreach (string name in context.Source.AnalysisNames.Prepend(thisAnalysis).Distinct())
        {
            if (analysisOf.Count == predators.Length)
            {
                break;
            }

            AnalysisSettings? analysis = AnalysisSettings.Resolve(context.Source, name, new ProblemList());
            foreach (string predator in predators.Where(predator => LetsEat(context, analysis, predator)))
            {
                analysisOf.TryAdd(predator, name);
            }
        }

        return predators.Select(predator => Judge(predator, analysisOf.GetValueOrDefault(predator)));
    }

    private static Check Judge(string predator, string? analysis)
    {
        if (analysis is not null)
        {
            return Kind.Pass(predator, 1, $"The analysis {analysis} lets it eat.");
        }

        return Kind.Warn(
            predator,
            0,
            "It is given as a predator, but no analysis of the project lets it eat, so no result holds its predation. "
                + "Add an analysis with model = \"msvpa\", which needs its table feeding, "
                + "or with model = \"statistical\" or \"state-space\", which need its table statistical.prey. "
                + "An analysis with predation = false, or one that leaves the predator out, does not count."
        );
    }

    /// <summary>Every biomass predator, and the stocks that some model would take as predators.</summary>
    private static string[] PredatorsOf(AnalysisContext context)
    {
        TableNode project = context.Project.Table;
        bool IsPredator(string stock) =>
            ModelsOf(context).Any(model => MemberOf(project, stock) is { } keys && model.Review.IsPredator(keys));

        IEnumerable<string> stocks = (project[SpeciesKeys.Species] as TableNode)?.Keys ?? [];
        IEnumerable<string> ofGivenBiomass = (project[SystemKeys.BiomassPredators] as TableNode)?.Keys ?? [];
        return [.. stocks.Where(IsPredator), .. ofGivenBiomass];
    }

    private static bool LetsEat(AnalysisContext context, AnalysisSettings? analysis, string predator)
    {
        if (analysis is null || IsLeftOut(analysis, predator) || MemberOf(analysis.Root, predator) is not { } keys)
        {
            return false;
        }

        // An analysis that names no historical model takes the first, which has predation.
        HistoricalModel model = analysis.BaseModel ?? ModelsOf(context).First();
        return model is AgeStructuredModel { Review: var review }
            && review.LetsPredatorsEat(analysis.Keys)
            && review.IsPredator(keys);
    }

    private static bool IsLeftOut(AnalysisSettings analysis, string predator)
    {
        var keys = new Section(analysis.Keys, analysis.Path, new ProblemList());
        bool Lists(TextListKey key) => keys.Texts(key)?.Any(name => name.Value == predator) == true;

        bool isStock = analysis.Root.Find([SpeciesKeys.Species, predator]) is not null;
        bool isNotChosen = isStock && keys.Has(AnalysisKeys.Species) && !Lists(AnalysisKeys.Species);
        return isNotChosen || Lists(AnalysisKeys.Exclude);
    }

    private static TableNode? MemberOf(TableNode project, string name) =>
        (project.Find([SpeciesKeys.Species, name]) ?? project.Find([SystemKeys.BiomassPredators, name])) as TableNode;

    private static IEnumerable<AgeStructuredModel> ModelsOf(AnalysisContext context) =>
        context.Source.Catalogue.Models.OfType<AgeStructuredModel>();
}
