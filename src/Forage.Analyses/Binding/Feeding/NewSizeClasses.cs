using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>Reads a <c>feeding</c> table as the habits of some size classes. Null if there are errors.</summary>
internal delegate FeedingHabits[]? HabitsReader(Section feeding, QuantityReader reader, InclusiveRange classes);

/// <summary>
/// The size classes that a scenario gives a biomass predator in place of those of its history (2006 MSVPA-X assessment,
/// section 5.1.1).
/// </summary>
/// <param name="scenario">The predator's table in the scenario.</param>
/// <param name="historical">The predator in the historical run.</param>
internal sealed class NewSizeClasses(Section scenario, BiomassPredator historical)
{
    /// <summary>The keys that ask for them.</summary>
    public static readonly Key[] Keys = [PredatorScenarioKeys.Lengths, PredatorScenarioKeys.Feeding];

    /// <summary>Null if there are errors. Their shares are equal, until the scenario's take their place.</summary>
    public SizeClass[]? Read(HabitsReader readHabits, QuantityReader reader)
    {
        (double Min, double Max)?[]? lengths = ReadLengths();
        if (lengths is null)
        {
            return null;
        }

        Section? feeding = scenario.Child(PredatorScenarioKeys.Feeding);
        FeedingHabits[]? habits = feeding is null
            ? InheritedHabits(lengths)
            : readHabits(feeding, reader, new InclusiveRange(1, lengths.Length));
        if (habits is null)
        {
            return null;
        }

        SizeClass ClassOf((double Min, double Max)? limits, FeedingHabits ofClass) =>
            new()
            {
                Share = 1.0 / lengths.Length,
                Lengths = limits,
                Feeding = ofClass,
            };

        return [.. lengths.Zip(habits, ClassOf)];
    }

    /// <summary>How many cm a length lies outside a class; 0 if it lies within.</summary>
    private static double Distance(double length, (double Min, double Max) limits) =>
        Math.Abs(length - Math.Clamp(length, limits.Min, limits.Max));

    /// <summary>The scenario's limits in cm, or else the history's. Null if there are errors.</summary>
    private (double Min, double Max)?[]? ReadLengths()
    {
        if (!scenario.Has(PredatorScenarioKeys.Lengths))
        {
            return [.. historical.Classes.Select(sizeClass => sizeClass.Lengths)];
        }

        return SizeClassLimits.ReadLimitsAlone(scenario)?.Select(sizeClass => sizeClass.Lengths).ToArray();
    }

    /// <summary>
    /// Each new class feeds as the historical class that holds its middle, or else the nearest. A class that reaches
    /// beyond that one rests on an assumption, which a warning names.
    /// </summary>
    private FeedingHabits[]? InheritedHabits((double Min, double Max)?[] lengths)
    {
        IReadOnlyList<SizeClass> past = historical.Classes;
        if (past[0].Lengths is null)
        {
            return HabitsWithoutPastLengths(lengths.Length);
        }

        List<FeedingHabits> habits = [];
        List<string> assumed = [];
        foreach ((double min, double max) in lengths.Select(limits => limits!.Value))
        {
            double middle = (min + max) / 2;
            SizeClass source = past.MinBy(sizeClass => Distance(middle, sizeClass.Lengths!.Value))!;
            (double Min, double Max) sourceLimits = source.Lengths!.Value;
            habits.Add(source.Feeding);
            if (Distance(min, sourceLimits) + Distance(max, sourceLimits) > 0)
            {
                assumed.Add($"{InWords((min, max))} feeds as {InWords(sourceLimits)} did");
            }
        }

        if (assumed.Count > 0)
        {
            string message =
                $"cross the limits of the historical classes, so {Prose.Some(assumed)}; "
                + "give feeding beside them to say otherwise";
            scenario.Warning(ProblemCode.Assumed, PredatorScenarioKeys.Lengths, message);
        }

        return [.. habits];
    }

    private FeedingHabits[]? HabitsWithoutPastLengths(int count)
    {
        if (historical.Classes.Count == 1)
        {
            return [.. Enumerable.Repeat(historical.Classes[0].Feeding, count)];
        }

        const string Message =
            "is missing: the historical size classes have no lengths, so the new ones cannot take their habits";
        scenario.Error(ProblemCode.MissingKey, PredatorScenarioKeys.Feeding, Message);
        return null;
    }

    private static string InWords((double Min, double Max) limits) =>
        $"{Prose.Number(limits.Min)}-{Prose.Number(limits.Max)} cm";
}
