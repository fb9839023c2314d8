using System.CommandLine;
using System.CommandLine.Parsing;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Models;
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
            "A Lowestoft index file, a folder of Lowestoft or SAM files, or an MSVPA_X2 SQL dump or CSV folder."
        );
        Option<string> output = SharedArguments.OutputOption("A new or empty folder for the project.");
        var into = new Option<string>("--into")
        {
            Description = "An existing project to add the stock to, in place of --out.",
            HelpName = "PROJECT",
        };
        var tuning = new Option<string[]>("--tuning")
        {
            Description = "The Lowestoft tuning file to read, where there are several. May be repeated.",
            HelpName = "FILE",
        };
        var configuration = new Option<string>("--config")
        {
            Description = "SAM's configuration for the state-space model; without it, model.cfg beside the data.",
            HelpName = "FILE",
        };
        var discards = new Option<bool>("--discards")
        {
            Description = "Take the landings plus the discards as the catch of a Lowestoft stock.",
        };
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
            into,
            name,
            tuning,
            configuration,
            discards,
            run,
        };
        command.Validators.Add(result =>
        {
            bool hasOutput = result.GetResult(output) is not null;
            bool hasHost = result.GetResult(into) is not null;
            if (hasOutput == hasHost)
            {
                result.AddError("Give either --out DIR, for a new project, or --into PROJECT, to add to one.");
            }

            Option[] paths = [into, tuning, configuration];
            IEnumerable<Token> tokens = paths.SelectMany(option => result.GetResult(option)?.Tokens ?? []);
            if (tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            {
                result.AddError("A path cannot be empty.");
            }
        });
        command.SetAction(parsed =>
        {
            var request = new ImportRequest(
                parsed.GetRequiredValue(source),
                parsed.GetValue(name),
                parsed.GetValue(run)
            )
            {
                TuningFiles = parsed.GetValue(tuning) ?? [],
                Configuration = parsed.GetValue(configuration),
                AddsDiscards = parsed.GetValue(discards),
            };
            string? host = parsed.GetValue(into);
            ExitStatus status = host is null
                ? WriteProject(request, parsed.GetRequiredValue(output), terminal)
                : AddToProject(request, host, terminal);
            return (int)status;
        });
        return command;
    }

    private static ExitStatus WriteProject(ImportRequest request, string folder, Terminal terminal)
    {
        var problems = new ProblemList();
        ProjectDraft? draft = Importer.Import(request, problems);
        if (draft is null || !NewProject.Write(folder, draft.Files, problems))
        {
            return Refuse(problems, terminal);
        }

        ListAssumptions(draft, problems, terminal);

        // What the source lacks is easier to mend in the project than in the old files, so it is written all the same.
        Problem[] errors = [.. ProblemsOf(folder).Where(problem => problem.IsError).Select(problem => problem.Source)];
        if (errors.Length > 0)
        {
            terminal.List(RepeatedErrors.Cap(errors), folder);
            terminal.Errors.WriteLine(
                $"Wrote {Path.Combine(folder, ProjectKeys.FileName)} and its tables, "
                    + "but it cannot run until these errors are mended there."
            );
            return ExitStatus.BadInput;
        }

        terminal.Announce(folder);
        return ExitStatus.Done;
    }

    private static ExitStatus AddToProject(ImportRequest request, string project, Terminal terminal)
    {
        var problems = new ProblemList();
        HostProject? host = HostProject.Open(project, problems);
        ProjectDraft? draft = host is null ? null : Importer.Import(request with { Host = host }, problems);
        if (host is null || draft is null)
        {
            return Refuse(problems, terminal);
        }

        var addition = new ProjectAddition(host, draft, problems);
        if (!addition.Save())
        {
            return Refuse(problems, terminal);
        }

        ListAssumptions(draft, problems, terminal);
        if (addition.Excluding.Count > 0)
        {
            terminal.Output.WriteLine(
                $"So that they run as before, these analyses now have {addition.StockName} in their exclude: "
                    + $"{Prose.Some(addition.Excluding)}."
            );
        }

        string asTyped = project.Contains(' ', StringComparison.Ordinal) ? $"\"{project}\"" : project;
        terminal.Output.WriteLine(
            $"Added {addition.StockName} to {host.Place}. Run it with: forage run {asTyped} {draft.DefaultAnalysis}"
        );
        return ExitStatus.Done;
    }

    private static void ListAssumptions(ProjectDraft draft, ProblemList problems, Terminal terminal)
    {
        terminal.List(problems.All, folder: "");
        foreach (string assumption in draft.StandingAssumptions)
        {
            terminal.Output.WriteLine(assumption);
        }
    }

    private static ExitStatus Refuse(ProblemList problems, Terminal terminal)
    {
        var capped = new ProblemList();
        capped.AddRange(RepeatedErrors.Cap(problems.All));
        return terminal.Refuse(capped, folder: "");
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
