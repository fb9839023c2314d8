using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>Other settings with which a failed run is tried again.</summary>
/// <param name="Species">The stock whose own fit it may mend; empty if it is for the run as a whole.</param>
/// <param name="Effect">What the settings do, in words that follow "which".</param>
/// <param name="Changes">The keys and their new values.</param>
internal sealed record Remedy(string Species, string Effect, params Override[] Changes)
{
    /// <summary>The changes as a project would have them: <c>species.cod.plus_group_age = 7</c>.</summary>
    public string Settings =>
        string.Join(" and ", Changes.Select(change => $"{TomlText.Key(change.Path)} = {TomlText.Value(change.Value)}"));

    public static Override Set(string[] key, double number) => new(key, Number(number));

    public static Override Set(string[] key, string text) => new(key, new TextNode(Place.CommandLine, text));

    public static Override Set(string[] key, bool flag) => new(key, new FlagNode(Place.CommandLine, flag));

    public static Override Set(string[] key, InclusiveRange span) =>
        new(key, new ListNode(Place.CommandLine, [Number(span.First), Number(span.Last)]));

    private static NumberNode Number(double number) => new(Place.CommandLine, number);
}
