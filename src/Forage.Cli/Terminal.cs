using Forage.Data.Problems;
using Forage.Models;
using Forage.Projects.Running;
using Forage.Reports;
using Spectre.Console;

namespace Forage.Cli;

/// <summary>
/// Where a command speaks: results to the output, problems to the error stream, and progress only to a person.
/// </summary>
internal sealed record Terminal(TextWriter Output, TextWriter Errors, bool IsInteractive)
{
    /// <summary>Lists problems file by file, with the paths as they are from the working folder.</summary>
    public void List(IEnumerable<Problem> problems, string folder)
    {
        foreach (
            Problem problem in problems
                .GroupBy(problem => (problem.IsError, problem.Place.File))
                .OrderBy(file => file.Key.IsError)
                .SelectMany(file => file.OrderBy(one => one.Place.Line))
        )
        {
            Errors.WriteLine(
                problem.Place == Place.CommandLine
                    ? problem
                    : problem with
                    {
                        Place = problem.Place with { File = Path.Combine(folder, problem.Place.File) },
                    }
            );
        }
    }

    /// <summary>Lists the problems and says that the command goes no further.</summary>
    public ExitStatus Refuse(ProblemList problems, string folder, string consequence = "Nothing was written.")
    {
        List(problems.All, folder);
        Errors.WriteLine(
            $"{Prose.Count(problems.All.Count(problem => problem.IsError), "error")}. {consequence}".TrimEnd()
        );
        return ExitStatus.BadInput;
    }

    /// <summary>Says that a new project is ready.</summary>
    public void Announce(string folder) =>
        Output.WriteLine(
            $"Wrote {Path.Combine(folder, "forage.toml")} and its tables. Run it with: forage run {(folder.Contains(' ', StringComparison.Ordinal) ? $"\"{folder}\"" : folder)}"
        );

    public void Show(TextTable table)
    {
        string[][] rows =
        [
            [.. table.Headings],
            .. table.Rows.Select(row => row.ToArray()),
        ];
        int[] widths = [.. table.Headings.Select((_, column) => rows.Max(row => row[column].Length))];
        Output.WriteLine($"  {table.Title}");
        foreach (string[] row in rows)
        {
            Output.WriteLine(
                "  "
                    + string.Join(
                            "  ",
                            row.Select(
                                (cell, column) =>
                                    column < table.TextColumns
                                        ? cell.PadRight(widths[column])
                                        : cell.PadLeft(widths[column])
                            )
                        )
                        .TrimEnd()
            );
        }
    }

    /// <summary>
    /// Does some work, with a spinner and the work's own account of its progress if a person is watching.
    /// </summary>
    public T WithProgress<T>(string task, Func<IProgress<string>?, T> work) =>
        IsInteractive ? Spin(task, work) : work(null);

    private static T Spin<T>(string task, Func<IProgress<string>?, T> work) =>
        AnsiConsole
            .Status()
            .Start(Markup.Escape(task), status =>
                work(new ImmediateProgress(step => status.Status(Markup.Escape($"{task}: {step}"))))
            );
}
