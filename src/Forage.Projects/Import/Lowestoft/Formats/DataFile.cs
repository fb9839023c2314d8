using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// Reads a Lowestoft data file. Its lines are a title, the sex and content codes, the first and last year, the first
/// and last age, the layout code, and then the rows of values.
/// </summary>
internal static class DataFile
{
    /// <summary>The lines of codes, years and ages each start with two numbers.</summary>
    private const int LinesOfPairs = 3;

    /// <summary>Fewer values than this may equal the ages by chance.</summary>
    private const int FewestAgesInHeading = 3;

    /// <summary>Whether a file starts as a data file does.</summary>
    public static bool Recognises(string path)
    {
        string[][] lines = LowestoftWords.PeekBelowTitle(path);
        bool hasPairs = lines.Take(LinesOfPairs).All(words => LowestoftWords.StartWithValues(words, 2));
        return lines.Length > LinesOfPairs && hasPairs && ContentCode(path) is not null;
    }

    /// <summary>The content code on a file's second line; null if it is no data file.</summary>
    public static int? ContentCode(string path)
    {
        if (LowestoftWords.PeekBelowTitle(path) is not [[string sex, string content, ..], ..])
        {
            return null;
        }

        // Where a data file has its sex code, a tuning file has 100 plus the number of its fleets.
        bool hasSexCode = LowestoftWords.Value(sex) < TuningFile.FleetCountOffset;
        return hasSexCode ? (int?)LowestoftWords.Value(content) : null;
    }

    /// <summary>Null, with an error, if the file is not a data file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="source">Reads it, and takes its problems.</param>
    /// <param name="asSam">Whether to accept all that SAM does.</param>
    public static LowestoftTable? Read(string path, SourceFiles source, bool asSam = false)
    {
        string? text = source.ReadText(path);
        if (text is null)
        {
            return null;
        }

        var lines = new LowestoftLines(path, text, source.Problems) { FollowsSam = asSam };
        Header? header = lines.RefuseRCode() ? null : ReadHeader(lines);
        if (header is null)
        {
            return null;
        }

        PassOverHeadingOfAges(lines, header);
        List<double[]>? rows = ReadRows(lines, header, source.Problems);
        if (rows is null)
        {
            return null;
        }

        WarnOfSpareRows(lines, header, rows[0], source.Problems);
        WarnOfTrailingText(lines);
        return new LowestoftTable(path, lines.Title, ToYearsAndAges(header, rows));
    }

    private static Header? ReadHeader(LowestoftLines lines)
    {
        if (lines.FollowsSam)
        {
            lines.SkipSecondLine();
        }
        else if (lines.TakeValues(2, "the sex and content codes") is null)
        {
            return null;
        }

        InclusiveRange? years = lines.TakeYears();
        if (years is null)
        {
            return null;
        }

        InclusiveRange? ages = lines.TakeAges(youngestAllowed: 0);
        if (ages is null)
        {
            return null;
        }

        DataLayout? layout = ReadLayout(lines);
        return layout is null ? null : new Header(years.Value, ages.Value, layout);
    }

    private static DataLayout? ReadLayout(LowestoftLines lines)
    {
        double[]? values = lines.TakeValues(1, "the layout code");
        if (values is null)
        {
            return null;
        }

        double code = values[0];
        DataLayout? layout = DataLayout.OfCode(code);
        if (layout is null)
        {
            lines.Error(
                ProblemCode.TableLayout,
                $"the layout code is {Prose.Number(code)}, but must be {DataLayout.Choices}"
            );
        }

        return layout;
    }

    /// <summary>A row that repeats the ages would otherwise be read as the first year.</summary>
    private static void PassOverHeadingOfAges(LowestoftLines lines, Header header)
    {
        bool mayHaveHeading = header.Layout == DataLayout.ByYearAndAge && header.Columns >= FewestAgesInHeading;
        if (!mayHaveHeading || lines.Ahead(1) is not [string[] words])
        {
            return;
        }

        IEnumerable<string> labels = words.TakeLast(header.Columns).Select(word => word.TrimEnd('+'));
        if (labels.SequenceEqual(header.Ages.Select(age => $"{age}")))
        {
            lines.TakeText();
            lines.Warning(ProblemCode.Assumed, "this row holds the ages, so it is taken as a heading and not as data");
        }
    }

    private static List<double[]>? ReadRows(LowestoftLines lines, Header header, ProblemList problems)
    {
        List<ValueRow>? rows = lines.TakeRows(header.RowNames(), header.Columns);
        if (rows is not null && header.Layout.HasRowForEachYear)
        {
            rows = YearColumn.Remove(rows, header.Years, header.Columns, problems);
        }

        return rows is null ? null : ValueRow.ToValues(rows, header.Columns, problems);
    }

    /// <summary>Repeats the values over the years or ages that the layout does not tell apart.</summary>
    private static YearAgeTable ToYearsAndAges(Header header, List<double[]> rows)
    {
        double ValueAt(int year, int age)
        {
            int row = header.Layout.HasRowForEachYear ? year - header.Years.First : 0;
            int column = header.Layout.HasColumnForEachAge ? age - header.Ages.First : 0;
            return rows[row][column];
        }

        return new YearAgeTable(header.Years, header.Ages, ValueAt);
    }

    private static void WarnOfSpareRows(LowestoftLines lines, Header header, double[] firstRow, ProblemList problems)
    {
        List<SpareRow> spareRows = lines.TakeSpareRows(header.Columns);
        if (spareRows.Count == 0)
        {
            return;
        }

        string advice = AdviceOnSpareRows(header, firstRow, spareRows);
        problems.Warning(
            ProblemCode.UnusedData,
            spareRows[0].Place,
            $"not read: {Prose.Count(spareRows.Count, "row")} beyond what the header declares; {advice}"
        );
    }

    private static string AdviceOnSpareRows(Header header, double[] firstRow, List<SpareRow> spareRows)
    {
        if (header.Layout.HasRowForEachYear)
        {
            return $"if they are later years, change the years {header.Years} in the header";
        }

        if (spareRows.TrueForAll(row => row.Values.SequenceEqual(firstRow)))
        {
            return "they repeat the first";
        }

        DataLayout withYears = header.Layout.HasColumnForEachAge ? DataLayout.ByYearAndAge : DataLayout.ByYear;
        return $"they DIFFER from the first; if they are years, change the layout code to {withYears.Code}";
    }

    private static void WarnOfTrailingText(LowestoftLines lines)
    {
        string? text = lines.TakeText();
        if (text is not null)
        {
            lines.Warning(ProblemCode.UnusedData, $"not read: the text after the table, from {Names.Quote(text)}");
        }
    }

    /// <summary>What a file declares above its values.</summary>
    private sealed record Header(InclusiveRange Years, InclusiveRange Ages, DataLayout Layout)
    {
        public int Columns => Layout.HasColumnForEachAge ? Ages.Count : 1;

        /// <summary>What messages call each row of values.</summary>
        public IEnumerable<string> RowNames() =>
            Layout.HasRowForEachYear ? Years.Select(year => $"the row of {year}") : ["the row of values"];
    }
}
