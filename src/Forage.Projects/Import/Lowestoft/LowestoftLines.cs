using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// A Lowestoft file, read line by line: meaning comes from a line's position, and reading the file as one stream of
/// numbers would shift a table that has a spare value.
/// </summary>
internal sealed class LowestoftLines(string path, string text, ProblemList problems)
{
    private readonly string[] lines = text.Split('\n');

    /// <summary>The line last read, from 0. The title is line 0, and may be blank.</summary>
    private int at;

    public string Title => Unquote(lines[0]);

    public Place Place => new(path, at + 1);

    /// <summary>The words of the next line that is not blank, without moving to it; null at the end.</summary>
    public string[]? Next => NextIndex is { } index ? Words(lines[index]) : null;

    private int? NextIndex =>
        Array.FindIndex(lines, at + 1, line => Words(line).Length > 0) is >= 0 and int index ? index : null;

    /// <summary>The words of a line, up to any # comment.</summary>
    public static string[] Words(string line) =>
        line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// A value, with NaN for NA; null for anything else. A comma could be a decimal mark or a separator, so it is never
    /// read.
    /// </summary>
    public static double? Value(string word) =>
        word.Equals("NA", StringComparison.OrdinalIgnoreCase) || word == "NaN" ? double.NaN
        : word.Contains(',', StringComparison.Ordinal) ? null
        : NumberText.Parse(word.Replace('D', 'E').Replace('d', 'e'), '.');

    public static bool AreValues(string[]? words, int atLeast) =>
        words?.Length >= atLeast && Array.TrueForAll(words, word => Value(word) is not null);

    /// <summary>The next line that is not blank, as text; null at the end.</summary>
    public string? TakeText()
    {
        if (NextIndex is not { } index)
        {
            return null;
        }

        at = index;
        return Unquote(lines[at]);
    }

    /// <summary>
    /// The first values of the next line, and whether more follow them; null, with an error, if there are too few.
    /// </summary>
    public (double[] Values, bool More)? Take(int count, string what)
    {
        if (TakeText() is null)
        {
            problems.Error(Place, $"the file ends before {what}");
            return null;
        }

        string[] words = Words(lines[at]);
        double?[] values = [.. words.Select(Value)];
        int bad = Array.FindIndex(values, value => value is null),
            good = bad < 0 ? values.Length : bad;
        if (good < count)
        {
            problems.Error(
                Place,
                $"expected {what}: {Prose.Count(count, "number")}, but "
                    + (bad < 0 ? $"the line has {good}" : $"value {bad + 1} is {Names.Quote(words[bad])}")
            );
            return null;
        }

        return ([.. values.Take(count).Select(value => value!.Value)], good > count);
    }

    /// <summary>A line that holds a first and a last year or age; null, with an error, if it does not.</summary>
    public InclusiveRange? TakeRange(string noun, int least, int most, int longest)
    {
        if (Take(2, $"the first and last {noun}") is not ([var first, var last], _))
        {
            return null;
        }

        if (
            !double.IsInteger(first)
            || !double.IsInteger(last)
            || first < least
            || last > most
            || last < first
            || last - first >= longest
        )
        {
            problems.Error(
                Place,
                $"expected the first and last {noun}, in rising order and within the limits, not {Prose.Number(first)} and {Prose.Number(last)}"
            );
            return null;
        }

        return new((int)first, (int)last);
    }

    /// <summary>
    /// Rows of values, with a warning for spare ones. -1 and NA are missing; null, with an error, for a row that is
    /// short or otherwise negative.
    /// </summary>
    public double[][]? TakeRows(IEnumerable<string> labels, int columns)
    {
        List<double[]> rows = [];
        Place? wide = null;
        foreach (string label in labels)
        {
            if (Take(columns, label) is not var (values, more))
            {
                return null;
            }

            if (
                Array.FindIndex(values, value => value < 0 && value is not (-1 or -9 or -99 or -999 or -9999))
                is >= 0
                    and int negative
            )
            {
                problems.Error(
                    Place,
                    $"value {negative + 1} of {label} is negative ({Prose.Number(values[negative])}); a missing value is -1 or NA"
                );
                return null;
            }

            wide ??= more ? Place : null;
            rows.Add(Array.ConvertAll(values, value => value < 0 ? double.NaN : value));
        }

        if (wide is { } first)
        {
            problems.Warning(
                first,
                $"there are more values in a row than the {columns} that the header declares; the rest are not read"
            );
        }

        return [.. rows];
    }

    /// <summary>Passes over, and returns, rows of values beyond those that the header declares.</summary>
    public (Place Place, double[] Values)[] TakeSpareRows(int columns)
    {
        List<(Place, double[])> spare = [];
        while (AreValues(Next, columns))
        {
            double[] values = Take(columns, "")!.Value.Values;
            spare.Add((Place, values));
        }

        return [.. spare];
    }

    private static string Unquote(string line) => line.Trim().Trim('"').Trim();
}
