using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>One year's predation. Biomass is in thousand tonnes.</summary>
/// <param name="M2">Predation mortality per year, by cell.</param>
/// <param name="SuitableBiomass">Σ ν·B over the ages of the prey, by pair.</param>
/// <param name="OtherFood">The biomass of all other food: one number.</param>
/// <param name="PerFood">1/φ, where φ is all the food available, by predator class.</param>
/// <param name="Demand">The predator class's consumption ÷ φ, by pair.</param>
internal sealed record PredationYear(
    Variable M2,
    Variable SuitableBiomass,
    Variable OtherFood,
    Variable PerFood,
    Variable Demand
)
{
    /// <summary>Records the biomass eaten, CB·(predator B)·Σ ν·B ÷ φ, by pair.</summary>
    public Variable Eaten() => SuitableBiomass * Demand;
}
