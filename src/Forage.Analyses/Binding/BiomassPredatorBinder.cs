using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>Turns one <c>[biomass_predators.NAME]</c> into a predator of given biomass.</summary>
internal sealed class BiomassPredatorBinder(
    string name,
    Section predator,
    QuantityReader reader,
    InclusiveRange? years,
    InclusiveRange? seasons
)
{
    /// <summary>
    /// Null if there are errors. <paramref name="feeding"/> gives the habits of its size classes, which are empty if
    /// they cannot be known.
    /// </summary>
    public BiomassPredator? Bind(Func<InclusiveRange, FeedingHabits[]?> feeding)
    {
        bool counted = predator.Has(IcesKeys.Numbers);
        Quantity? numbers = reader.Read(predator, IcesKeys.Numbers),
            biomass = counted
                ? null
                : reader.Read(predator, SystemKeys.PredatorBiomass with { Required = true })?.Covering(years);
        SizeClassLimits[]? classes =
            !counted ? SizeClassLimits.Read(predator)
            : numbers is null ? null
            : SizeClassLimits.Read(predator, Classes(numbers));
        var labels = new InclusiveRange(1, classes?.Length ?? 0);
        Quantity? BySize(Quantity? quantity) => quantity?.Covering(years, seasons, classes is null ? null : labels);
        (numbers, Quantity? weight) = (
            BySize(numbers),
            BySize(reader.Read(predator, IcesKeys.BodyWeight with { Required = counted }))
        );
        foreach (
            Key other in ((Key[])[SystemKeys.PredatorBiomass, SystemKeys.ClassShares]).Where(key =>
                counted && predator.Has(key)
            )
        )
        {
            predator.Error(other, "cannot stand beside numbers; give one of the two");
        }

        if (
            weight is not null
            && years!
                .Value.Where(year =>
                    seasons!.Value.Any(season =>
                        labels.Any(size => weight[year, season, size] == 0 && numbers?[year, season, size] != 0)
                    )
                )
                .ToArray()
                is [_, ..] weightless
        )
        {
            predator.Error(IcesKeys.BodyWeight, $"is 0 for a class that has fish, in {Prose.Runs("year", weightless)}");
        }

        FeedingHabits[]? habits = feeding(labels);
        Func<int, int, int, double>? bySeason =
            numbers is null || weight is null
                ? null
                : (year, season, size) => numbers[year, season + 1, size] * weight[year, season + 1, size];
        return (biomass is null && bySeason is null) || classes is null || habits is null
            ? null
            : new()
            {
                Name = name,
                Biomass = year => biomass?[year] ?? labels.Sum(size => bySeason!(year, 0, size)),
                SeasonalBiomass = bySeason,
                Weight = weight is null ? null : (year, season, size) => weight[year, season + 1, size],
                Classes = [.. classes.Zip(habits, (size, own) => new SizeClass
                        {
                            Share = size.Share,
                            Lengths = size.Lengths,
                            Feeding = own,
                        })],
            };
    }

    private static int Classes(Quantity numbers) =>
        !numbers.Varies(2) ? 1
        : numbers.ListAxis == 2 ? numbers.Span(2).Count
        : Math.Clamp(numbers.Span(2).Last, 1, Limits.SizeClasses + 1);
}
