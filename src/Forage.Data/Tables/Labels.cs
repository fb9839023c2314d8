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
    private const string AndOlder = @"(?:and|or|&)[\s_.]?(?:older|over|more|above|up)";
    private const string TrailingPlus = @"[\s_]*(?<plus>\+|plus|\.plus|p|\.|" + AndOlder + ")?";

    // Herring are aged in winter rings.
    private const string AgeWord =
        @"(?:[\s_.\-]*\(?(?<age>wr|w\.r\.|rings?|ringers?|group|grp?|gp|yrs?|years?)\)?(?<plus>\s?\+)?)?";
    private const string Unit = @"(?:\s*[(\[](?:kg|g|t|lb|cm|mm|thousands|millions)[)\]])?";

    // A number between these two is taken for a year where nothing else says what it is.
    private const int EarliestLikelyYear = 1500;
    private const int LatestLikelyYear = 2500;
    private const int LargestLabel = 999_999;

    private const string TotalWord = "(?:(?:grand |row |column )?totals?|sum|mean|average|avg|all)";
    private const string EndOfWord = @"(?:$|[\s:(_.])";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// The dimension that a column's heading names. In a corner heading such as "year\age" the rows come first.
    /// </summary>
    public static Dimension? DimensionOf(string heading) => DimensionOfName(WithoutUnit(heading).Split('/', '\\')[0]);

    /// <summary>Every dimension that a heading such as "Age/Year" names, in its order.</summary>
    public static Dimension[] DimensionsIn(string heading) =>
        [.. WithoutUnit(heading).Split('/', '\\').Select(DimensionOfName).OfType<Dimension>()];

    /// <summary>The label that a workbook's number stands for; null unless it is a whole number.</summary>
    public static Label? OfNumber(double number, bool isPlus) =>
        double.IsInteger(number) && number is >= 0 and <= LargestLabel
            ? new Label((int)number, isPlus, NamedDimension: null)
            : null;

    public static bool IsLikelyYear(Label? label) =>
        label is { Number: >= EarliestLikelyYear and <= LatestLikelyYear, IsPlus: false };

    /// <summary>
    /// The label in "*2024", "2024*" or "2024 (prelim.)"; null unless a text is one with a mark or note.
    /// </summary>
    public static Label? WithoutMark(string text)
    {
        Match match = MarkedLabel().Match(text);
        bool isMarked = match.Success && Parse(text) is null && !NumberText.LooksLikeNumber(text);
        return isMarked ? Parse(match.Groups["label"].Value) : null;
    }

    /// <summary>Whether a label stands for the plus group without giving its age. R turns "+gp" into "X.gp".</summary>
    public static bool IsPlusWord(string text) =>
        text.Length > 0
        && Names.Fold(text)
            is "+gp"
                or "+grp"
                or "+group"
                or "gp+"
                or "xgp"
                or "plusgp"
                or "plusgroup"
                or "plus"
                or "+";

    /// <summary>Whether a heading names the year in which fish were born.</summary>
    public static bool IsCohort(string heading) => CohortHeading().IsMatch(Names.Fold(heading));

    /// <summary>Whether a label says, as FLR does, that the data are not divided along its dimension.</summary>
    public static bool IsUndivided(string label) => Names.Fold(label) is "all" or "unique" or "annual";

    /// <summary>Whether a heading marks a column that describes the data, even if it does so with a number.</summary>
    public static bool IsDescriptive(string heading) =>
        Names.Fold(heading)
            is "unit"
                or "units"
                or "area"
                or "iter"
                or "slot"
                or "qname"
                or "sex"
                or "fleet"
                or "stock";

    /// <summary>Null if the text is not a numbered label.</summary>
    public static Label? Parse(string text)
    {
        // Nearly every label is a bare year or age, which needs no pattern.
        const int DigitsOfYear = 4;
        if (text.Length is > 0 and <= DigitsOfYear && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return new Label(int.Parse(text, CultureInfo.InvariantCulture), false, DimensionOfPrefix(""));
        }

        Match match = NumberedLabel().Match(text);
        if (!match.Success)
        {
            return ParseSplitYear(text);
        }

        string word = match.Groups["word"].Value.ToLowerInvariant();
        int number = int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        bool isPlus = MarksPlusGroup(match.Groups["plus"].Value, word);
        return new Label(number, isPlus, match.Groups["age"].Success ? Dimension.Age : DimensionOfPrefix(word));
    }

    /// <summary>Whether a heading marks a row or column that only sums up the others.</summary>
    public static bool IsTotal(string heading) => TotalHeading().IsMatch(heading);

    /// <summary>Whether a text holds one year, and no other number.</summary>
    public static bool NamesOneYear(string text) => OneYear().IsMatch(text);

    /// <summary>Whether a title speaks of year classes.</summary>
    public static bool MentionsCohorts(string title) => CohortWords().IsMatch(title);

    /// <summary>Whether a heading marks a column that gives each row's unit.</summary>
    public static bool IsUnitColumn(string heading) => Names.Fold(heading) is "unit" or "units";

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

    private static Dimension? DimensionOfName(string name) =>
        Names.Fold(name) switch
        {
            "year" or "years" or "yr" => Dimension.Year,
            "season" or "seasons" or "quarter" => Dimension.Season,
            "age" or "ages" or "ageclass" or "agegroup" or "agewr" or "winterrings" => Dimension.Age,
            "class" or "classes" or "sizeclass" => Dimension.Class,
            "prey" => Dimension.Prey,
            _ => null,
        };

    /// <summary>A fishing year such as 2010/11 or 2010-2011 goes by the year in which it starts.</summary>
    private static Label? ParseSplitYear(string text)
    {
        const int Century = 100;
        Match match = SplitYear().Match(text);
        if (!match.Success)
        {
            return null;
        }

        int first = int.Parse(match.Groups["first"].ValueSpan, CultureInfo.InvariantCulture);
        int second = int.Parse(match.Groups["second"].ValueSpan, CultureInfo.InvariantCulture);
        bool isNextYear = second == first + 1 || second == (first + 1) % Century;
        return isNextYear ? new Label(first, IsPlus: false, Dimension.Year) : null;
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

    [GeneratedRegex("^" + LeadingWord + LeadingPlus + WholeNumber + TrailingPlus + AgeWord + Unit + "$", AnyCase)]
    private static partial Regex NumberedLabel();

    [GeneratedRegex(@"^(?:(?<first>[0-9]{4}) ?[/\-–] ?|X(?<first>[0-9]{4})\.)(?<second>[0-9]{2}|[0-9]{4})$")]
    private static partial Regex SplitYear();

    [GeneratedRegex(@"^[^\p{L}0-9]{0,4}(?<label>(?:age ?)?[0-9]{1,4}\+?)(?![0-9]|[.,/\-][0-9])", AnyCase)]
    private static partial Regex MarkedLabel();

    [GeneratedRegex(
        @"(?:^|[/\\(])(?:y(?:ea)?rclass|cohort|yc(?![a-z])|yclass"
            + "|birthyear|yearofbirth|broodyear|[aå]rs?klass|jahrgang)"
    )]
    private static partial Regex CohortHeading();

    [GeneratedRegex("^[^0-9]*(?:19|20)[0-9]{2}[^0-9]*$")]
    private static partial Regex OneYear();

    [GeneratedRegex(@"year[\s_.\-]?class|\bcohorts?\b(?!\s+analys)", AnyCase)]
    private static partial Regex CohortWords();

    [GeneratedRegex("^" + TotalWord + EndOfWord, AnyCase)]
    private static partial Regex TotalHeading();
}
