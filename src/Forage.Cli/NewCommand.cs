using System.CommandLine;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Projects.Templates;

namespace Forage.Cli;

/// <summary><c>forage new</c>.</summary>
internal static class NewCommand
{
    public static Command Build(Terminal terminal)
    {
        Argument<string> folder = SharedArguments.PathArgument("DIR", "A new or empty folder.");
        var example = new Option<string>("--example")
        {
            Description = $"Copy an example instead: {string.Join(", ", ProjectTemplates.Examples)}.",
            HelpName = "NAME",
        };
        var command = new Command("new", "Write a commented starter project.") { folder, example };
        command.SetAction(parsed => (int)Run(parsed.GetRequiredValue(folder), parsed.GetValue(example), terminal));
        return command;
    }

    private static ExitStatus Run(string folder, string? example, Terminal terminal)
    {
        if (example is not null && !ProjectTemplates.Examples.Contains(example))
        {
            string suggestion = Names.Suggest(example, ProjectTemplates.Examples);
            terminal.Errors.WriteLine($"There is no example {Names.Quote(example)}{suggestion}");
            return ExitStatus.BadUsage;
        }

        var problems = new ProblemList();
        if (!NewProject.Write(folder, ProjectTemplates.Files(example), problems))
        {
            return terminal.Refuse(problems, folder: "");
        }

        terminal.Announce(folder);
        return ExitStatus.Done;
    }
}
