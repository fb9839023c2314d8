using System.CommandLine;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Projects.Derive;
using Forage.Projects.Editing;
using Forage.Reports;

namespace Forage.Cli;

/// <summary><c>forage derive</c>: a command for each derivation, with an option for each of its keys.</summary>
internal static class DeriveCommand
{
    private const int MostRowsShown = 30;

    public static Command Build(Terminal terminal)
    {
        var derive = new Command("derive", "Work out feeding and growth parameters from field data.");
        foreach (Derivation derivation in Derivation.All)
        {
            derive.Add(Build(derivation, terminal));
        }

        return derive;
    }

    private static Command Build(Derivation derivation, Terminal terminal)
    {
        Argument<string> file = SharedArguments.PathArgument("FILE", derivation.Columns);
        var output = new Option<string>("--out")
        {
            Description = "The CSV file to write. A report of the same name goes beside it.",
            HelpName = "FILE",
            Required = true,
        };
        var force = new Option<bool>("--force") { Description = "Replace those two files if they exist." };
        var command = new Command(derivation.Name, derivation.Help) { file, output, force };
        Key[] keys = derivation.Keys;
        Option[] options = [.. keys.Select(OptionFor)];
        foreach (Option option in options)
        {
            command.Add(option);
        }

        command.SetAction(parsed =>
        {
            List<(Key Key, string Text)> given = [(SourceKeys.File, parsed.GetRequiredValue(file))];
            foreach ((Key key, Option option) in keys.Zip(options))
            {
                if (TextOf(option, parsed) is { } text)
                {
                    given.Add((key, text));
                }
            }

            return (int)Run(derivation, given, parsed.GetRequiredValue(output), parsed.GetValue(force), terminal);
        });
        return command;
    }

    private static Option OptionFor(Key key)
    {
        if (key is FlagKey)
        {
            return new Option<bool>($"--{key.Name}") { Description = key.Help };
        }

        return new Option<string>($"--{key.Name}")
        {
            Description = key.Help,
            Required = key.Required,
            HelpName = key is ChoiceKey choice ? string.Join('|', choice.Choices) : null,
        };
    }

    /// <summary>What was typed for an option; null if it was not given.</summary>
    private static string? TextOf(Option option, ParseResult parsed)
    {
        if (option is Option<bool> flag)
        {
            return parsed.GetValue(flag) ? "true" : null;
        }

        return parsed.GetValue((Option<string>)option);
    }

    private static ExitStatus Run(
        Derivation derivation,
        List<(Key Key, string Text)> given,
        string output,
        bool force,
        Terminal terminal
    )
    {
        if (!output.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            terminal.Errors.WriteLine("--out takes the name of a file that ends in .csv.");
            return ExitStatus.BadUsage;
        }

        var problems = new ProblemList();
        string report = Path.ChangeExtension(output, ".html");
        string[] inputs = [.. given.Select(option => option.Text).Where(File.Exists)];
        CheckTarget(output, inputs, force, problems);
        CheckTarget(report, inputs, force, problems);
        Derived? derived = derivation.Run(new InputFiles(""), given, problems);
        if (derived is null)
        {
            return terminal.Refuse(problems, folder: "");
        }

        string source = $"From {Path.GetFileName(given[0].Text)}";
        ResultFile page = HtmlReport.File(
            derivation.Help.TrimEnd('.'),
            source,
            DerivationReport.Blocks(derived, output, problems.All)
        );
        Save([
            Change(report, page.Write),
            Change(output, stream => CsvWriter.Write(derived.Table, stream, CancellationToken.None)),
        ]);

        terminal.List(problems.All, folder: "");
        TextTable table = DerivationReport.Table(derived);
        terminal.Show(table with { Rows = table.Rows.Take(MostRowsShown) });
        terminal.Output.WriteLine($"Wrote {output} and {report}. In forage.toml:");
        terminal.Output.WriteLine(DerivationReport.Use(derived, output));
        return ExitStatus.Done;
    }

    private static void CheckTarget(string target, string[] inputs, bool force, ProblemList problems)
    {
        if (!File.Exists(target))
        {
            return;
        }

        if (inputs.Select(Path.GetFullPath).Contains(Path.GetFullPath(target), StringComparer.OrdinalIgnoreCase))
        {
            problems.Error(ProblemCode.CannotWrite, new Place(target), "it is an input, which would be lost");
        }
        else if (!force)
        {
            problems.Error(ProblemCode.CannotWrite, new Place(target), "it exists; give --force to replace it");
        }
    }

    private static FileChange Change(string path, Action<Stream> write)
    {
        using var contents = new MemoryStream();
        write(contents);
        string? presentHash = File.Exists(path) ? new InputFile(path, SharedFile.ReadAllBytes(path)).Sha256 : null;
        return new FileChange(Path.GetFullPath(path), contents.ToArray(), presentHash);
    }

    private static void Save(FileChange[] changes)
    {
        if (ProjectSaver.Save("", changes) is [var changed, ..])
        {
            throw new IOException($"{changed} changed meanwhile, so nothing was written");
        }
    }
}
