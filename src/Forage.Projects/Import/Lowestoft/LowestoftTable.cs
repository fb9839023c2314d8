using Forage.Data;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>A Lowestoft data file: one quantity by year and age, with NaN where it is missing.</summary>
internal sealed record LowestoftTable(string Path, string Title, YearAgeTable Values)
{
    /// <summary>NaN outside the table.</summary>
    public double this[int year, int age] =>
        Values.Years.Contains(year) && Values.Ages.Contains(age) ? Values[year, age] : double.NaN;

    /// <summary>The content code on a file's second line; null if it is no data file.</summary>
    public static int? ContentCode(string path) =>
        SourceFiles.Peek(path) is [_, var second, ..]
        && LowestoftLines.Words(second) is [var sex, var code, ..]
        && LowestoftLines.Value(sex) < 100
        && LowestoftLines.Value(code) is { } number
            ? (int)number
            : null;

    /// <summary>Null, with an error, if the file is not a data file.</summary>
    public static LowestoftTable? Read(string path, SourceFiles source)
    {
        if (source.Text(path) is not { } text)
        {
            return null;
        }

        var lines = new LowestoftLines(path, text, source.Problems);
        if (
            lines.Take(2, "the sex and content codes") is null
            || lines.TakeRange("year", 0, 9999, Limits.Years) is not { } years
            || lines.TakeRange("age", 0, Limits.OldestAge, Limits.OldestAge + 1) is not { } ages
            || lines.Take(1, "the layout code") is not ([var layout], _)
        )
        {
            return null;
        }

        if (layout is not (1 or 2 or 3 or 5))
        {
            source.Problems.Error(
                lines.Place,
                $"the layout code is {Prose.Number(layout)}, but must be 1 (by year and age), 2 (by age), 3 (one number) or 5 (by year)"
            );
            return null;
        }

        bool byYear = layout is 1 or 5,
            byAge = layout is 1 or 2;
        int columns = byAge ? ages.Count : 1;
        if (
            lines.TakeRows(byYear ? years.Select(year => $"the row of {year}") : ["the row of values"], columns)
            is not { } rows
        )
        {
            return null;
        }

        if (lines.TakeSpareRows(columns) is [var first, ..] spare)
        {
            string advice =
                byYear ? $"if they are later years, change the years {years} in the header"
                : Array.TrueForAll(spare, row => row.Values.SequenceEqual(rows[0])) ? "they repeat the first"
                : $"they DIFFER from the first; if they are years, change the layout code to {(byAge ? 1 : 5)}";
            source.Problems.Warning(
                first.Place,
                $"not read: {Prose.Count(spare.Length, "row")} beyond what the header declares; {advice}"
            );
        }

        if (lines.TakeText() is { } note)
        {
            source.Problems.Warning(lines.Place, $"not read: the text after the table, from {Names.Quote(note)}");
        }

        return new(
            path,
            lines.Title,
            new(years, ages, (year, age) => rows[byYear ? year - years.First : 0][byAge ? age - ages.First : 0])
        );
    }
}
