using Forage.Analyses.Core;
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
    /// <summary>
    /// Lists problems file by file, the errors last, with the paths as they are from the working folder.
    /// </summary>
    /// <param name="problems">The problems.</param>
    /// <param name="folder">The folder from which their files are named; empty for the working folder.</param>
    public void List(IEnumerable<Problem> problems, string folder)
    {
        IEnumerable<Problem> inOrder = problems
            .GroupBy(problem => (problem.IsError, problem.Place.File))
            .OrderBy(file => file.Key.IsError)
            .SelectMany(file => file.OrderBy(problem => problem.Place.Line));
        foreach (Problem problem in inOrder)
        {
            Place place = problem.Place;
            if (place != Place.CommandLine)
            {
                place = place with { File = Path.Combine(folder, place.File) };
            }

            Errors.WriteLine(problem with { Place = place });
        }
    }

    /// <summary>Lists the problems and says that the command goes no further.</summary>
    public ExitStatus Refuse(ProblemList problems, string folder, string consequence = "Nothing was written.")
    {
        List(problems.All, folder);
        string errors = Prose.Count(problems.All.Count(problem => problem.IsError), "error");
        Errors.WriteLine($"{errors}. {consequence}".TrimEnd());
        return ExitStatus.BadInput;
    }

    /// <summary>Says that a new project is ready.</summary>
    public void Announce(string folder)
    {
        string file = Path.Combine(folder, ProjectKeys.FileName);
        string asTyped = folder.Contains(' ', StringComparison.Ordinal) ? $"\"{folder}\"" : folder;
        Output.WriteLine($"Wrote {file} and its tables. Run it with: forage run {asTyped}");
    }

    /// <summary>Prints a table in aligned columns: text to the left, and numbers to the right.</summary>
    public void Show(TextTable table)
    {
        string[][] rows =
        [
            [.. table.Headings],
            .. table.Rows.Select(row => row.ToArray()),
        ];
        int[] widths = [.. table.Headings.Select((_, column) => rows.Max(row => row[column].Length))];
        string Aligned(string cell, int column) =>
            column < table.TextColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);

        Output.WriteLine($"  {table.Title}");
        foreach (string[] row in rows)
        {
            Output.WriteLine("  " + string.Join("  ", row.Select(Aligned)).TrimEnd());
        }
    }

    /// <summary>
    /// Does some work, with a spinner and the work's own account of its progress if a person is watching.
    /// </summary>
    public T WithProgress<T>(string task, Func<IProgress<string>?, T> work) =>
        IsInteractive ? Spin(task, work) : work(null);

    private static T Spin<T>(string task, Func<IProgress<string>?, T> work)
    {
        T Watched(StatusContext status) =>
            work(new ImmediateProgress(step => status.Status(Markup.Escape($"{task}: {step}"))));

        return AnsiConsole.Status().Start(Markup.Escape(task), Watched);
    }
}
