using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>A fleet whose parameters are still to be named.</summary>
/// <param name="Fleet">Its observations, without columns.</param>
/// <param name="Settings">Its table of state-space keys.</param>
/// <param name="ObservedAges">The ages at which it has an observation that is fitted.</param>
internal sealed record FleetData(ObservedFleet Fleet, Section Settings, int[] ObservedAges);

/// <summary>Gives each age of a stock's catch and surveys its parameters.</summary>
internal sealed class FleetParameterBinder
{
    private readonly FleetParameterNames sds;
    private readonly FleetParameterNames distances;
    private readonly FleetParameterNames varianceLinks;
    private readonly FleetParameterNames catchabilities;
    private readonly FleetParameterNames powers;

    private FleetParameterBinder(string[] fleets)
    {
        FleetParameterNames Of(TextListKey key, Func<string, int, string> nameOf) => new(key, nameOf, fleets);

        sds = Of(StateSpaceFleetKeys.SdGroups, StateSpaceNames.ObservationSd);
        distances = Of(StateSpaceFleetKeys.CorrelationGroups, StateSpaceNames.Distance);
        varianceLinks = Of(StateSpaceFleetKeys.VarianceLinkGroups, StateSpaceNames.VarianceLink);
        catchabilities = Of(StateSpaceFleetKeys.CatchabilityGroups, StateSpaceNames.Catchability);
        powers = Of(StateSpaceFleetKeys.PowerGroups, StateSpaceNames.Power);
    }

    /// <summary>All groups are read before any is named, since a group may refer to a later fleet.</summary>
    public static ObservedFleet[] Bind(FleetData[] fleets, ProblemList problems)
    {
        int failures = problems.Failures;
        var binder = new FleetParameterBinder(Array.ConvertAll(fleets, data => data.Fleet.Name));
        ObservedFleet[] read = Array.ConvertAll(fleets, binder.ReadGroups);
        return problems.Failures > failures ? read : Array.ConvertAll(read, binder.WithColumns);
    }

    private ObservedFleet ReadGroups(FleetData data)
    {
        (ObservedFleet fleet, Section settings, int[] observedAges) = data;
        bool isCatch = fleet.Measure == FleetMeasure.CatchAtAge;
        var allowed = AllowedLabels.Ages(fleet.Values.Ages, isCatch ? "the catch" : "the index");
        var reader = new AgeGroupReader(settings, allowed) { AllowsLike = true };
        sds.Add(fleet.Name, settings, reader.Groups(sds.Key, observedAges) ?? AgeGroup.AllInOne(observedAges));
        varianceLinks.Add(fleet.Name, settings, reader.Groups(varianceLinks.Key, required: []) ?? []);
        if (!isCatch)
        {
            catchabilities.Add(fleet.Name, settings, ReadCatchabilities(data, reader));
            powers.Add(fleet.Name, settings, reader.Groups(powers.Key, required: []) ?? []);
        }

        return fleet with
        {
            Correlation = ReadCorrelation(data, allowed),
        };
    }

    private static AgeGroup[] ReadCatchabilities(FleetData data, AgeGroupReader reader)
    {
        TextListKey key = StateSpaceFleetKeys.CatchabilityGroups;
        int[] absolute = reader.Ages(StateSpaceFleetKeys.AbsoluteAges);
        const string Advice = "; an age with a catchability of 1 belongs in absolute_ages";
        if (reader.Groups(key, required: data.ObservedAges.Except(absolute), Advice) is not { } groups)
        {
            return AgeGroup.LastTwoShared([.. data.Fleet.Values.Ages.Except(absolute)]);
        }

        int[] inBoth = [.. groups.SelectMany(group => group.Ages).Intersect(absolute)];
        if (inBoth.Length > 0)
        {
            data.Settings.Error(ProblemCode.Conflict, key, $"and absolute_ages both name {Prose.Runs("age", inBoth)}");
        }

        return groups;
    }

    private AgeCorrelation ReadCorrelation(FleetData data, AllowedLabels ages)
    {
        Section settings = data.Settings;
        AgeCorrelation correlation = settings.Choice<AgeCorrelation>(StateSpaceFleetKeys.Correlation);
        if (correlation != AgeCorrelation.Independent && data.ObservedAges.Length < 2)
        {
            settings.WarnOfUnused([StateSpaceFleetKeys.Correlation, distances.Key], "with observations of one age");
            return AgeCorrelation.Independent;
        }

        if (correlation != AgeCorrelation.Neighbours)
        {
            settings.WarnOfUnused([distances.Key], "unless correlation is \"neighbours\"");
            return correlation;
        }

        InclusiveRange gaps = ages.Range with { Last = ages.Range.Last - 1 };
        string limits = $"a gap is named by its younger age, and those are {gaps}";
        var reader = new AgeGroupReader(settings, ages with { Range = gaps, Limits = limits }) { AllowsLike = true };
        int[] inUse = [.. new InclusiveRange(data.ObservedAges[0], data.ObservedAges[^1] - 1)];
        distances.Add(data.Fleet.Name, settings, reader.Groups(distances.Key, inUse) ?? AgeGroup.AllInOne(inUse));
        return correlation;
    }

    /// <summary>An age without observations needs no group, and the model never asks for its parameter.</summary>
    private ObservedFleet WithColumns(ObservedFleet fleet)
    {
        FleetColumn Column(int age) =>
            new(sds.At(fleet.Name, age) ?? StateSpaceNames.ObservationSd(fleet.Name, age))
            {
                Catchability = catchabilities.At(fleet.Name, age),
                Power = powers.At(fleet.Name, age),
                VarianceLink = varianceLinks.At(fleet.Name, age),
                DistanceToNext = distances.At(fleet.Name, age),
            };

        return fleet with
        {
            Columns = [.. fleet.Values.Ages.Select(Column)],
        };
    }
}
