using Forage.Data.Problems;
using Forage.Projects.Import;
using Forage.Projects.Opening;
using Forage.Projects.Running;
using Forage.Projects.Templates;

namespace Forage.Cli;

/// <summary><c>forage import</c>.</summary>
internal static class ImportCommand
{
    public static ExitStatus Run(ImportRequest request, string folder, Terminal terminal)
    {
        var problems = new ProblemList();
        if (Importer.Import(request, problems) is not { } draft || !NewProject.Write(folder, draft.Files, problems))
        {
            return terminal.Refuse(problems, "");
        }

        terminal.List(problems.All, "");

        // What the source lacks is easier to mend in the project than in the old files, so it is written all the same.
        var remaining = new ProblemList();
        if (ProjectReader.Open(folder, [], remaining) is { } project)
        {
            foreach (string analysis in project.AnalysisNames)
            {
                PreparedAnalysis.Prepare(project, analysis, remaining);
            }
        }

        if (remaining.HasErrors)
        {
            terminal.List(remaining.All.Where(problem => problem.IsError), folder);
            terminal.Errors.WriteLine(
                $"Wrote {Path.Combine(folder, "forage.toml")} and its tables, but it cannot run until these errors are mended there."
            );
            return ExitStatus.BadInput;
        }

        terminal.Announce(folder);
        return ExitStatus.Done;
    }
}
