using System.CommandLine;
using System.CommandLine.Parsing;

namespace Forage.Cli;

/// <summary>Reads the arguments, and hands them to the command that they name.</summary>
internal static class CommandLine
{
    public static ExitStatus Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        RootCommand root = Commands(terminal, cancellation);
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        string[] faults = [.. UnknownOptions(parsed), .. parsed.Errors.Select(error => error.Message)];
        if (faults.Length > 0)
        {
            return RefuseUsage(parsed, faults, terminal);
        }

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Errors,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        try
        {
            return (ExitStatus)parsed.Invoke(invocation);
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

    private static RootCommand Commands(Terminal terminal, CancellationToken cancellation)
    {
        var root = new RootCommand("Forage: multispecies fish stock assessment.")
        {
            NewCommand.Build(terminal),
            CheckCommand.Build(terminal, cancellation),
            new RunCommands(terminal, cancellation).Run(),
            ImportCommand.Build(terminal),
            DeriveCommand.Build(terminal),
            OpenCommand.Build(terminal, cancellation),
            new RunCommands(terminal, cancellation).Submit(),
            new RunCommands(terminal, cancellation).Merge(),
        };
        root.Directives.Clear();
        return root;
    }

    /// <summary>A mistyped option would otherwise be taken for the name of a project or an analysis.</summary>
    private static IEnumerable<string> UnknownOptions(ParseResult parsed)
    {
        foreach (Token token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            bool looksLikeOption = token.Value.Length > 1 && token.Value[0] == '-';
            bool isReportedAlready = parsed.UnmatchedTokens.Contains(token.Value);
            if (token.Type == TokenType.Argument && looksLikeOption && !isReportedAlready)
            {
                yield return $"Unknown option '{token.Value}'.";
            }
        }
    }

    private static ExitStatus RefuseUsage(ParseResult parsed, string[] faults, Terminal terminal)
    {
        foreach (string fault in faults)
        {
            terminal.Errors.WriteLine(fault);
        }

        IEnumerable<string> commands = parsed
            .Tokens.Where(token => token.Type == TokenType.Command)
            .Select(token => token.Value);
        terminal.Errors.WriteLine($"See '{string.Join(' ', commands.Prepend("forage"))} --help'.");
        return ExitStatus.BadUsage;
    }
}
