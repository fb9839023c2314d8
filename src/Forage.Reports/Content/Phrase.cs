namespace Forage.Reports;

/// <summary>A key or a parameter as a scientist would say it.</summary>
/// <param name="Words">What it is, as it would stand inside a sentence.</param>
/// <param name="Unit">Its unit; empty for a pure number or a choice.</param>
/// <param name="Species">The name of the species that it belongs to; empty if it belongs to none.</param>
internal sealed record Phrase(string Words, string Unit = "", string Species = "")
{
    /// <summary>"herring: other natural mortality (per year)", for an axis, a heading or a cell.</summary>
    public string Label => Unit.Length == 0 ? Title : $"{Title} ({Unit})";

    /// <summary>The label with a capital, unless it starts with the name of a species.</summary>
    public string Heading =>
        Species.Length == 0 && Label.Length > 0 ? char.ToUpperInvariant(Label[0]) + Label[1..] : Label;

    /// <summary>The label without its unit.</summary>
    public string Title => Species.Length == 0 || Words.Length == 0 ? Species + Words : $"{Species}: {Words}";

    /// <summary>"other natural mortality of herring".</summary>
    public string InSentence => Species.Length == 0 ? Words : $"{Words} of {Species}";
}
