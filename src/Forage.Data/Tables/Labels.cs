using System.Globalization;
using System.Text.RegularExpressions;

namespace Forage.Data.Tables;

/// <summary>A numbered row or column heading: "1982", "Age 3", "X6.", "6+".</summary>
/// <param name="Number">The year, season, age or class.</param>
/// <param name="IsPlus">Whether it stands for that age and all older.</param>
/// <param name="Names">The dimension that its own text names, if any.</param>
internal readonly record struct Label(int Number, bool IsPlus, Dimension? Names);

/// <summary>The ways in which people head their rows and columns.</summary>
internal static partial class Labels
{
    /// <summary>
    /// The dimension that a column's heading names. In a corner heading such as "year\age" the rows come first.
    /// </summary>
    public static Dimension? DimensionOf(string heading) =>
        Names.Fold(WithoutUnit(heading).Split('/', '\\')[0]) switch
        {
            "year" or "years" or "yr" => Dimension.Year,
            "season" or "seasons" or "quarter" => Dimension.Season,
            "age" or "ages" or "ageclass" or "agegroup" => Dimension.Age,
            "class" or "classes" or "sizeclass" => Dimension.Class,
            "prey" => Dimension.Prey,
            _ => null,
        };

    public static Label? Parse(string text)
    {
        Match match = Numbered().Match(text);
        if (!match.Success)
        {
            return null;
        }

        // R's read.csv turns the heading "6+" into "X6.".
        string word = match.Groups["word"].Value.ToLowerInvariant(),
            plus = match.Groups["plus"].Value;
        Dimension? names = word switch
        {
            "a" => Dimension.Age,
            "q" or "s" => Dimension.Season,
            "y" => Dimension.Year,
            "size" => Dimension.Class,
            _ => DimensionOf(word),
        };
        return new(
            int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture),
            plus.Length > 0 && (plus != "." || word.Length > 0),
            names
        );
    }

    /// <summary>Whether a heading marks a row or column that only sums up the others.</summary>
    public static bool IsTotal(string heading) => Total().IsMatch(heading);

    public static bool IsRemark(string heading) =>
        Names.Fold(heading) is "note" or "notes" or "comment" or "comments" or "remark" or "remarks" or "source";

    /// <summary>"weight" for "weight (kg)".</summary>
    public static string WithoutUnit(string heading) =>
        heading.IndexOfAny(['(', '[']) is > 0 and int open ? heading[..open].TrimEnd() : heading;

    /// <summary>"kg" for "weight (kg)"; empty if there are no brackets.</summary>
    public static string UnitIn(string heading) => heading[WithoutUnit(heading).Length..].Trim(' ', '(', ')', '[', ']');

    [GeneratedRegex(
        @"^(?:(?<word>x|a|q|s|y|age|age[ _.]?class|age[ _.]?group|year|season|quarter|class|size|size[ _.]?class)[\s_.\-]*)?(?<plus>\+|>=|≥)?\s*(?<number>[0-9]{1,6})(?:[.,]0+)?[\s_]*(?<plus>\+|plus|\.plus|p|\.)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Numbered();

    [GeneratedRegex(
        @"^(?:(?:grand |row |column )?totals?|sum|mean|average|avg|all)(?:$|[\s:(_.])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Total();
}
