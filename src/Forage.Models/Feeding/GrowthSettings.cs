namespace Forage.Models.Feeding;

/// <summary>The settings of a predator whose growth follows its food.</summary>
/// <param name="MeanDietEnergy">
/// The energy density of an average diet, by season and age; null for the mean over the run's years.
/// </param>
/// <param name="LengthExponent">The b of W = a·L^b; null to fit it to the input sizes.</param>
internal sealed record GrowthSettings(Func<int, int, double>? MeanDietEnergy, double? LengthExponent);
