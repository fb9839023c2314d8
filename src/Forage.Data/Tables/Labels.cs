using System.Globalization;
using System.Text.RegularExpressions;

namespace Forage.Data.Tables;

/// <summary>A numbered row or column heading: "1982", "Age 3", "X6.", "6+".</summary>
/// <param name="Number">The year, season, age or class.</param>
/// <param name="IsPlus">Whether it stands for that age and all older.</param>
/// <param name="NamedDimension">The dimension that its own text names, if any.</param>
internal readonly record struct Label(int Number, bool IsPlus, Dimension? NamedDimension);

/// <summary>The ways in which people head their rows and columns.</summary>
internal static partial class Labels
{
    // The parts of a numbered label, in the order in which they are written. R puts an X before a bare number.
    private const string Words =
        "x|a|q|s|y|age|age[ _.]?class|age[ _.]?group|year|season|quarter|class|size|size[ _.]?class";
    private const string LeadingWord = @"(?:(?<word>" + Words + @")[\s_.\-]*)?";
    private const string LeadingPlus = @"(?<plus>\+|>=|≥)?\s*";
    private const string WholeNumber = @"(?<number>[0-9]{1,6})(?:[.,]0+)?";
    private const string TrailingPlus = @"[\s_]*(?<plus>\+|plus|\.plus|p|\.)?";

    private const string TotalWord = "(?:(?:grand |row |column )?totals?|sum|mean|average|avg|all)";
    private const string EndOfWord = @"(?:$|[\s:(_.])";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// The dimension that a column's heading names. In a corner heading such as "year\age" the rows come first.
    /// </summary>
    public static Dimension? DimensionOf(string heading)
    {
        string nameOfRows = WithoutUnit(heading).Split('/', '\\')[0];
        return Names.Fold(nameOfRows) switch
        {
            "year" or "years" or "yr" => Dimension.Year,
            "season" or "seasons" or "quarter" => Dimension.Season,
            "age" or "ages" or "ageclass" or "agegroup" => Dimension.Age,
            "class" or "classes" or "sizeclass" => Dimension.Class,
            "prey" => Dimension.Prey,
            _ => null,
        };
    }

    /// <summary>Null if the text is not a numbered label.</summary>
    public static Label? Parse(string text)
    {
        Match match = NumberedLabel().Match(text);
        if (!match.Success)
        {
            return null;
        }

        string word = match.Groups["word"].Value.ToLowerInvariant();
        int number = int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        bool isPlus = MarksPlusGroup(match.Groups["plus"].Value, word);
        return new Label(number, isPlus, DimensionOfPrefix(word));
    }

    /// <summary>Whether a heading marks a row or column that only sums up the others.</summary>
    public static bool IsTotal(string heading) => TotalHeading().IsMatch(heading);

    /// <summary>Whether a heading marks a column of text for people.</summary>
    public static bool IsRemark(string heading) =>
        Names.Fold(heading) is "note" or "notes" or "comment" or "comments" or "remark" or "remarks" or "source";

    /// <summary>"weight" for "weight (kg)".</summary>
    public static string WithoutUnit(string heading)
    {
        int bracket = heading.AsSpan().IndexOfAny('(', '[');
        return bracket > 0 ? heading[..bracket].TrimEnd() : heading;
    }

    /// <summary>"kg" for "weight (kg)"; empty if there are no brackets.</summary>
    public static string UnitIn(string heading)
    {
        string bracketed = heading[WithoutUnit(heading).Length..];
        return bracketed.Trim(' ', '(', ')', '[', ']');
    }

    /// <summary>R's read.csv turns the heading "6+" into "X6.", but a bare "6." is only a number.</summary>
    private static bool MarksPlusGroup(string mark, string word) => mark == "." ? word.Length > 0 : mark.Length > 0;

    /// <summary>The dimension that the word before a number names, which may be a single letter.</summary>
    private static Dimension? DimensionOfPrefix(string word) =>
        word switch
        {
            "a" => Dimension.Age,
            "q" or "s" => Dimension.Season,
            "y" => Dimension.Year,
            "size" => Dimension.Class,
            _ => DimensionOf(word),
        };

    [GeneratedRegex("^" + LeadingWord + LeadingPlus + WholeNumber + TrailingPlus + "$", AnyCase)]
    private static partial Regex NumberedLabel();

    [GeneratedRegex("^" + TotalWord + EndOfWord, AnyCase)]
    private static partial Regex TotalHeading();
}
