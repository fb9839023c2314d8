using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Models.Feeding;
using Forage.Projects.Editing;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>The values that the forms show for keys that are not written, worked out from the draft.</summary>
internal static class FormValues
{
    /// <summary>The defaults that follow from the data: those of one analysis, or else of the project itself.</summary>
    public static JsonObject Defaults(Workspace workspace, JsonObject request)
    {
        ProjectSettings? project = workspace.ReadDraft(request, new ProblemList());
        if (project is null)
        {
            return new JsonObject
            {
                ["values"] = new JsonArray(),
                ["parameters"] = new JsonArray(),
                ["parameterLabels"] = new JsonArray(),
            };
        }

        WorkedOutDefaults defaults = request["analysis"] is null
            ? WorkedOutDefaults.OfData(project)
            : WorkedOutDefaults.OfAnalysis(project, request.Text("analysis"));
        SpeciesLegend legend = SpeciesLegend.Of(project.Root);
        return new JsonObject
        {
            ["values"] = defaults.Values.ToJsonArray(entry => Describe(entry.Key, entry.Value)),
            ["parameters"] = defaults.Parameters.ToJsonArray(),
            ["parameterLabels"] = defaults.Parameters.ToJsonArray(name => KeyWords.OfParameter(name, legend).Heading),
        };
    }

    /// <summary>
    /// A size preference in both of its forms, by the names of their keys; null while it is incomplete. The ratio and
    /// the width are null if some class's curve has no peak.
    /// </summary>
    public static JsonObject? SizePreference(Workspace workspace, JsonObject request)
    {
        ProjectSettings? project = workspace.ReadDraft(request, new ProblemList());
        if (project is null || InputCurves.SizePreferenceOf(project, request.Texts("path")) is not { } byClass)
        {
            return null;
        }

        BetaShape[] shapes = [.. byClass.Values];
        PreferredRatio[] ratios = [.. shapes.Select(PreferredRatio.Of).OfType<PreferredRatio>()];
        bool allHavePeaks = ratios.Length == shapes.Length;
        return new JsonObject
        {
            [FeedingKeys.PreferredRatio] = allHavePeaks ? AsQuantity(ratios.Select(ratio => ratio.Peak)) : null,
            [FeedingKeys.RatioWidth] = allHavePeaks ? AsQuantity(ratios.Select(ratio => ratio.Width)) : null,
            [FeedingKeys.SizeAlpha] = AsQuantity(shapes.Select(shape => shape.Alpha)),
            [FeedingKeys.SizeBeta] = AsQuantity(shapes.Select(shape => shape.Beta)),
        };
    }

    /// <summary>The labels that the list at the request's path needs in a table.</summary>
    public static JsonArray LabelsOfList(Workspace workspace, JsonObject request)
    {
        ProjectSettings? project = workspace.ReadDraft(request, new ProblemList());
        string[] labels = project is null ? [] : ListLabels.Of(project, new KeyPath(request.Texts("path")));
        return labels.ToJsonArray();
    }

    private static JsonObject Describe(KeyPath path, JsonNode value) =>
        new() { ["path"] = path.Names.ToJsonArray(), ["value"] = value };

    /// <summary>One number if all classes have the same, and otherwise a list.</summary>
    private static JsonNode AsQuantity(IEnumerable<double> byClass)
    {
        double[] numbers = [.. byClass];
        bool areAlike = numbers.Distinct().Count() == 1;
        return areAlike ? JsonValue.Create(numbers[0]) : numbers.ToJsonArray(number => number);
    }
}
