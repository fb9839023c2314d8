using Forage.Data;
using Forage.Data.Problems;
using Forage.Projects.Templates;

namespace Forage.Cli;

/// <summary><c>forage new</c>.</summary>
internal static class NewCommand
{
    public static ExitStatus Run(string folder, string? example, Terminal terminal)
    {
        if (example is not null && !ProjectTemplates.Examples.Contains(example))
        {
            terminal.Errors.WriteLine(
                $"There is no example {Names.Quote(example)}{Names.Suggest(example, ProjectTemplates.Examples)}"
            );
            return ExitStatus.BadUsage;
        }

        var problems = new ProblemList();
        if (!NewProject.Write(folder, ProjectTemplates.Files(example), problems))
        {
            return terminal.Refuse(problems, "");
        }

        terminal.Announce(folder);
        return ExitStatus.Done;
    }
}
