using Forage.Models;
using Forage.Models.Feeding;
using Forage.Projects.Settings;

namespace Forage.Projects.Binding;

/// <summary>Turns one <c>[biomass_predators.NAME]</c> into a predator of given biomass.</summary>
internal sealed class BiomassPredatorBinder(string name, Section predator, QuantityReader reader, InclusiveRange? years)
{
    /// <summary>Null if there are errors. <paramref name="feeding"/> gives the habits of its size classes, which are empty if they cannot be known.</summary>
    public BiomassPredator? Bind(Func<InclusiveRange, FeedingHabits[]?> feeding)
    {
        Quantity? biomass = reader.Read(predator, ProjectKeys.PredatorBiomass)?.Covering(years);
        SizeClassLimits[]? classes = SizeClassLimits.Read(predator);
        FeedingHabits[]? habits = feeding(new(1, classes?.Length ?? 0));
        return biomass is null || classes is null || habits is null ? null : new()
        {
            Name = name,
            Biomass = year => biomass[year],
            Classes = [.. classes.Zip(habits, (size, own) => new SizeClass { Share = size.Share, Lengths = size.Lengths, Feeding = own })],
        };
    }
}
