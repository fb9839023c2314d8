using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Vpa;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Projects.Running;

namespace Forage.Reports.Sections;

/// <summary>What a run found, what is doubtful about it and what it assumes: the parts that open a report.</summary>
internal static class OverviewSections
{
    /// <summary>The answer to the analysis's question: a sentence, a table, and how sure it is.</summary>
    public static IEnumerable<Block> HeadlineAlone(ResultView view)
    {
        if (Answers.Of(view) is not { } answer)
        {
            return [];
        }

        return [new Paragraph(answer.Finding) { IsLead = true }, new Paragraph(answer.Uncertainty), answer.Table];
    }

    /// <summary>The warnings that are not checks, which have a section of their own.</summary>
    public static Problem[] OtherWarnings(FinishedAnalysis result) =>
        [.. result.Warnings.Where(warning => warning.Code != ProblemCode.Check)];

    public static IEnumerable<Block> Warnings(FinishedAnalysis result, ResultView view)
    {
        string InWords(Problem warning) => $"{MessageWords.Of(warning.Message, view.Legend)} ({warning.Place})";

        string[] warnings = [.. OtherWarnings(result).Select(InWords)];
        return warnings.Length == 0 ? [] : [new Bullets(warnings)];
    }

    /// <summary>The stated assumptions that bear on the run, and those that its model makes.</summary>
    public static IEnumerable<Block> Assumptions(FinishedAnalysis result, ResultView view)
    {
        IReadOnlyList<string> stated = result.Analysis.Assumptions;
        if (stated.Count > 0)
        {
            yield return new Bullets([.. stated.Select(assumption => WithStockName(view, assumption))]);
        }

        string[] backFilled = view[StocksTable.Schema]
            .Where(stock => stock[StocksTable.FirstAge] < stock[StocksTable.FirstCatchAge])
            .DistinctTexts(Column.Species);
        if (backFilled.Length > 0 && !view.IsStateSpace)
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

        if (view.IsStateSpace)
        {
            yield return new Paragraph(
                "The state-space model takes past F to follow a random walk, and numbers, catches and surveys to "
                    + "have lognormal errors. Its catch and yield are the fitted ones, and not those reported. No "
                    + "estimate is corrected for the bias of a logarithm."
            );
        }

        if (result.Analysis.HistoricalModel is MsvpaAnalysis)
        {
            yield return new Paragraph(
                "M2 counts only the predators in this run. The panel that reviewed MSVPA-X advised against using it "
                    + "for absolute abundance, local depletion or single-species limits."
            );
        }
    }

    /// <summary>An assumption about one species starts with its key and a colon.</summary>
    private static string WithStockName(ResultView view, string assumption)
    {
        string? key = view
            .Legend.All.Select(species => species.Key)
            .FirstOrDefault(key => assumption.StartsWith($"{key}: ", StringComparison.Ordinal));
        return key is null ? assumption : view.Legend.NameOf(key) + assumption[key.Length..];
    }
}
