namespace Forage.Reports;

/// <summary>Puts keys, parameters and the components of an objective into words.</summary>
internal static class KeyWords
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
            return new Phrase(ParameterPhrases.OfData(component));
        }

        string data = component[(owner.Length + 1)..];
        return new Phrase(ParameterPhrases.OfData(data), Species: legend.NameOf(owner));
    }

    private static Phrase? Find(string code, SpeciesLegend legend) =>
        FindParameter(code, legend) ?? KeyPhrases.Of(code, legend);

    /// <summary>Null if no model has such a parameter.</summary>
    public static Phrase? FindParameter(string code, SpeciesLegend legend)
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
}
