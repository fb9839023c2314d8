using System.Text.RegularExpressions;
using Forage.Analyses;
using Forage.Analyses.Production;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Reports;

/// <summary>Puts the keys, parameters and species in the message of a check or a warning into words.</summary>
internal static partial class MessageWords
{
    /// <summary>A species with a shorter key keeps it, since "a" or "at" is more likely to be a word.</summary>
    private const int ShortestSpeciesKey = 3;

    /// <summary>A name, and any more after dots. Those may be in quotes.</summary>
    private const string DottedName = """[\w-]+(?:\.(?:[\w-]+|"[^"]+"))*""";

    /// <summary>How the name of a parameter starts if an index's name follows, which may hold any character.</summary>
    private const string IndexStem =
        @"(?:[\w-]+\.)?(?:q|power|log_q|log_power|log_sd_obs|variance_link|log_distance|correlation_factor"
        + @"|log_survey_selectivity|survey_selectivity(?=\.[^.]+\.(?:alpha|log_beta)))\."
        + @"(?!\d+(?:[,;)]| [a-z(]|\. )|alpha\d|log_beta\d)";

    /// <summary>How it ends: with an age or two, or with a part of a selectivity curve.</summary>
    private const string IndexTail = @"\.(?:\d+(?:\.\d+)?|alpha\d|log_beta\d)(?!\w)";

    /// <summary>Such a parameter, in brackets or alone.</summary>
    private const string OfIndex =
        $@"(?<bracket> \()(?<code>{IndexStem}(?:(?!\.\d)[^;])+{IndexTail})\)"
        + $@"|(?<![\w.""'“/\\-])(?<code>{IndexStem}[^.;*]+{IndexTail})";

    /// <summary>The codes of a production model's reference points, which are no English words.</summary>
    private static readonly string[] ReferencePoints =
    [
        EquilibriumPoint.Fmsy,
        EquilibriumPoint.Bmsy,
        EquilibriumPoint.Msy,
        EquilibriumPoint.CollapseF,
    ];

    /// <summary>The labels of all the keys that have a name, wherever they stand.</summary>
    private static readonly ILookup<string, string> LabelsByName = KeysUnder(ModelCatalogue.All.Keys)
        .ToLookup(key => key.Name, key => key.Label);

    /// <summary>
    /// A message in words. A key follows its label in brackets, since the reader may have to change it. A parameter in
    /// brackets, which follows its own words, is left out.
    /// </summary>
    public static string Of(string message, SpeciesLegend legend) => Reword(message, legend, keepsKeys: true);

    /// <summary>The same for a message that only lists keys, and so needs nothing but their labels.</summary>
    public static string WithoutKeys(string message, SpeciesLegend legend) => Reword(message, legend, keepsKeys: false);

    /// <summary>“Reference age” (reference_age). Pages set a key that is written in this way as code.</summary>
    public static string Labelled(string label, string key) => $"“{label}” ({key})";

    /// <summary>The parts of a text, of which every second one is a key that follows its label.</summary>
    public static string[] SplitAtKeys(string text) => KeyAfterLabel().Split(text);

    private static string Reword(string message, SpeciesLegend legend, bool keepsKeys)
    {
        string InWords(Match match)
        {
            string code = match.Groups["code"].Value;
            bool isInBrackets = match.Groups["bracket"].Success;
            if (FileName().IsMatch(code))
            {
                return match.Value;
            }

            if (code.Contains('.') && KeyWords.FindParameter(code, legend) is { } parameter)
            {
                return isInBrackets ? "" : parameter.InSentence;
            }

            string words = NameInWords(code, legend, keepsKeys);
            return isInBrackets ? $" ({words})" : words;
        }

        string Symbol(Match match) => KeyWords.OfParameter(match.Value, legend).InSentence;

        return ProductionSymbol().Replace(Name().Replace(message, InWords), Symbol);
    }

    /// <summary>A name that is neither a species nor a key comes back as it is.</summary>
    private static string NameInWords(string name, SpeciesLegend legend, bool keepsKey)
    {
        if (legend.Has(name))
        {
            return name.Length < ShortestSpeciesKey ? name : legend.NameOf(name);
        }

        if (ReferencePoints.Contains(name))
        {
            return KeyWords.OfParameter(name, legend).InSentence;
        }

        bool isPlainWord = !name.Contains('.') && !name.Contains('_');
        if (isPlainWord || LabelOf(name, legend) is not { } label)
        {
            return name;
        }

        return keepsKey ? Labelled(label, name) : $"“{label}”";
    }

    /// <summary>A message may give a whole key, or only its end. Null if it is no key.</summary>
    private static string? LabelOf(string key, SpeciesLegend legend)
    {
        string[] path = Override.SplitKey(key) ?? [];
        if (path.Length > 1 && KeyPhrases.Of(key, legend) is { Title.Length: > 0 } phrase)
        {
            return phrase.Title;
        }

        if (path.Length == 0 || !LabelsByName.Contains(path[0]) || !LabelsByName.Contains(path[^1]))
        {
            return null;
        }

        // Keys of one name may have several labels, and the message does not say which it means.
        string[] labels = [.. LabelsByName[path[^1]].Distinct()];
        return labels is [string only] ? only : Words.Quantity(path[^1]);
    }

    private static IEnumerable<Key> KeysUnder(Key key) =>
        key switch
        {
            NamedKey { Item: { } item } => KeysUnder(item),
            SectionKey section => section.Children.SelectMany(child => KeysUnder(child).Prepend(child)),
            _ => [],
        };

    /// <summary>A name, alone or in brackets. One in quotes is a value, and one beside a slash is in a path.</summary>
    [GeneratedRegex(
        $"{OfIndex}|"
            + $"""(?<bracket> \((?=[\w-]+\.))(?<code>{DottedName})\)|"""
            + $"""(?<![\w."'“/\\-])(?<code>(?>{DottedName}))(?![/\\])"""
    )]
    private static partial Regex Name();

    [GeneratedRegex($@"(?<=” \()((?=[a-z]){DottedName})(?=\))")]
    private static partial Regex KeyAfterLabel();

    /// <summary>A letter is a production model's parameter only where a check says how poorly it is known.</summary>
    [GeneratedRegex(@"(?<=[:;] |error of )(r|K|c|A|B0|L)(?= is \d| ended at | has no standard)")]
    private static partial Regex ProductionSymbol();

    [GeneratedRegex(@"\.(csv|txt|tsv|dat|xlsx?|toml)$", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();
}
