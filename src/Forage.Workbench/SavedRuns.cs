using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Projects.Saving;
using Forage.Reports;
using Forage.Reports.Views;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>Reads saved results, with the names and colours that the saved project now gives its species.</summary>
internal sealed class SavedRuns(Workspace workspace)
{
    public SavedResult Read(string analysis) =>
        workspace.ResultOf(analysis)
        ?? throw new RefusalException($"{Names.Quote(analysis)} has not been run.", StatusCodes.Status404NotFound);

    public ResultView TablesOf(string analysis) => Of([analysis])[0].Tables;

    /// <summary>Each analysis once, in the order given.</summary>
    public NamedRun[] Of(IEnumerable<string> analyses)
    {
        ProjectSettings? project = workspace.ReadDraft(request: [], new ProblemList());
        SpeciesLegend? legend = project is null ? null : SpeciesLegend.Of(project.Root);
        List<NamedRun> runs = [];
        foreach (string analysis in analyses.Distinct())
        {
            SavedResult saved = Read(analysis);
            var tables = new ResultView(saved.Tables, saved.Message, legend);
            runs.Add(new NamedRun(analysis, tables) { Converged = saved.Converged });
        }

        return [.. runs];
    }
}
