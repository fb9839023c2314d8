using System.Text.RegularExpressions;

namespace Forage.Reports;

/// <summary>Puts keys, parameters and the components of an objective into words.</summary>
internal static partial class KeyWords
{
    /// <summary>
    /// The words for a dotted key such as <c>species.herring.m1</c>, a parameter such as <c>herring.log_n1.5</c> or
    /// <c>K</c>, or a species. Any other text comes back as it is.
    /// </summary>
    public static Phrase Of(string code, SpeciesLegend legend) =>
        legend.Has(code) ? new Phrase(legend.NameOf(code)) : Find(code, legend) ?? new Phrase(code);

    /// <summary>Whether a text is a key, a parameter or a species.</summary>
    public static bool Knows(string code, SpeciesLegend legend) => legend.Has(code) || Find(code, legend) is not null;

    /// <summary>The words for a parameter or a reference point, even one that a species is named like.</summary>
    public static Phrase OfParameter(string name, SpeciesLegend legend) => Find(name, legend) ?? new Phrase(name);

    /// <summary>The words for a row of an objective, such as <c>herring.survey_age.acoustic</c>.</summary>
    public static Phrase OfComponent(string component, SpeciesLegend legend)
    {
        if (OwnerOf(component, legend) is not { } owner)
        {
            return new Phrase(component);
        }

        string data = component[(owner.Length + 1)..];
        return new Phrase(ParameterPhrases.OfData(data), Species: legend.NameOf(owner));
    }

    /// <summary>
    /// A message with its parameters in words. One in brackets, which follows its own words, is left out. Keys stay,
    /// since a message names them for the reader to change.
    /// </summary>
    public static string InMessage(string message, SpeciesLegend legend)
    {
        string InWords(Match match)
        {
            string code = match.Groups["code"].Value;
            Phrase? parameter = FileName().IsMatch(code) ? null : FindParameter(code, legend);
            if (parameter is null)
            {
                return match.Value;
            }

            return match.Groups["bracket"].Success ? "" : parameter.InSentence;
        }

        return DottedCode().Replace(ProductionSymbol().Replace(message, InWords), InWords);
    }

    private static Phrase? Find(string code, SpeciesLegend legend) =>
        FindParameter(code, legend) ?? KeyPhrases.Of(code, legend);

    private static Phrase? FindParameter(string code, SpeciesLegend legend)
    {
        if (OwnerOf(code, legend) is { } owner && ParameterPhrases.Of(code[(owner.Length + 1)..], legend) is { } owned)
        {
            return owned with { Species = legend.NameOf(owner) };
        }

        return ParameterPhrases.Of(code, legend);
    }

    /// <summary>The key of the species that begins a code. A key may hold dots, so the longest is taken.</summary>
    public static string? OwnerOf(string code, SpeciesLegend legend) =>
        legend
            .All.Select(species => species.Key)
            .Where(key => code.StartsWith($"{key}.", StringComparison.Ordinal))
            .MaxBy(key => key.Length);

    /// <summary>A dotted name, alone or in brackets. One in quotes is part of a key.</summary>
    [GeneratedRegex(@"(?<bracket> \()(?<code>[\w-]+(\.[\w-]+)+)\)|(?<![\w.""'-])(?<code>[\w-]+(\.[\w-]+)+)")]
    private static partial Regex DottedCode();

    /// <summary>A letter is a production model's parameter only where a check says how poorly it is known.</summary>
    [GeneratedRegex(@"(?<=[:;] |error of )(?<code>r|K|c|A|B0|L)(?= is \d| ended at | has no standard)")]
    private static partial Regex ProductionSymbol();

    [GeneratedRegex(@"\.(csv|txt|tsv|dat|xlsx?|toml)$", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();
}
