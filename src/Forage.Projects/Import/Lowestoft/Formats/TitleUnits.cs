using System.Globalization;
using System.Text.RegularExpressions;
using Forage.Data;
using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Reads the unit that FLR's <c>writeVPA</c> puts in every title, as in <c>(units : 10^6 )</c>.</summary>
internal static partial class TitleUnits
{
    public const double KilogramsPerPound = 0.45359237;

    private const double Thousand = 1000;

    /// <summary>The table with the unit that its title states, and with a warning if that cannot be made out.</summary>
    public static LowestoftTable Apply(LowestoftTable table, Content content, ProblemList problems)
    {
        Match statement = Statement().Match(table.Title);
        string unit = statement.Groups[1].Value.Trim().ToLowerInvariant();
        if (!HasUnit(content) || unit is "" or "na" or "na na" or "nc")
        {
            return table;
        }

        double? factor = FactorOf(unit, content);
        if (factor is null)
        {
            problems.Warning(
                ProblemCode.Unit,
                new Place(table.Path, Line: 1),
                $"the title gives the unit {Names.Quote(unit)}, which is not known for {content.Describe()}; "
                    + "thousands, kg and tonnes are assumed, so correct unit in the project if that is wrong"
            );
        }

        return table with
        {
            StatedUnit = factor,
        };
    }

    private static bool HasUnit(Content content) => content.IsNumbers() || content.IsWeights() || content.IsTonnes();

    /// <summary>What a unit such as <c>1000 t</c> is in thousands, kg or tonnes; null if it is not known.</summary>
    private static double? FactorOf(string unit, Content content)
    {
        string[] words = LowestoftWords.SplitAtWhiteSpace(unit.Replace('*', ' '));
        double[] masses = [.. words.Select(Kilograms).OfType<double>()];
        double[] multiples = [.. words.Select(Multiple).OfType<double>()];
        int massesWanted = content.IsNumbers() ? 0 : 1;
        if (words.Length == 0 || masses.Length != massesWanted || masses.Length + multiples.Length != words.Length)
        {
            return null;
        }

        double product = masses.Concat(multiples).Aggregate((left, right) => left * right);
        double factor = content.IsWeights() ? product : product / Thousand;
        return double.IsNormal(factor) && factor > 0 ? factor : null;
    }

    private static double? Kilograms(string word) =>
        word switch
        {
            "g" or "gr" or "gram" or "grams" => 1e-3,
            "kg" or "kilogram" or "kilograms" => 1,
            "lb" or "lbs" or "pounds" => KilogramsPerPound,
            "t" or "tonne" or "tonnes" or "tons" or "mt" => 1e3,
            "kt" => 1e6,
            _ => null,
        };

    private static double? Multiple(string word) =>
        word switch
        {
            "fish" or "individuals" or "numbers" or "number" or "ones" => 1,
            "hundred" or "hundreds" => 1e2,
            "thousand" or "thousands" or "000" or "000s" or "'000" or "'000s" or "1000s" => 1e3,
            "million" or "millions" => 1e6,
            "billion" or "billions" => 1e9,
            _ => Number(word.Replace("10^", "1e", StringComparison.Ordinal)),
        };

    private static double? Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    [GeneratedRegex(@"\bunits?\s*[:=]([^);,\]]*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Statement();
}
