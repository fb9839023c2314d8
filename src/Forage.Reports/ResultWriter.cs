using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Projects;

namespace Forage.Reports;

/// <summary>Saves a result with its report, for the command line and the workbench alike.</summary>
internal static class ResultWriter
{
    /// <summary>Writes the tables, the report and, if it or the analysis asks for one, the workbook.</summary>
    /// <returns>Warnings about the user's files in the folder.</returns>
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

        return result.SaveWith(files, resultsFolder, cancellation);
    }
}
