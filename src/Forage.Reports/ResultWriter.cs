using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Projects;
using Forage.Projects.History;
using Forage.Projects.Saving;

namespace Forage.Reports;

/// <summary>Saves a result with its report, for the command line and the workbench alike.</summary>
internal static class ResultWriter
{
    /// <summary>
    /// Writes the tables, the report and, if it or the analysis asks for one, the workbook. A run that goes into the
    /// project's own results joins its history.
    /// </summary>
    /// <returns>Warnings about the user's files in the folder, and about the history.</returns>
    public static IReadOnlyList<Problem> Save(
        AnalysisResult result,
        string resultsFolder,
        bool withWorkbook,
        CancellationToken cancellation
    )
    {
        List<ResultFile> files = [HtmlReport.File(result.Finished)];
        if (withWorkbook || result.Finished.Analysis.WantsWorkbook)
        {
            files.Add(Workbook.File(result.Finished, cancellation));
        }

        var warnings = new ProblemList();
        warnings.AddRange(result.SaveWith(files, resultsFolder, cancellation));
        if (IsProjectsOwn(resultsFolder, result.ProjectFolder))
        {
            AddToHistory(result, warnings);
        }

        return warnings.All;
    }

    /// <summary>What the history keeps of a result's tables.</summary>
    public static RunSummary Summarise(IReadOnlyList<ResultTable> tables, string convergence)
    {
        AnswerTable? answer = null;
        if (Headline.Of(new ResultView(tables, convergence)) is { } headline)
        {
            string[][] rows = [.. headline.Rows.Select(row => row.ToArray())];
            answer = new AnswerTable(headline.Title, [.. headline.Headings], rows, headline.TextColumns);
        }

        return new RunSummary(StockTotals.Of(tables), answer);
    }

    private static bool IsProjectsOwn(string resultsFolder, string projectFolder)
    {
        string usual = Path.Combine(projectFolder, ResultFolder.UsualParent);
        return Path.GetRelativePath(usual, resultsFolder) == ".";
    }

    /// <summary>The results are saved by now, so a history that cannot be written is only worth a warning.</summary>
    private static void AddToHistory(AnalysisResult result, ProblemList warnings)
    {
        try
        {
            // The last pass of a run that failed answers no question.
            IReadOnlyList<ResultTable> tables = result.Finished.Tables;
            RunSummary summary = result.Convergence.Converged
                ? Summarise(tables, result.Convergence.Message)
                : new RunSummary(StockTotals.Of(tables), Answer: null);
            new ProjectHistory(result.ProjectFolder).AddRun(result.Finished, summary);
        }
        catch (IOException failure)
        {
            var place = new Place(Path.Combine(result.ProjectFolder, HistoryStore.FolderName));
            string message = $"this run is not in the history: {failure.Message.TrimEnd('.')}";
            warnings.Warning(ProblemCode.CannotWrite, place, message);
        }
    }
}
