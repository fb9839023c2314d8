using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>Turns a predator's <c>feeding</c> table into the habits of each of its ages or size classes.</summary>
/// <param name="feeding">The table.</param>
/// <param name="reader">Reads the predator's quantities.</param>
/// <param name="classes">Its ages or size classes; null if unknown.</param>
/// <param name="seasons">The seasons, from 1; null if unknown.</param>
internal sealed class FeedingBinder(
    Section feeding,
    QuantityReader reader,
    InclusiveRange? classes,
    InclusiveRange? seasons
)
{
    /// <summary>The habits of a predator whose feeding no model reads.</summary>
    public static FeedingHabits NoHabits { get; } =
        new()
        {
            Prey = [],
            SizePreference = null,
            GutFullness = [],
            Evacuation = default,
        };

    /// <summary>Null if there are errors. Prey that the analysis does not include are not eaten.</summary>
    public FeedingHabits[]? Bind(Community community, InclusiveRange? years)
    {
        int failures = feeding.Problems.Failures;
        Func<FeedingHabits, int, FeedingHabits>? addDiet = ReadDiet(community);
        bool hasFixedRation = feeding.Has(IcesKeys.Ration) || feeding.Has(IcesKeys.RationPerFish);
        FeedingHabits[]? rations = hasFixedRation ? BindFixedRations(years) : BindRations();
        if (addDiet is null || rations is null || feeding.Problems.Failures > failures)
        {
            return null;
        }

        feeding.WarnOfUnread(FeedingKeys.Feeding.Children, "beside the key that takes its place");
        return [.. rations.Zip(classes!.Value, addDiet)];
    }

    /// <summary>How much each class eats by the evacuation model, but not what. Null if there are errors.</summary>
    public FeedingHabits[]? BindRations()
    {
        Quantity? gutFullness = reader.Read(feeding, FeedingKeys.GutFullness)?.Covering(seasons, classes);
        var evacuation = ParameterPair.Read(
            feeding.Child(FeedingKeys.Evacuation),
            FeedingKeys.EvacuationAlpha,
            FeedingKeys.EvacuationBeta,
            reader,
            classes
        );
        if (gutFullness is null || evacuation is null)
        {
            return null;
        }

        FeedingHabits HabitsOf(int predatorClass) =>
            NoHabits with
            {
                GutFullness = [.. seasons!.Value.Select(season => gutFullness[season, predatorClass])],
                Evacuation = (Alpha: evacuation.First[predatorClass], Beta: evacuation.Second[predatorClass]),
            };

        FeedingHabits[] habits = [.. classes!.Value.Select(HabitsOf)];
        GutFullnessCheck.Warn(feeding, habits);
        return habits;
    }

    /// <summary>How much each class eats where that is given outright. Null if there are errors.</summary>
    private FeedingHabits[]? BindFixedRations(InclusiveRange? years)
    {
        bool isPerFish = !feeding.Has(IcesKeys.Ration);
        QuantityKey key = isPerFish ? IcesKeys.RationPerFish : IcesKeys.Ration;
        Quantity? ration = reader.Read(feeding, key)?.Covering(years, seasons, classes);
        if (ration is null)
        {
            return null;
        }

        // The models count seasons from 0, and a project from 1.
        FeedingHabits HabitsOf(int predatorClass) =>
            NoHabits with
            {
                GutFullness = new double[seasons!.Value.Count],
                Ration = new FixedRation((year, season) => ration[year, season + 1, predatorClass], isPerFish),
            };

        return [.. classes!.Value.Select(HabitsOf)];
    }

    /// <summary>
    /// Reads what the predator eats, from its stomachs or else from its preferences. The result adds that to the habits
    /// of a class; it is null if the stomachs cannot be read.
    /// </summary>
    private Func<FeedingHabits, int, FeedingHabits>? ReadDiet(Community community)
    {
        if (feeding.Child(IcesKeys.Stomachs) is not { } source)
        {
            return new PreyPreferences(feeding, reader, classes, seasons, community).AddTo;
        }

        Dictionary<int, Stomachs>? stomachsByClass = new StomachReader(source, reader, community).Read(
            classes,
            seasons
        );
        if (stomachsByClass is null)
        {
            return null;
        }

        return (habits, predatorClass) => WithStomachs(habits, stomachsByClass[predatorClass]);
    }

    /// <summary>
    /// Every prey found in the stomachs is eaten. Its suitability is solved, so rank and overlap are 1.
    /// </summary>
    private FeedingHabits WithStomachs(FeedingHabits habits, Stomachs stomachs)
    {
        IEnumerable<string> found = stomachs.Samples.SelectMany(sample => sample.Diet).Select(item => item.Prey);
        PreyLink LinkTo(string prey) =>
            new()
            {
                Prey = prey,
                Rank = 1,
                Overlap = [.. Enumerable.Repeat(1.0, seasons!.Value.Count)],
            };

        return habits with
        {
            Stomachs = stomachs,
            Prey = [.. reader.Prey.Intersect(found).Select(LinkTo)],
        };
    }
}
