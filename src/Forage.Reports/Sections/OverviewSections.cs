using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Vpa;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Toml;
using Forage.Projects.Running;

namespace Forage.Reports.Sections;

/// <summary>What a run found, what is doubtful about it and what it assumes: the parts that open a report.</summary>
internal static class OverviewSections
{
    /// <summary>The summary of a run of which only the tables are known.</summary>
    public static IEnumerable<Block> HeadlineAlone(ResultView view)
    {
        TextTable? headline = Headline.Of(view);
        return headline is null ? [] : [headline];
    }

    /// <summary>The headline, and the keys that the analysis overrides.</summary>
    public static IEnumerable<Block> Summary(FinishedAnalysis result, ResultView view)
    {
        List<Block> blocks = [.. HeadlineAlone(view)];
        List<string[]> changes = [];
        foreach (Override change in result.Analysis.Changes)
        {
            changes.Add([change.Key, RecordSection.SettingText(change.Value.ToJson())]);
        }

        if (changes.Count > 0)
        {
            const string Title = "How this run differs from the project as written";
            blocks.Add(new TextTable(Title, ["Key", "Value"], changes, TextColumns: 2));
        }

        return blocks;
    }

    /// <summary>The warnings that are not checks, which have a section of their own.</summary>
    public static Problem[] OtherWarnings(FinishedAnalysis result) =>
        [.. result.Warnings.Where(warning => warning.Code != ProblemCode.Check)];

    public static IEnumerable<Block> Warnings(FinishedAnalysis result)
    {
        string[] warnings = [.. OtherWarnings(result).Select(warning => $"{warning.Message} ({warning.Place})")];
        return warnings.Length == 0 ? [] : [new Bullets(warnings)];
    }

    /// <summary>The assumptions that the project states, and those that its model makes.</summary>
    public static IEnumerable<Block> Assumptions(FinishedAnalysis result, ResultView view)
    {
        IReadOnlyList<string> stated = result.Analysis.Assumptions;
        if (stated.Count > 0)
        {
            yield return new Bullets(stated);
        }

        string[] backFilled = view[StocksTable.Schema]
            .Where(stock => stock[StocksTable.FirstAge] < stock[StocksTable.FirstCatchAge])
            .DistinctTexts(Column.Species);
        if (backFilled.Length > 0)
        {
            yield return new Paragraph(
                $"For {string.Join(", ", backFilled)}, ages below the first catch age are back-filled from the same "
                    + "year class a year later, and in the last year repeat the year before."
            );
        }

                string[] withFittedCatch = view[CatchFitTable.Schema].DistinctTexts(Column.Species);
        if (withFittedCatch.Length > 0)
        {
            yield return new Paragraph(
                $"For {string.Join(", ", withFittedCatch)}, ICA takes the selectivity to be steady in the separable "
                    + "years. Unless it was asked to reproduce the catch, their catch and yield are the fitted ones."
            );
        }

        if (view.HasRows(IterationsTable.Schema))
        {
            yield return new Paragraph(
                "M2 counts only the predators in this run. The panel that reviewed MSVPA-X advised against using it "
                    + "for absolute abundance, local depletion or single-species limits."
            );
        }
    }
}
