using Forage.Data.Results;

namespace Forage.Projects.Derive;

/// <summary>A table that a project can use as it is, and a plot by which to judge it.</summary>
/// <param name="Table">The table. Its description is the method.</param>
/// <param name="Use">The line of <c>forage.toml</c> that uses it, given its file's name as TOML text.</param>
/// <param name="Axes">The titles of the plot's axes.</param>
/// <param name="Plot">Its points.</param>
internal sealed record Derived(ResultTable Table, Func<string, string> Use, PlotAxes Axes, PlotPoint[] Plot)
{
    /// <summary>
    /// The schema of a derived table. Its label columns follow the user's file, and its numbers keep that file's units,
    /// so the columns have only names.
    /// </summary>
    public static TableSchema Schema(string name, string method, IEnumerable<string> headings)
    {
        Column[] columns = [.. headings.Select(heading => new Column(heading, Unit: "", Description: ""))];
        return new TableSchema(name, method, columns);
    }
}

/// <summary>The titles of a plot's axes.</summary>
internal readonly record struct PlotAxes(string X, string Y);

/// <summary>A point of a derivation's plot. The series "Observed" is data, and any other a line.</summary>
internal readonly record struct PlotPoint(string Panel, string Series, Cell X, double Y);
