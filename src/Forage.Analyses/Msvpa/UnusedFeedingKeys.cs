using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>Sets aside the keys of an MSVPA that its predators, by the way they feed, have no use for.</summary>
/// <param name="input">The system, which was bound without errors.</param>
/// <param name="community">The tables of its stocks, predators and prey.</param>
/// <param name="analysis">The analysis, whose scenario may give size classes that need more than the history's.</param>
internal sealed class UnusedFeedingKeys(MsvpaInput input, Community community, Section analysis)
{
    private readonly FeedingHabits[] habits = [.. input.Habits];

    public void Note(Section project)
    {
        if (!input.BiomassPredators.Any(predator => ScenarioGives(predator, PredatorScenarioKeys.Feeding)))
        {
            NoteConditions(project);
            NoteBiomassPredators();
            NoteOtherPrey();
        }

        NoteEnergies();
    }

    private static bool SelectsByLength(FeedingHabits predator) => predator.SizePreference is not null;

    private static bool SelectsByWeight(FeedingHabits predator) => predator.WeightPreference is not null;

    private bool ScenarioGives(BiomassPredator predator, Key key) =>
        analysis.Table.Find([PredatorScenarioKeys.Predators, predator.Name, key]) is not null;

    private IEnumerable<FeedingHabits> PredatorsOf(string prey) =>
        habits.Where(predator => predator.Prey.Any(link => link.Prey == prey));

    private void NoteConditions(Section project)
    {
        if (habits.All(predator => predator.Evacuation.Beta == 0))
        {
            const string Reason = "unless some predator's evacuation depends on it";
            project.ChildOrEmpty(SystemKeys.Seasons).NoteUnused([SystemKeys.Temperature], Reason);
        }

        if (habits.All(predator => predator.Ration is not null))
        {
            project.NoteUnused([SystemKeys.FoodAvailability], "unless some predator eats by its gut fullness");
        }
    }

    private void NoteBiomassPredators()
    {
        foreach (
            ((_, Section table), BiomassPredator predator) in community.BiomassPredators.Zip(input.BiomassPredators)
        )
        {
            FeedingHabits[] ofClasses = [.. predator.Classes.Select(sizeClass => sizeClass.Feeding)];
            if (!ofClasses.Any(SelectsByLength) && !ScenarioGives(predator, PredatorScenarioKeys.Lengths))
            {
                table.NoteSpare([SystemKeys.ClassLengths, SystemKeys.ClassLengthUnit], "without a size_preference");
            }

            bool eatsPerFish = ofClasses.Any(ofClass => ofClass.Ration is { IsPerFish: true });
            if (!eatsPerFish && !ofClasses.Any(SelectsByWeight) && !table.Has(IcesKeys.Numbers))
            {
                table.NoteUnused([IcesKeys.BodyWeight], "without numbers, a ration_per_fish or a weight_preference");
            }
        }
    }

    private void NoteOtherPrey()
    {
        foreach ((string name, Section table) in community.OtherPrey)
        {
            FeedingHabits[] predators = [.. PredatorsOf(name)];
            if (habits.Length == 0)
            {
                table.NoteTableUnused("without a predator");
            }
            else if (predators.Length == 0)
            {
                // A warning of its own says that it is not eaten.
                table.NoteTableSpare("unless some predator eats it");
            }

            if (!predators.Any(SelectsByLength))
            {
                table.NoteUnused([SystemKeys.Sizes], "unless a predator with a size_preference eats it");
            }

            if (!predators.Any(SelectsByWeight))
            {
                const string Reason = "unless a predator with a weight_preference eats it";
                table.NoteUnused([IcesKeys.PreyWeight, IcesKeys.PreyWeightCv], Reason);
            }
        }
    }

    private void NoteEnergies()
    {
        const string Reason = "unless a predator whose growth follows its food eats it";
        HashSet<string> preyOfGrowing =
        [
            .. input
                .Stocks.Where(stock => stock.Growth is not null)
                .SelectMany(stock => stock.Feeding)
                .SelectMany(predator => predator.Prey, (_, link) => link.Prey),
        ];
        foreach (StockBinder stock in community.Stocks.Where(stock => !preyOfGrowing.Contains(stock.Name)))
        {
            stock.Section.NoteSwitchedOff(BiologyKeys.StockEnergy, BiologyKeys.FollowsFood, Reason);
        }

        foreach ((_, Section table) in community.OtherPrey.Where(prey => !preyOfGrowing.Contains(prey.Name)))
        {
            table.NoteSwitchedOff(BiologyKeys.PreyEnergy, BiologyKeys.FollowsFood, Reason);
        }
    }
}
