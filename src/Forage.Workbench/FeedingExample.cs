using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Workbench;

/// <summary>Starting values for a new predator, which are those of a predator in the Atlantic example.</summary>
/// <param name="Name">The predator that they describe.</param>
/// <param name="SizeAlpha">α of its size preference.</param>
/// <param name="SizeBeta">β of its size preference.</param>
/// <param name="GutFullness">Its stomach contents as a fraction of its weight.</param>
internal sealed record FeedingExample(string Name, double SizeAlpha, double SizeBeta, double GutFullness)
{
    public const string Source = "the 2006 MSVPA-X of Atlantic menhaden (NEFSC Reference Document 06-09b)";

    /// <summary>The rate of evacuation per hour at 0 °C, which all the predators of that run share.</summary>
    private const double EvacuationAlpha = 0.004;

    /// <summary>The rise of that rate per °C.</summary>
    private const double EvacuationBeta = 0.115;

    /// <summary>A size preference that is written as a ratio is the example's if it is as near as this.</summary>
    private const double RoundingOfRatio = 0.0005;

    private static readonly SortedDictionary<ExampleParts, string> PartNames = new()
    {
        [ExampleParts.SizePreference] = "size preference",
        [ExampleParts.Evacuation] = "evacuation",
        [ExampleParts.GutFullness] = "gut fullness",
    };

    /// <summary>Every choice of one or more of an example's values.</summary>
    public static IEnumerable<ExampleParts> Selections =>
        Enumerable.Range(1, (int)ExampleParts.All).Select(flags => (ExampleParts)flags);

    public static IReadOnlyList<FeedingExample> All { get; } =
    [
        new("striped bass of ages 0 to 4", SizeAlpha: 2.98, SizeBeta: 11.244, GutFullness: 0.018),
        new("weakfish", SizeAlpha: 10.1, SizeBeta: 25.5, GutFullness: 0.05),
        new("bluefish", SizeAlpha: 10.1, SizeBeta: 25.5, GutFullness: 0.037),
    ];

    /// <summary>Its values in words.</summary>
    public string Summary =>
        $"It prefers prey of {Prose.Number(100 * PreferredRatio, 2)}% of its own length, and its stomach holds "
        + $"{Prose.Number(100 * GutFullness, 2)}% of its weight. Source: {Source}. "
        + "The report does not print gut fullness, which was calibrated to its consumption.";

    /// <summary>The mode of the beta distribution, (α − 1) ÷ (α + β − 2).</summary>
    private double PreferredRatio => (SizeAlpha - 1) / (SizeAlpha + SizeBeta - 2);

    /// <summary>The sizes of that run's medium forage fish, which span what most predators take.</summary>
    public static JsonObject SizesOfOtherFood() =>
        new()
        {
            [SystemKeys.MinLength] = 1,
            [SystemKeys.MaxLength] = 27,
            [SystemKeys.SizesAlpha] = 1.15,
            [SystemKeys.SizesBeta] = 2.52,
        };

    public static string SizesAssumption(string prey) =>
        $"From an example: the sizes of {prey} were started at 1 to 27 cm, those of medium forage fish in {Source}.";

    /// <summary>Adds its ration to a feeding table, and its size preference if that is wanted.</summary>
    public void AddTo(JsonObject feeding, bool withSizes)
    {
        if (withSizes)
        {
            feeding[FeedingKeys.SizePreference] = new JsonObject
            {
                [FeedingKeys.SizeAlpha] = SizeAlpha,
                [FeedingKeys.SizeBeta] = SizeBeta,
            };
        }

        feeding[FeedingKeys.GutFullness] = GutFullness;
        feeding[FeedingKeys.Evacuation] = new JsonObject
        {
            [FeedingKeys.EvacuationAlpha] = EvacuationAlpha,
            [FeedingKeys.EvacuationBeta] = EvacuationBeta,
        };
    }

    /// <summary>Which of its values a feeding table has.</summary>
    public ExampleParts PartsIn(Node? feeding)
    {
        double? NumberAt(params string[] path) => ((feeding as TableNode)?.Find(path) as NumberNode)?.Value;

        bool hasShape =
            NumberAt(FeedingKeys.SizePreference, FeedingKeys.SizeAlpha) == SizeAlpha
            && NumberAt(FeedingKeys.SizePreference, FeedingKeys.SizeBeta) == SizeBeta;
        double ratio = NumberAt(FeedingKeys.SizePreference, FeedingKeys.PreferredRatio) ?? 0;
        bool hasRatio = Math.Abs(ratio - PreferredRatio) < RoundingOfRatio;
        bool hasEvacuation =
            NumberAt(FeedingKeys.Evacuation, FeedingKeys.EvacuationAlpha) == EvacuationAlpha
            && NumberAt(FeedingKeys.Evacuation, FeedingKeys.EvacuationBeta) == EvacuationBeta;

        ExampleParts parts = ExampleParts.None;
        parts |= hasShape || hasRatio ? ExampleParts.SizePreference : ExampleParts.None;
        parts |= hasEvacuation ? ExampleParts.Evacuation : ExampleParts.None;
        parts |= NumberAt(FeedingKeys.GutFullness) == GutFullness ? ExampleParts.GutFullness : ExampleParts.None;
        return parts;
    }

    /// <summary>The sentence which says that a predator has some of its values.</summary>
    public string Assumption(string predator, ExampleParts parts)
    {
        string[] taken = [.. PartNames.Where(name => parts.HasFlag(name.Key)).Select(name => name.Value)];
        bool isOne = taken.Length == 1;
        string started = isOne
            ? $"{taken[0]} of {predator} was started at that"
            : $"{string.Join(", ", taken[..^1])} and {taken[^1]} of {predator} were started at those";
        string calibration = parts.HasFlag(ExampleParts.GutFullness)
            ? $"That gut fullness, {Prose.Number(GutFullness)}, is not printed there, but was calibrated to the "
                + "published consumption. "
            : "";
        string unmeasured = isOne ? "It was not measured" : "None of these was measured";
        return $"From an example: the {started} of {Name} in {Source}. {calibration}{unmeasured} on {predator}.";
    }
}

/// <summary>The values that a predator may take from an example.</summary>
[Flags]
internal enum ExampleParts
{
    None = 0,
    SizePreference = 1,
    Evacuation = 2,
    GutFullness = 4,
    All = SizePreference | Evacuation | GutFullness,
}
