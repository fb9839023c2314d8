using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;

namespace Forage.Projects.Editing;

/// <summary>Finds the ages, years, seasons or classes by which a run reads a list that is typed under a key.</summary>
internal static class ListLabels
{
    private const string TrialName = "labels of a list";

    /// <summary>None if no analysis reads the key, or while what the labels follow from is missing.</summary>
    public static string[] Of(ProjectSettings project, KeyPath key)
    {
        var tables = new TableFiles(project.Files);
        string[]? LabelsIn(ProjectSettings settings, string analysis)
        {
            AnalysisContext? context = TrialBinding.Of(settings, analysis, tables);
            int[]? labels = context?.Project.Use.LabelsOf(key) ?? context?.Analysis.Use.LabelsOf(key);
            if (labels is null)
            {
                return null;
            }

            int? plusAge = PlusAgeOf(context!, key);
            return Array.ConvertAll(labels, label => label == plusAge ? $"{label}+" : $"{label}");
        }

        if (key.Names is [string top, string own, ..] && top == AnalysisKeys.Analyses.Name)
        {
            return project.AnalysisNames.Contains(own) ? LabelsIn(project, own) ?? [] : [];
        }

        // An analysis without keys reads the data as they are written, and a new project has no other.
        ProjectSettings withTrial = project.WithAnalysis(TrialName, new TableNode(default, []));
        IEnumerable<string> analyses = project.AnalysisNames.Prepend(TrialName);
        return analyses.Select(name => LabelsIn(withTrial, name)).FirstOrDefault(labels => labels is not null) ?? [];
    }

    /// <summary>The plus group of a stock's catch, if the key is one of that stock's own inputs by age.</summary>
    private static int? PlusAgeOf(AnalysisContext context, KeyPath key)
    {
        if (key.Names is not [string top, string name, _] || top != SpeciesKeys.Species.Name)
        {
            return null;
        }

        StockBinder? stock = Array.Find(context.Community.Stocks, candidate => candidate.Name == name);
        bool isOfCatch = stock is { HasPlusGroup: true } && stock.Ages == stock.TableAges;
        return isOfCatch ? stock!.TableAges?.Last : null;
    }
}
