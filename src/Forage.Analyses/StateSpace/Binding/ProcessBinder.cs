using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>Gives each age of a stock its F state and its process errors.</summary>
/// <param name="settings">The stock's table <c>state_space</c>.</param>
/// <param name="ages">The stock's ages.</param>
/// <param name="caughtAges">Those with a catch above 0 in some year.</param>
internal sealed class ProcessBinder(Section settings, InclusiveRange ages, int[] caughtAges)
{
    private readonly AgeGroupReader reader = new(settings, AllowedLabels.Ages(ages, "the stock"));

    /// <summary>The youngest age of each F state, in the order of their groups, once they are bound.</summary>
    public int[] FStateOrder { get; private set; } = [];

    /// <summary>One for each age; null if there are errors.</summary>
    public AgeProcess[]? Bind()
    {
        int failures = settings.Problems.Failures;
        AgeGroup[] fStates = ReadFStates();
        FStateOrder = Array.ConvertAll(fStates, state => state.First);
        int[] firstAges = [.. FStateOrder.Order()];
        AgeGroup[] steps = reader.Groups(StateSpaceStockKeys.FStepGroups, firstAges) ?? AgeGroup.AllInOne(firstAges);
        AgeGroup[] numbers = reader.Groups(StateSpaceStockKeys.ProcessGroups, ages)
            ?? [new AgeGroup([ages.First]), new AgeGroup([.. ages.Skip(1)])];
        if (settings.Problems.Failures > failures)
        {
            return null;
        }

        WarnOfOverruledSteps(fStates, steps);
        AgeProcess ProcessAt(int age)
        {
            string numbersSd = StateSpaceNames.NumbersSd(AgeGroup.Holding(numbers, age)!.First);
            if (AgeGroup.Holding(fStates, age) is not { } state)
            {
                return new AgeProcess(FState: null, FStepSd: null, numbersSd);
            }

            string stepSd = StateSpaceNames.FStepSd(AgeGroup.Holding(steps, state.First)!.First);
            return new AgeProcess(state.First, stepSd, numbersSd);
        }

        return [.. ages.Select(ProcessAt)];
    }

    /// <summary>An age that is never caught is not fished, unless a group names it.</summary>
    private AgeGroup[] ReadFStates()
    {
        TextListKey key = StateSpaceStockKeys.FGroups;
        int[] unfished = reader.Ages(StateSpaceStockKeys.UnfishedAges);
        int[] fished = [.. caughtAges.Except(unfished)];
        if (fished.Length == 0)
        {
            const string Message = "leaves no age with a catch, and the model takes the size of a stock from its catch";
            settings.Error(ProblemCode.Conflict, StateSpaceStockKeys.UnfishedAges, Message);
            return [];
        }

        if (reader.Groups(key, fished, "; an age with an F of 0 belongs in unfished_ages") is not { } groups)
        {
            return AgeGroup.LastTwoShared(fished);
        }

        int[] inBoth = [.. groups.SelectMany(group => group.Ages).Intersect(unfished)];
        if (inBoth.Length > 0)
        {
            settings.Error(ProblemCode.Conflict, key, $"and unfished_ages both name {Prose.Runs("age", inBoth)}");
        }

        foreach (AgeGroup group in groups.Where(group => !group.Ages.Intersect(caughtAges).Any()))
        {
            const string Fault =
                "has no catch in any year, so nothing tells its F; join it to another group, or leave it out";
            AgeGroupReader.Refuse(settings, key, group.Written!, Fault);
        }

        return groups;
    }

    private void WarnOfOverruledSteps(AgeGroup[] fStates, AgeGroup[] steps)
    {
        int[] overruled =
        [
            .. from state in fStates
            from age in state.Ages
            let step = AgeGroup.Holding(steps, age)
            where step is not null && !step.Ages.Contains(state.First)
            select age,
        ];
        if (overruled.Length > 0)
        {
            string message =
                $"is not used at {Prose.Runs("age", overruled)}: ages that share an F take the group of their youngest";
            settings.Warning(ProblemCode.UnusedData, StateSpaceStockKeys.FStepGroups, message);
        }
    }
}
