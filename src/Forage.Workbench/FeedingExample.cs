using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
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

    public string Assumption(string predator, bool withSizes)
    {
        string taken = withSizes ? "size preference, evacuation and gut fullness" : "evacuation and gut fullness";
        return $"From an example: the {taken} of {predator} were started at those of {Name} in {Source}. "
            + $"That gut fullness, {Prose.Number(GutFullness)}, is not printed there, but was calibrated to the "
            + $"published consumption. None of these was measured on {predator}.";
    }
}
