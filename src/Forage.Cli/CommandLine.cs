using System.CommandLine;
using System.CommandLine.Parsing;
using Forage.Projects.Templates;

namespace Forage.Cli;

/// <summary>The commands and their arguments.</summary>
internal static class CommandLine
{
    public static ExitStatus Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        RunArguments Options() => new(terminal, cancellation);
        var root = new RootCommand("Forage: multispecies fish stock assessment.")
        {
            New(terminal),
            Check(terminal),
            Options().Run(),
            Import(terminal),
            DeriveCommand.Build(terminal),
            Open(terminal, cancellation),
            Options().Submit(),
            Options().Merge(),
        };
        root.Directives.Clear();
        ParseResult parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });

        // A mistyped option would otherwise be taken for the name of a project or an analysis.
        string[] faults =
        [
            .. parsed
                .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
                .Where(token =>
                    token.Type == TokenType.Argument
                    && token.Value is ['-', _, ..]
                    && !parsed.UnmatchedTokens.Contains(token.Value)
                )
                .Select(token => $"Unknown option '{token.Value}'."),
            .. parsed.Errors.Select(error => error.Message),
        ];
        if (faults.Length > 0)
        {
            string command = string.Concat(
                parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => $" {token.Value}")
            );
            terminal.Errors.WriteLine(
                $"{string.Join(Environment.NewLine, faults)}{Environment.NewLine}See 'forage{command} --help'."
            );
            return ExitStatus.BadUsage;
        }

        try
        {
            return (ExitStatus)
                parsed.Invoke(
                    new()
                    {
                        Output = terminal.Output,
                        Error = terminal.Errors,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    }
                );
        }
        catch (OperationCanceledException)
        {
            terminal.Errors.WriteLine("Interrupted. Earlier results are as they were.");
            return ExitStatus.Interrupted;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Errors.WriteLine($"error: {failure.Message}");
            return ExitStatus.BadInput;
        }
    }

    public static Argument<string> Folder(string name, string description)
    {
        var folder = new Argument<string>(name) { Description = description };
        folder.Validators.Add(RefuseEmpty);
        return folder;
    }

    public static void RefuseEmpty(SymbolResult result)
    {
        if (result.Tokens.Any(token => token.Value.Trim().Length == 0))
        {
            result.AddError("A path cannot be empty.");
        }
    }

    public static Argument<string> ProjectArgument() => Folder("PROJECT", "The folder that holds forage.toml.");

    public static Option<string[]> SetOption() =>
        new("--set")
        {
            Description =
                "Override a dotted key of forage.toml with a TOML value, as in species.menhaden.m1=0.5. May be repeated.",
            HelpName = "KEY=VALUE",
        };

    private static Command New(Terminal terminal)
    {
        Argument<string> folder = Folder("DIR", "A new or empty folder.");
        var example = new Option<string>("--example")
        {
            Description = $"Copy an example instead: {string.Join(", ", ProjectTemplates.Examples)}.",
            HelpName = "NAME",
        };
        var command = new Command("new", "Write a commented starter project.") { folder, example };
        command.SetAction(parsed =>
            (int)NewCommand.Run(parsed.GetRequiredValue(folder), parsed.GetValue(example), terminal)
        );
        return command;
    }

    private static Command Import(Terminal terminal)
    {
        Argument<string> source = Folder(
            "PATH",
            "A Lowestoft index file, a folder of SAM-named files, or an MSVPA_X2 SQL dump or CSV folder."
        );
        var output = new Option<string>("--out")
        {
            Description = "A new or empty folder for the project.",
            HelpName = "DIR",
            Required = true,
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
        output.Validators.Add(RefuseEmpty);
        var command = new Command("import", "Write a project from an existing assessment's files.")
        {
            source,
            output,
            name,
            run,
        };
        command.SetAction(parsed =>
            (int)
                ImportCommand.Run(
                    new(parsed.GetRequiredValue(source), parsed.GetValue(name), parsed.GetValue(run)),
                    parsed.GetRequiredValue(output),
                    terminal
                )
        );
        return command;
    }

    private static Command Open(Terminal terminal, CancellationToken cancellation)
    {
        Argument<string> project = Folder(
            "PROJECT",
            "The folder that holds forage.toml, or a new one to start a project in."
        );
        var port = new Option<ushort>("--port")
        {
            Description = "The port on 127.0.0.1; without it, any free one.",
            HelpName = "N",
        };
        var quiet = new Option<bool>("--no-browser") { Description = "Only print the address." };
        var command = new Command("open", "Edit, run and explore a project in the browser.") { project, port, quiet };
        command.SetAction(parsed =>
            (int)
                OpenCommand.Run(
                    parsed.GetRequiredValue(project),
                    parsed.GetValue(port),
                    !parsed.GetValue(quiet),
                    terminal,
                    cancellation
                )
        );
        return command;
    }

    private static Command Check(Terminal terminal)
    {
        (Argument<string> project, Option<string[]> set) = (ProjectArgument(), SetOption());
        var command = new Command("check", "List every problem in a project's inputs, without running it.")
        {
            project,
            set,
        };
        command.SetAction(parsed =>
            (int)new ProjectCommands(parsed.GetRequiredValue(project), parsed.GetValue(set) ?? [], terminal).Check()
        );
        return command;
    }
}
