using System.CommandLine;

namespace Forage.Cli;

/// <summary><c>forage check</c>.</summary>
internal static class CheckCommand
{
    public static Command Build(Terminal terminal, CancellationToken cancellation)
    {
        Argument<string> project = SharedArguments.ProjectArgument();
        Option<string[]> set = SharedArguments.SetOption();
        var command = new Command("check", "List every problem in a project's inputs, without running it.")
        {
            project,
            set,
        };
        command.SetAction(parsed =>
        {
            var commands = new ProjectCommands(parsed.GetRequiredValue(project), parsed.GetValue(set) ?? [], terminal);
            return (int)commands.Check(cancellation);
        });
        return command;
    }
}
