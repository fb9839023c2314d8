using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// Reads a Lowestoft tuning file. It starts with a title, and 100 plus the number of its fleets. Each fleet then has
/// its name, its first and last year, two codes with the start and end of its fishing, its first and last age, and a
/// row for each year with the effort and the catches at age.
/// </summary>
internal static class TuningFile
{
    /// <summary>What the second line adds to the number of fleets.</summary>
    public const int FleetCountOffset = 100;

    /// <summary>The line of timing holds two codes, and then the start and end of fishing.</summary>
    private const int ValuesInTimingLine = 4;

    /// <summary>A fleet's name, years and timing.</summary>
    private const int LinesBeforeAges = 3;

    /// <summary>A negative age, down to this, marks an index without ages.</summary>
    private const int LowestAgeMark = -9;

    /// <summary>
    /// Whether a file starts as a tuning file does. An ICA index file has the same second line, but not the years and
    /// timing of a fleet on its fourth and fifth.
    /// </summary>
    public static bool Recognises(string path)
    {
        if (LowestoftWords.PeekBelowTitle(path) is not [string[] count, string[] name, .. string[][] rest])
        {
            return false;
        }

        // A data file or a plain table has numbers where a tuning file has the name of its first fleet.
        bool hasName = !LowestoftWords.StartWithValues(name, 2);
        return LowestoftWords.StartWithValues(count, 1) && hasName && StartsFleet([name, .. rest]);
    }

    /// <summary>
    /// The fleets up to the first that cannot be read, which gives an error. They are read to the end of the file, as
    /// SAM reads them, whatever number the second line declares.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="source">Reads it, and takes its problems.</param>
    /// <param name="asSam">Whether to read it by SAM's rules.</param>
    public static List<TuningFleet> Read(string path, SourceFiles source, bool asSam)
    {
        var lines = new LowestoftLines(path, source.ReadText(path) ?? "", source.Problems) { FollowsSam = asSam };
        if (lines.RefuseRCode() || ReadCountCode(lines) is not { } code)
        {
            return [];
        }

        Place codePlace = lines.Place;
        double declared = code - FleetCountOffset;
        List<TuningFleet> fleets = [];
        while (HasAnotherFleet(lines, fleets.Count, declared))
        {
            if (fleets.Count == Limits.Names)
            {
                lines.Error(ProblemCode.TooLarge, $"there are more fleets than the limit of {Limits.Names}");
                return fleets;
            }

            TuningFleet? fleet = ReadFleet(lines, $"fleet {fleets.Count + 1}", source.Problems);
            if (fleet is null)
            {
                return fleets;
            }

            fleets.Add(fleet with { IsBeyondCount = declared > 0 && fleets.Count >= declared });
        }

        if (fleets.Count != declared && !asSam)
        {
            source.Problems.Warning(
                ProblemCode.Conflict,
                codePlace,
                $"this line should be 100 plus the number of fleets, but is {Prose.Number(code)}; "
                    + $"the file holds {Prose.Count(fleets.Count, "fleet")}, and is read to its end"
            );
        }

        WarnOfTrailingText(lines);
        return fleets;
    }

    /// <summary>100 plus the number of fleets; null, with an error, if it is absent. SAM needs none.</summary>
    private static double? ReadCountCode(LowestoftLines lines)
    {
        bool hasCode = lines.Ahead(1) is [string[] words] && LowestoftWords.StartWithValues(words, 1);
        if (hasCode || !lines.FollowsSam)
        {
            return lines.TakeValues(1, "100 plus the number of fleets")?[0];
        }

        lines.SkipSecondLine();
        return double.NaN;
    }

    /// <summary>A fleet that is declared need only begin like one, so that a fault further down is an error.</summary>
    private static bool HasAnotherFleet(LowestoftLines lines, int fleetsRead, double declared)
    {
        bool isDeclared = fleetsRead < declared || lines.FollowsSam;
        if (isDeclared && fleetsRead == 0)
        {
            return true;
        }

        string[][] ahead = lines.Ahead(LinesBeforeAges);
        bool hasNumbers = ahead.Skip(1).Any(words => LowestoftWords.AreValues(words, atLeast: 2));
        return (isDeclared && hasNumbers) || StartsFleet(ahead);
    }

    /// <summary>Whether some lines are a name, two years and a timing.</summary>
    private static bool StartsFleet(string[][] lines) =>
        lines is [_, string[] years, string[] timing, ..]
        && LowestoftWords.StartWithValues(years, 2)
        && LowestoftWords.StartWithValues(timing, ValuesInTimingLine);

    private static TuningFleet? ReadFleet(LowestoftLines lines, string description, ProblemList problems)
    {
        FleetHeader? header = ReadFleetHeader(lines, description);
        if (header is null)
        {
            return null;
        }

        string quotedName = Names.Quote(header.Name);
        IEnumerable<string> rowNames = header.Years.Select(year =>
            $"the effort and catches of {year} for {quotedName}"
        );
        int columns = 1 + header.Ages.Count;
        List<ValueRow>? asWritten = lines.TakeRows(rowNames, columns);
        if (asWritten is null)
        {
            return null;
        }

        List<ValueRow>? written = YearColumn.RemoveFromFleet(asWritten, header.Years, columns, problems);
        List<double[]>? rows = written is null ? null : ValueRow.ToValues(written, columns, problems, header.Name);
        if (rows is null)
        {
            return null;
        }

        List<SpareRow> spareRows = lines.TakeSpareRows(columns);
        if (spareRows.Count > 0)
        {
            problems.Warning(
                ProblemCode.UnusedData,
                spareRows[0].Place,
                $"not read: {Prose.Count(spareRows.Count, "row")} of {quotedName} beyond its years {header.Years}"
            );
        }

        var fleet = new TuningFleet(
            header.Name,
            header.Place,
            header.Timing,
            CatchPerEffort(header, rows),
            header.HasAges
        );
        bool hadColumnOfYears = written![0].Values.Length < asWritten[0].Values.Length;
        return SamEffort.Compare(fleet, hadColumnOfYears ? written : asWritten, lines.FollowsSam, problems);
    }

    private static FleetHeader? ReadFleetHeader(LowestoftLines lines, string description)
    {
        string? name = lines.TakeText();
        if (name is null)
        {
            lines.Error(ProblemCode.MissingData, $"the file ends before {description}");
            return null;
        }

        Place place = lines.Place;
        InclusiveRange? years = lines.TakeYears();
        if (years is null)
        {
            return null;
        }

        double[]? timing = ReadTiming(lines);
        if (timing is null)
        {
            return null;
        }

        InclusiveRange? ages = lines.TakeAges(youngestAllowed: LowestAgeMark);
        return ages is null ? null : new FleetHeader(name, place, years.Value, timing, ages.Value);
    }

    /// <summary>The start and end of fishing, as fractions of the year.</summary>
    private static double[]? ReadTiming(LowestoftLines lines)
    {
        double[]? values = lines.TakeValues(ValuesInTimingLine, "two codes and the start and end of fishing");
        if (values is null)
        {
            return null;
        }

        double start = values[2];
        double end = values[3];
        if (start >= 0 && end >= start && end <= 1)
        {
            return [start, end];
        }

        // SAM uses only the mean of the two.
        double middle = (start + end) / 2;
        if (lines.FollowsSam && middle is >= 0 and <= 1)
        {
            return [middle, middle];
        }

        lines.Error(
            ProblemCode.OutOfRange,
            $"fishing must start and end between 0 and 1, not at {Prose.Number(start)} and {Prose.Number(end)}"
        );
        return null;
    }

    /// <summary>The index is catch ÷ effort, and is missing in a year without effort.</summary>
    private static YearAgeTable CatchPerEffort(FleetHeader header, List<double[]> rows)
    {
        double IndexAt(int year, int age)
        {
            double[] row = rows[year - header.Years.First];
            double effort = row[0];
            double catchAtAge = row[1 + age - header.Ages.First];
            return effort > 0 ? catchAtAge / effort : double.NaN;
        }

        return new YearAgeTable(header.Years, header.Ages, IndexAt);
    }

    private static void WarnOfTrailingText(LowestoftLines lines)
    {
        string? text = lines.TakeText();
        if (text is not null)
        {
            lines.Warning(ProblemCode.UnusedData, $"not read: what follows the last fleet, from {Names.Quote(text)}");
        }
    }

    /// <summary>What a fleet declares above its rows.</summary>
    private sealed record FleetHeader(
        string Name,
        Place Place,
        InclusiveRange Years,
        double[] Timing,
        InclusiveRange DeclaredAges
    )
    {
        public bool HasAges => DeclaredAges.First >= 0;

        /// <summary>An index without ages has one column, which is kept as age 0.</summary>
        public InclusiveRange Ages => HasAges ? DeclaredAges : new InclusiveRange(0, 0);
    }
}
