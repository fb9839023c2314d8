using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>
/// The models that a project may name, and the keys that it may hold. Code in this folder is handed a catalogue, and
/// so knows no model by name.
/// </summary>
internal sealed class Catalogue
{
    /// <param name="models">Every model, in the order in which they are offered.</param>
    /// <param name="dataKeys">The keys at the top of a project, apart from its analyses.</param>
    public Catalogue(IReadOnlyList<Model> models, IReadOnlyList<Key> dataKeys)
    {
        Models = models;
        ModelKey = new ChoiceKey(
            AnalysisKeys.Model,
            [.. models.Select(model => model.Name)],
            "MSVPA-X, each stock's VPA alone, the statistical model, the state-space model, a biomass model, "
                + "or a model built on the one of those that it extends."
        )
        {
            Required = true,
            ChoiceLabels = [.. models.Select(model => (model.Name, model.Title))],
        };
        KeysOfAnalysis = DescribeAnalysis();
        Keys = new SectionKey("", [.. dataKeys, AnalysisKeys.Analyses with { Item = KeysOfAnalysis }], "");
    }

    public IReadOnlyList<Model> Models { get; }

    /// <summary>The key that chooses an analysis's model.</summary>
    public ChoiceKey ModelKey { get; }

    /// <summary>Every key of one analysis, with the models that use each.</summary>
    public SectionKey KeysOfAnalysis { get; }

    /// <summary>Every key of a project.</summary>
    public SectionKey Keys { get; }

    /// <summary>The model of a name in any letter case; null if there is none.</summary>
    public Model? Find(string? name) =>
        Models.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The model that an analysis's keys name; null if they name none.</summary>
    public Model? ModelOf(TableNode? analysis) => Find((analysis?[AnalysisKeys.Model] as TextNode)?.Value);

    private SectionKey DescribeAnalysis()
    {
        List<(string Choice, Key[] Keys)> uses = [];
        foreach (DerivedModel model in Models.OfType<DerivedModel>())
        {
            uses.Add((model.Name, [.. model.Keys.Analysis]));
            foreach (AgeStructuredModel basis in Models.OfType<AgeStructuredModel>())
            {
                uses.Add(($"{model.Name}+{basis.Name}", [.. model.KeysOn(basis)]));
            }
        }

        foreach (HistoricalModel model in Models.OfType<HistoricalModel>())
        {
            uses.Add((model.Name, [.. model.Keys.Analysis]));
        }

        Key[] keys =
        [
            ModelKey,
            AnalysisKeys.Extends,
            AnalysisKeys.Description,
            ProjectKeys.AssumptionsOfAnalysis,
            .. uses.SelectMany(use => use.Keys).Distinct(),
            AnalysisKeys.Set,
            AnalysisKeys.Species,
            AnalysisKeys.Exclude,
            AnalysisKeys.Workbook,
            AnalysisKeys.MaxRows,
        ];
        return new SectionKey("", keys, "") { Chooser = ModelKey, Uses = [.. uses] };
    }
}
