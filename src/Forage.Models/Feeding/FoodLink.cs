namespace Forage.Models.Feeding;

/// <summary>One prey of a predator class in a <see cref="FoodWeb"/>.</summary>
/// <param name="Prey">The prey.</param>
/// <param name="TypePreference">The type preference A.</param>
/// <param name="Overlap">The spatial overlap O, by season.</param>
/// <param name="FirstEntry">Where the prey's cells begin in an array by entry, such as the suitabilities.</param>
internal sealed record FoodLink(PreyType Prey, double TypePreference, double[] Overlap, int FirstEntry);
