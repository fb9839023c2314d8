using Forage.Analyses.StateSpace;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Turns SAM's keys for the observations into those of the catch and of each index.</summary>
/// <param name="configuration">SAM's keys.</param>
/// <param name="model">The stock's ages and fleets.</param>
/// <param name="fishedAges">The ages that have an F. The catch of the others is dropped.</param>
internal sealed class FleetSettings(Configuration configuration, SamModel model, int[] fishedAges)
{
    private const int Catch = 0;

    private readonly SamFleet[] fleets = model.Fleets;
    private readonly List<Setting>[] settings = Array.ConvertAll(model.Fleets, _ => new List<Setting>());

    /// <summary>The fleets, each with the keys that differ from their defaults.</summary>
    public SamFleet[] Read()
    {
        ReadCatchabilities();
        ReadOptional(SamKeys.Power, StateSpaceFleetKeys.PowerGroups, fleet =>
            HasPower(fleet) ? ObservedAges(fleet) : []
        );
        ReadStandardDeviations();
        ReadCorrelations();
        ReadOptional(SamKeys.VarianceLink, StateSpaceFleetKeys.VarianceLinkGroups, fleet =>
            fleets[fleet].Biomass is null ? ObservedAges(fleet) : []
        );
        return [.. fleets.Zip(settings, (fleet, keys) => fleet with { Settings = keys })];
    }

    private int[] ObservedAges(int fleet) =>
        fleet == Catch ? [.. fleets[fleet].Ages.Intersect(fishedAges)] : [.. fleets[fleet].Ages];

    private bool HasPower(int fleet) =>
        fleet != Catch && fleets[fleet].Biomass is null or BiomassType.Ssb or BiomassType.FishableBiomass;

    private void Set(int fleet, string samKey, Key key, string value) =>
        settings[fleet].Add(Setting.From(samKey, key, value));

    /// <summary>The groups of each fleet; none if the key is absent or faulty.</summary>
    private List<FleetGroups> ReadGroups(string key, InclusiveRange columns, Func<int, int[]> agesOf)
    {
        KeyRow[] rows = configuration.Matrix(key, fleets.Length, model.OneForEachFleet, columns) ?? [];
        Dictionary<int, string> firstUses = [];
        List<FleetGroups> groups = [];
        for (int fleet = 0; fleet < rows.Length; fleet++)
        {
            int[] ages = agesOf(fleet);
            WarnOfIdleKeys(key, fleet, rows[fleet], ages);
            groups.Add(FleetGroups.Of(fleet, fleets[fleet].Name, rows[fleet], ages, firstUses));
        }

        return groups;
    }

    /// <summary>SAM's own defaults have keys at the ages whose catch is dropped, so those pass unremarked.</summary>
    private void WarnOfIdleKeys(string key, int fleet, KeyRow row, int[] ages)
    {
        IEnumerable<int> dropped = fleet == Catch ? model.Ages.Except(ObservedAges(fleet)) : [];
        int[] idle = [.. row.KeyedAges.Except(ages).Except(dropped)];
        if (idle.Length > 0)
        {
            string message =
                $"is not used for {Names.Quote(fleets[fleet].Name)} at {Prose.Runs("age", idle)}, where that fleet "
                + "has no such parameter; check that this line is meant for it";
            configuration.WarnOfUnused(key, message, row.Place);
        }
    }

    /// <summary>An age without a key has a q of 1.</summary>
    private void ReadCatchabilities()
    {
        const string SamKey = SamKeys.Catchability;
        foreach (
            FleetGroups groups in ReadGroups(SamKey, model.Ages, fleet => fleet == Catch ? [] : ObservedAges(fleet))
        )
        {
            bool isUsual = groups.AreJust(AgeGroups.LastTwoShared(ObservedAges(groups.Fleet)));
            if (groups.Texts.Count > 0 && !isUsual)
            {
                Set(groups.Fleet, SamKey, StateSpaceFleetKeys.CatchabilityGroups, Literal.Texts(groups.Texts));
            }

            if (groups.AgesWithoutKey.Length > 0)
            {
                Set(
                    groups.Fleet,
                    SamKey,
                    StateSpaceFleetKeys.AbsoluteAges,
                    Literal.Text(AgeGroups.Spell(groups.AgesWithoutKey))
                );
            }
        }
    }

    /// <summary>A parameter that an age has only if it has a key.</summary>
    private void ReadOptional(string samKey, Key key, Func<int, int[]> agesOf)
    {
        if (configuration.LinesOf(samKey).Count == 0)
        {
            return;
        }

        foreach (FleetGroups groups in ReadGroups(samKey, model.Ages, agesOf).Where(groups => groups.Texts.Count > 0))
        {
            Set(groups.Fleet, samKey, key, Literal.Texts(groups.Texts));
        }
    }

    private void ReadStandardDeviations()
    {
        const string SamKey = SamKeys.ObservationSd;
        foreach (FleetGroups groups in ReadGroups(SamKey, model.Ages, ObservedAges))
        {
            if (groups.AgesWithoutKey.Length > 0)
            {
                SamFleet fleet = fleets[groups.Fleet];
                string message =
                    $"has no key for {Prose.Runs("age", groups.AgesWithoutKey)} of {Names.Quote(fleet.Name)}, "
                    + $"whose data are under the ages {fleet.Ages}";
                configuration.Error(ProblemCode.MissingKey, SamKey, message, groups.Place);
            }
            else if (!groups.AreJust([ObservedAges(groups.Fleet)]))
            {
                Set(groups.Fleet, SamKey, StateSpaceFleetKeys.SdGroups, Literal.Texts(groups.Texts));
            }
        }
    }

    private void ReadCorrelations()
    {
        const string SamKey = SamKeys.Correlation;
        string[] forms = configuration.Words(SamKey, fleets.Length, model.OneForEachFleet) ?? [];
        string? unknown = Array.Find(forms, form => form is not ("ID" or "AR" or "US"));
        if (unknown is not null)
        {
            string cited = configuration.Cite(SamKey, unknown);
            string message = $"has {cited}, but takes only \"ID\", \"AR\" and \"US\"";
            configuration.Error(ProblemCode.InvalidValue, SamKey, message);
            return;
        }

        // Each gap is named by its younger age.
        int[] GapsOf(int fleet) => forms.ElementAtOrDefault(fleet) == "AR" ? [.. fleets[fleet].Ages.SkipLast(1)] : [];

        bool hasDistances = configuration.LinesOf(SamKeys.Distances).Count > 0;
        InclusiveRange gaps = model.Ages with { Last = model.Ages.Last - 1 };
        List<FleetGroups> distances = hasDistances ? ReadGroups(SamKeys.Distances, gaps, GapsOf) : [];
        for (int fleet = 0; fleet < forms.Length; fleet++)
        {
            if (forms[fleet] == "US" && fleets[fleet].Ages.Count > 1)
            {
                Set(fleet, SamKey, StateSpaceFleetKeys.Correlation, Literal.Text("unstructured"));
            }
            else if (GapsOf(fleet).Length > 0)
            {
                SetNeighbours(fleet, GapsOf(fleet), distances.ElementAtOrDefault(fleet));
            }
        }
    }

    private void SetNeighbours(int fleet, int[] gaps, FleetGroups? distances)
    {
        string name = Names.Quote(fleets[fleet].Name);
        if (distances is null || distances.Texts.Count == 0)
        {
            string message =
                $"is \"AR\" for {name}, but its ages are independent: ${SamKeys.Distances} has no key for it";
            configuration.WarnOfUnused(SamKeys.Correlation, message);
            return;
        }

        if (distances.AgesWithoutKey.Length > 0)
        {
            string message =
                $"has keys for only some of the gaps between the ages of {name}, and none for that after "
                + $"{Prose.Runs("age", distances.AgesWithoutKey)}; key them all, or none";
            configuration.Error(ProblemCode.MissingKey, SamKeys.Distances, message, distances.Place);
            return;
        }

        Set(fleet, SamKeys.Correlation, StateSpaceFleetKeys.Correlation, Literal.Text("neighbours"));
        if (!distances.AreJust([gaps]))
        {
            Set(fleet, SamKeys.Distances, StateSpaceFleetKeys.CorrelationGroups, Literal.Texts(distances.Texts));
        }
    }
}
