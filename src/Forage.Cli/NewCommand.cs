using Forage.Projects;
using Forage.Projects.Templates;

namespace Forage.Cli;

/// <summary><c>forage new</c>.</summary>
internal static class NewCommand
{
    public static ExitStatus Run(string folder, string? example, Terminal terminal)
    {
        if (example is not null && !ProjectTemplates.Examples.Contains(example))
        {
            terminal.Errors.WriteLine($"There is no example {Names.Quote(example)}{Names.Suggest(example, ProjectTemplates.Examples)}");
            return ExitStatus.BadUsage;
        }

        var problems = new Problems();
        if (!NewProject.Write(folder, ProjectTemplates.Files(example), problems))
        {
            return terminal.Refuse(problems, "");
        }

        terminal.Output.WriteLine($"Wrote {Path.Combine(folder, "forage.toml")} and its tables. Run it with: forage run {(folder.Contains(' ', StringComparison.Ordinal) ? $"\"{folder}\"" : folder)}");
        return ExitStatus.Done;
    }
}
