using System.CommandLine;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Projects;
using Forage.Projects.Import;
using Forage.Projects.Templates;

namespace Forage.Cli;

/// <summary><c>forage import</c>.</summary>
internal static class ImportCommand
{
    public static Command Build(Terminal terminal)
    {
        Argument<string> source = SharedArguments.PathArgument(
            "PATH",
            "A Lowestoft index file, a folder of SAM-named files, or an MSVPA_X2 SQL dump or CSV folder."
        );
        Option<string> output = SharedArguments.OutputOption("A new or empty folder for the project.");
        output.Required = true;
        var name = new Option<string>("--name")
        {
            Description = "The name of a Lowestoft stock; without it, that of its folder.",
            HelpName = "SPECIES",
        };
        var run = new Option<string>("--run")
        {
            Description = "Which multispecies run of an MSVPA_X2 database to import; without it, the first.",
            HelpName = "NAME",
        };
        var command = new Command("import", "Write a project from an existing assessment's files.")
        {
            source,
            output,
            name,
            run,
        };
        command.SetAction(parsed =>
        {
            var request = new ImportRequest(
                parsed.GetRequiredValue(source),
                parsed.GetValue(name),
                parsed.GetValue(run)
            );
            return (int)Run(request, parsed.GetRequiredValue(output), terminal);
        });
        return command;
    }

    private static ExitStatus Run(ImportRequest request, string folder, Terminal terminal)
    {
        var problems = new ProblemList();
        ProjectDraft? draft = Importer.Import(request, problems);
        if (draft is null || !NewProject.Write(folder, draft.Files, problems))
        {
            return terminal.Refuse(problems, folder: "");
        }

        terminal.List(problems.All, folder: "");

        // What the source lacks is easier to mend in the project than in the old files, so it is written all the same.
        Problem[] errors = [.. ProblemsOf(folder).Where(problem => problem.IsError).Select(problem => problem.Source)];
        if (errors.Length > 0)
        {
            terminal.List(errors, folder);
            terminal.Errors.WriteLine(
                $"Wrote {Path.Combine(folder, ProjectKeys.FileName)} and its tables, "
                    + "but it cannot run until these errors are mended there."
            );
            return ExitStatus.BadInput;
        }

        terminal.Announce(folder);
        return ExitStatus.Done;
    }

    private static IReadOnlyList<ProjectProblem> ProblemsOf(string folder)
    {
        try
        {
            return Project.Open(folder).Check();
        }
        catch (ProjectException refusal)
        {
            return refusal.Problems;
        }
    }
}
