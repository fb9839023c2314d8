using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Running;

namespace Forage.Reports.Sections;

/// <summary>The runs that an analysis builds on, and what it changes in the project.</summary>
internal static class BasisSection
{
    public static IEnumerable<Block> Blocks(FinishedAnalysis result, Ancestry ancestry, ResultView view)
    {
        PreparedAnalysis analysis = result.Analysis;
        List<Block> blocks = [];
        List<string> linked = [];
        (ExtendedRun? Run, string Kind)[] runs =
        [
            (ancestry.History, "historical run"),
            (ancestry.Projection, "forecast"),
        ];
        foreach ((ExtendedRun? run, string kind) in runs)
        {
            if (run is not null)
            {
                blocks.Add(Link(run, kind, result.Convergence.Converged));
                linked.Add(CommandWord(run.Name));
            }
        }

        if (analysis.Ancestry.Scenario is { } scenario && SharedFigures(result, view) is { Length: > 0 } shared)
        {
            string text = $"It has the same {string.Join(" and ", shared)} as “{scenario.Name}”. For those, see";
            blocks.Add(new ReportLink(text, scenario.Name));
            linked.Add(CommandWord(scenario.Name));
        }

        if (linked.Count > 0)
        {
            blocks.Add(
                new Paragraph(
                    "A link leads to the results that are saved beside these. If they are missing, or the project has "
                        + "changed since, press Run on that analysis in the workbench, or type in the project's folder:"
                )
            );
            blocks.Add(new CommandLine($"forage run . {string.Join(' ', linked)}"));
        }

        Override[] changes = [.. analysis.Changes.Where(analysis.Ancestry.IsReachedBy)];
        if (changes.Length > 0)
        {
            const string Title = "How this run differs from the project as written";
            IEnumerable<string[]> rows = changes.SelectMany(change => Rows(view, change));
            blocks.Add(new TextTable(Title, ["Setting", "Value in this run"], rows, TextColumns: 2));
        }

        return blocks;
    }

    /// <summary>What a projection leaves to the report of the projection that it extends.</summary>
    private static string[] SharedFigures(FinishedAnalysis result, ResultView view)
    {
        Ancestry ancestry = result.Analysis.Ancestry;
        List<string> shared = [];
        if (view.HasRows(RecruitmentFitsTable.Schema) && SharedScenario.OfRecruitment(ancestry) is not null)
        {
            shared.Add("recruitment fits");
        }

        if (view.HasRows(BiologyTables.Assumed) && SharedScenario.OfBiology(ancestry, view) is not null)
        {
            shared.Add("future biology");
        }

        return [.. shared];
    }

    private static ReportLink Link(ExtendedRun run, string kind, bool converged)
    {
        string start = $"This analysis builds on the {kind} of “{run.Name}”";
        if (!run.IsSame)
        {
            string changed =
                $"{start}, but with other settings. So the figures of that run as it was made here are further down. "
                + "For the run as it is written, see";
            return new ReportLink(changed, run.Name);
        }

        string figures = converged ? "are not repeated here. They are in" : "are further down, and also in";
        return new ReportLink($"{start}. The figures of that run {figures}", run.Name);
    }

    /// <summary>A name as a shell takes it.</summary>
    private static string CommandWord(string name) =>
        name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.') ? name : $"\"{name}\"";

    private static IEnumerable<string[]> Rows(ResultView view, Override change) =>
        Rows(view, [.. change.Path], change.Value.ToJson());

    /// <summary>A table of keys has a row for each, so that all of them are put into words.</summary>
    private static IEnumerable<string[]> Rows(ResultView view, string[] path, JsonNode? value)
    {
        // What an analysis sets is among the changes already, under its own key.
        bool isOfAnalysis = path.Length > 2 && path[0] == AnalysisKeys.Analyses.Name;
        if (isOfAnalysis && path[2] == AnalysisKeys.Set.Name)
        {
            return [];
        }

        if (value is JsonObject { Count: > 0 } table)
        {
            return table.SelectMany(entry => Rows(view, [.. path, entry.Key], entry.Value));
        }

        string setting = KeyWords.Of(new KeyPath(path).ToString(), view.Legend).Label;
        if (isOfAnalysis)
        {
            setting += $", in the analysis {path[1]}";
        }

        string[] row = [setting, ValueText(value)];
        return [row];
    }

    private static string ValueText(JsonNode? value)
    {
        if (value is JsonArray list)
        {
            IEnumerable<string> items = list.Select(item =>
                item is JsonArray ? $"({ValueText(item)})" : ValueText(item)
            );
            return list.Count == 0 ? "none" : string.Join(", ", items);
        }

        return value?.GetValueKind() switch
        {
            JsonValueKind.True => "yes",
            JsonValueKind.False => "no",
            JsonValueKind.String => value.ToString(),
            _ => RecordSection.SettingText(value),
        };
    }
}
