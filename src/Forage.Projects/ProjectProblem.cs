using Forage.Data.Problems;

namespace Forage.Projects;

/// <summary>An error, which stops a run, or a warning, which goes with its results.</summary>
public sealed class ProjectProblem
{
    private ProjectProblem(Problem source) => Source = source;

    /// <summary>Whether it stops a run.</summary>
    public bool IsError => Source.IsError;

    /// <summary>Its kind, such as <c>unknown-key</c> or <c>missing-data</c>. Later releases may add kinds.</summary>
    public string Code => Source.CodeName;

    /// <summary>The names that lead to the key at fault, such as species, cod, m1; empty if no one key is.</summary>
    public IReadOnlyList<string> Key => Source.Key.Names;

    /// <summary>The file, with its path from the project's folder; <c>--set</c> for an override.</summary>
    public string File => Source.Place.File;

    /// <summary>The line, or the row of a sheet, from 1; 0 for the file as a whole.</summary>
    public int Line => Source.Place.Line;

    /// <summary>The cell of a table, as in <c>C5</c> or <c>catch!C5</c>; null if no one cell is at fault.</summary>
    public string? Cell => Source.Cell?.ToString();

    /// <summary>The cause, and the remedy where there is one. It is for people, and its wording may change.</summary>
    public string Message => Source.Message;

    internal Problem Source { get; }

    /// <summary>The problem as the command line shows it.</summary>
    public override string ToString() => Source.ToString();

    internal static ProjectProblem[] Of(IEnumerable<Problem> problems) =>
        [.. problems.Select(problem => new ProjectProblem(problem))];
}
