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
            Argument<string> file = CommandLine.Folder("FILE", derivation.Columns);
            var output = new Option<string>("--out")
            {
                Description = "The CSV file to write. A report of the same name goes beside it.",
                HelpName = "FILE",
                Required = true,
            };
            var force = new Option<bool>("--force") { Description = "Replace those two files if they exist." };
            (Key Key, Option Option)[] options = Array.ConvertAll(derivation.Keys, key => (
                    key,
                    key is FlagKey
                        ? (Option)new Option<bool>($"--{key.Name}") { Description = key.Help }
                        : new Option<string>($"--{key.Name}")
                        {
                            Description = key.Help,
                            Required = key.Required,
                            HelpName = key is ChoiceKey choice ? string.Join('|', choice.Choices) : null,
                        }
                ));
            var command = new Command(derivation.Name, derivation.Help) { file, output, force };
            Array.ForEach(options, one => command.Add(one.Option));
            command.SetAction(parsed =>
                (int)Run(
                    derivation,
                    [
                        (SourceKeys.File, parsed.GetRequiredValue(file)),
                        .. from one in options
                        let text = one.Option is Option<bool> flag
                            ? (parsed.GetValue(flag) ? "true" : null)
                            : parsed.GetValue((Option<string>)one.Option)
                        where text is not null
                        select (one.Key, text),
                    ],
                    parsed.GetRequiredValue(output),
                    parsed.GetValue(force),
                    terminal
                )
            );
            derive.Add(command);
        }

        return derive;
    }

    private static ExitStatus Run(
        Derivation derivation,
        (Key Key, string Text)[] given,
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
        foreach (string target in ((string[])[output, report]).Where(File.Exists))
        {
            bool isInput = Array.Exists(given, one =>
                File.Exists(one.Text)
                && Path.GetFullPath(one.Text).Equals(Path.GetFullPath(target), StringComparison.OrdinalIgnoreCase)
            );
            if (isInput || !force)
            {
                problems.Error(
                    new(target),
                    isInput ? "it is an input, which would be lost" : "it exists; give --force to replace it"
                );
            }
        }

        if (derivation.Run(new(""), given, problems) is not { } derived)
        {
            return terminal.Refuse(problems, "");
        }

        FileChange Change(string path, ResultFile contents)
        {
            using var bytes = new MemoryStream();
            contents.Write(bytes);
            return new(
                Path.GetFullPath(path),
                bytes.ToArray(),
                File.Exists(path) ? new InputFile(path, File.ReadAllBytes(path)).Sha256 : null
            );
        }

        ResultFile page = HtmlReport.File(
            derivation.Help.TrimEnd('.'),
            $"From {Path.GetFileName(given[0].Text)}",
            DerivationReport.Blocks(derived, output, problems.All)
        );
        if (
            ProjectSaver.Save(
                "",
                [
                    Change(report, page),
                    Change(output, new("", stream => CsvWriter.Write(derived.Table, stream, CancellationToken.None))),
                ]
            )
            is [var changed, ..]
        )
        {
            throw new IOException($"{changed} changed meanwhile, so nothing was written");
        }

        terminal.List(problems.All, "");
        TextTable table = DerivationReport.Table(derived);
        terminal.Show(table with { Rows = table.Rows.Take(MostRowsShown) });
        terminal.Output.WriteLine(
            $"Wrote {output} and {report}. In forage.toml:{Environment.NewLine}{DerivationReport.Use(derived, output)}"
        );
        return ExitStatus.Done;
    }
}
