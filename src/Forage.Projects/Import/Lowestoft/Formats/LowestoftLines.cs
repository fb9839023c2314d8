using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>A row of values beyond those that a header declares.</summary>
internal sealed record SpareRow(Place Place, double[] Values);

/// <summary>
/// A Lowestoft file, read line by line: meaning comes from a line's position, and reading the file as one stream of
/// numbers would shift a table that has a spare value. Blank lines are passed over.
/// </summary>
internal sealed class LowestoftLines(string path, string text, ProblemList problems)
{
    private const int LatestYear = 9999;

    private readonly string[] lines = text.Split('\n');

    /// <summary>The line last read, from 0. The title is line 0, and may be blank.</summary>
    private int current;

    /// <summary>Whether SAM's rules hold: the second line is not read, and any negative value is missing.</summary>
    public bool FollowsSam { get; init; }

    public string Title => LowestoftWords.Text(lines[0]);

    /// <summary>The line last read.</summary>
    public Place Place => new(path, current + 1);

    /// <summary>An error in the line last read.</summary>
    public void Error(ProblemCode code, string message) => problems.Error(code, Place, message);

    /// <summary>A warning about the line last read.</summary>
    public void Warning(ProblemCode code, string message) => problems.Warning(code, Place, message);

    /// <summary>Gives an error, and returns true, if a comment holds R code, which SAM would run.</summary>
    public bool RefuseRCode()
    {
        int code = Array.FindIndex(lines, line => line.TrimStart().StartsWith("#'", StringComparison.Ordinal));
        if (code >= 0)
        {
            problems.Error(
                ProblemCode.Unsupported,
                new Place(path, code + 1),
                "a comment that starts with #' is R code by which SAM attaches weights or covariances to the data, "
                    + "and is never run here; delete such lines, and give an index its weights as residual_weights"
            );
        }

        return code >= 0;
    }

    /// <summary>Passes over the line below the title, whatever it holds.</summary>
    public void SkipSecondLine() => current = Math.Min(1, lines.Length - 1);

    /// <summary>The next line as text; null at the end.</summary>
    public string? TakeText() => MoveNext() ? LowestoftWords.Text(lines[current]) : null;

    /// <summary>The first values of the next line; null, with an error, if there are too few.</summary>
    /// <param name="count">How many values to take.</param>
    /// <param name="description">What a message calls them.</param>
    public double[]? TakeValues(int count, string description)
    {
        double[]? values = TakeAtLeast(count, description);
        return values?[..count];
    }

    /// <summary>A line that holds the first and last year; null, with an error, if it does not.</summary>
    public InclusiveRange? TakeYears() => TakeRange("year", new InclusiveRange(0, LatestYear), Limits.Years);

    /// <summary>A line that holds the first and last age; null, with an error, if it does not.</summary>
    public InclusiveRange? TakeAges(int youngestAllowed) =>
        TakeRange("age", new InclusiveRange(youngestAllowed, Limits.OldestAge), Limits.OldestAge + 1);

    /// <summary>The words of the next lines that are not blank, which stay unread.</summary>
    public string[][] Ahead(int count)
    {
        IEnumerable<string[]> rest = lines.Skip(current + 1).Select(LowestoftWords.Of);
        return [.. rest.Where(words => words.Length > 0).Take(count)];
    }

    /// <summary>A row for each name, with all its values; null, with an error, if a row is short.</summary>
    public List<ValueRow>? TakeRows(IEnumerable<string> rowNames, int columns)
    {
        List<ValueRow> rows = [];
        foreach (string rowName in rowNames)
        {
            double[]? values = TakeAtLeast(columns, rowName);
            if (values is null)
            {
                return null;
            }

            bool hasCommas = LowestoftWords.IsPartedByCommas(lines[current]);
            rows.Add(new ValueRow(rowName, Place, values, hasCommas) { AllowsAnyNegative = FollowsSam });
        }

        return rows;
    }

    /// <summary>Passes over, and returns, rows of values beyond those that the header declares.</summary>
    public List<SpareRow> TakeSpareRows(int columns)
    {
        List<SpareRow> spareRows = [];
        while (NextLineIsRow(columns))
        {
            MoveNext();
            double[] values = LowestoftWords.LeadingValues(LowestoftWords.Of(lines[current]));
            spareRows.Add(new SpareRow(Place, values[..columns]));
        }

        return spareRows;
    }

    /// <summary>The index of the next line that is not blank; negative at the end.</summary>
    private int FindNextLine() => Array.FindIndex(lines, current + 1, line => LowestoftWords.Of(line).Length > 0);

    private bool NextLineIsRow(int columns)
    {
        int next = FindNextLine();
        return next >= 0 && LowestoftWords.AreValues(LowestoftWords.Of(lines[next]), columns);
    }

    private bool MoveNext()
    {
        int next = FindNextLine();
        if (next < 0)
        {
            return false;
        }

        current = next;
        return true;
    }

    /// <summary>All the values that start the next line; null, with an error, if there are too few.</summary>
    private double[]? TakeAtLeast(int count, string description)
    {
        if (!MoveNext())
        {
            Error(ProblemCode.MissingData, $"the file ends before {description}");
            return null;
        }

        string[] words = LowestoftWords.Of(lines[current]);
        double[] values = LowestoftWords.LeadingValues(words);
        if (values.Length >= count)
        {
            return values;
        }

        string expectation = $"expected {description}: {Prose.Count(count, "number")}";
        if (values.Length == words.Length)
        {
            Error(ProblemCode.MissingData, $"{expectation}, but the line has {values.Length}");
        }
        else
        {
            string word = Names.Quote(words[values.Length]);
            bool hasComma = words[values.Length].Contains(',', StringComparison.Ordinal);
            string remedy = hasComma ? "; write decimals with a point, and thousands without a mark" : "";
            Error(ProblemCode.NotANumber, $"{expectation}, but value {values.Length + 1} is {word}{remedy}");
        }

        return null;
    }

    private InclusiveRange? TakeRange(string noun, InclusiveRange allowed, int mostValues)
    {
        double[]? ends = TakeValues(2, $"the first and last {noun}");
        if (ends is null)
        {
            return null;
        }

        double first = ends[0];
        double last = ends[1];
        bool areWhole = double.IsInteger(first) && double.IsInteger(last);
        bool areWithinLimits = first >= allowed.First && last <= allowed.Last && last - first < mostValues;
        if (areWhole && areWithinLimits && first <= last)
        {
            return new InclusiveRange((int)first, (int)last);
        }

        Error(
            ProblemCode.OutOfRange,
            $"expected the first and last {noun}, in rising order and within the limits, "
                + $"not {Prose.Number(first)} and {Prose.Number(last)}"
        );
        return null;
    }
}
