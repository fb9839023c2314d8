using Forage.Projects.Analyses;
using Forage.Projects.Results;

namespace Forage.Reports;

/// <summary>Runs an analysis and saves all that goes with it, for the command line and the workbench alike.</summary>
internal static class ResultWriter
{
    public static AnalysisResult RunAndSave(Analysis analysis, ResultFolder target, bool workbook, RunControl control)
    {
        AnalysisResult result = analysis.Run(control);
        control.Progress?.Invoke("writing results");
        target.Save(
            result,
            workbook || analysis.WantsWorkbook
                ? [HtmlReport.File(result), Workbook.File(result, control.Cancellation)]
                : [HtmlReport.File(result)],
            control
        );
        return result;
    }
}
