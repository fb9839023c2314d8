using Forage.Analyses.Binding;
using Forage.Analyses.StateSpace;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes a stock's tuning fleets as its indices.</summary>
/// <param name="draft">The project.</param>
/// <param name="imported">The stock.</param>
/// <param name="sets">Takes the keys that hold for one analysis alone.</param>
/// <param name="maturity">The value of the stock's key <c>maturity</c>; null if it has none.</param>
/// <param name="problems">Takes a warning of each assumption.</param>
internal sealed class LowestoftIndexWriter(
    ProjectDraft draft,
    ImportedStock imported,
    AnalysisSets sets,
    string? maturity,
    ProblemList problems
)
{
    private const string Biomass = "biomass";

    private readonly LowestoftStock stock = imported.Data;
    private readonly List<(string Name, TuningFleet Fleet)> written = [];

    /// <summary>The names of the indices that are within the number of fleets that their file declares.</summary>
    public List<string> DeclaredNames { get; } = [];

    /// <summary>Whether the indices join a project without the import's analyses, and so must suit any model.</summary>
    public bool DropsAnalyses { get; init; }

    private bool HasVpa => imported.Years.Vpa is not null;

    public void Write()
    {
        if (stock.Fleets.Count == 0 && HasVpa)
        {
            problems.Warning(
                ProblemCode.Assumed,
                new Place(stock.Origin),
                "there are no tuning fleets, so F in the last year is assumed to be its recent mean; "
                    + "add an index, or choose another method"
            );
        }

        foreach ((TuningFleet fleet, SamFleet index) in stock.Fleets.Zip(imported.Model.Fleets.Skip(1)))
        {
            WriteFleet(fleet, index);
        }
    }

    private static bool SumsAllAges(TuningFleet fleet) => !fleet.HasAges || fleet.IsOfSpawners;

    /// <summary>Whether two fleets share a name and some years and ages, as two updates of one survey do.</summary>
    private static bool SeemAlike(TuningFleet one, TuningFleet other) =>
        Names.Match(one.Name, other.Name)
        && one.Values.Years.Intersect(other.Values.Years).Any()
        && one.Values.Ages.Intersect(other.Values.Ages).Any();

    private void WarnOfRepeat(TuningFleet fleet, string indexName)
    {
        string? earlierName = written.Find(earlier => SeemAlike(earlier.Fleet, fleet)).Name;
        if (earlierName is null)
        {
            return;
        }

        string message =
            $"{Names.Quote(indexName)} shares its name and some years and ages with {Names.Quote(earlierName)}; "
            + "if they are one survey it counts twice, so delete one of them from forage.toml";
        problems.Warning(ProblemCode.Assumed, fleet.Place, message);
    }

    private void WriteFleet(TuningFleet fleet, SamFleet index)
    {
        WarnOfRepeat(fleet, index.Name);
        written.Add((index.Name, fleet));
        if (!fleet.IsBeyondCount)
        {
            DeclaredNames.Add(index.Name);
        }

        bool isConfigured = imported.Model.IsConfigured;
        bool isOneSeries = isConfigured ? !fleet.HasAges : SumsAllAges(fleet);
        string tableName = $"{imported.Name}-index-{index.Name}";
        string file = AddTable(tableName, fleet.SamValues ?? fleet.Values, isOneSeries, index.HasPlusGroup);
        string[] path = [SpeciesKeys.Species, imported.Name, SpeciesKeys.Indices, index.Name];
        draft.StartSection(path);
        draft.Set(SourceKeys.File, Literal.Text(file), "catch divided by effort");
        if (isConfigured)
        {
            WriteAsConfigured(fleet, index);
            KeepTuningOfVpa(fleet, index, tableName);
            draft.AddSection([.. path, StateSpaceKeys.TableName], SettingsOf(index));
        }
        else
        {
            WriteAsJudged(fleet, index);
        }
    }

    private static IEnumerable<Setting> SettingsOf(SamFleet index)
    {
        string? follows = index.Biomass switch
        {
            BiomassType.CatchWeight => "catch-weight",
            BiomassType.FishableBiomass => "fishable-biomass",
            _ => null,
        };
        return follows is null
            ? index.Settings
            : index.Settings.Prepend(
                Setting.From(SamKeys.BiomassTypes, StateSpaceFleetKeys.Follows, Literal.Text(follows))
            );
    }

    /// <summary>What an index measures is the configuration's to say, whatever its name suggests.</summary>
    private void WriteAsConfigured(TuningFleet fleet, SamFleet index)
    {
        if (index.Biomass == BiomassType.Ssb)
        {
            draft.Set(Setting.From(SamKeys.BiomassTypes, SpeciesKeys.Measure, Literal.Text(IndexBinder.Ssb)));
            return;
        }

        draft.Set(SpeciesKeys.Timing, Literal.Numbers(fleet.Timing));
        if (index.Biomass is not null)
        {
            string measure = index.Biomass == BiomassType.TotalNumbers ? "numbers" : Biomass;
            draft.Set(Setting.From(SamKeys.BiomassTypes, SpeciesKeys.Measure, Literal.Text(measure)));
            draft.Set(SpeciesKeys.IndexAges, Literal.Range(imported.Model.Ages));
        }
    }

    /// <summary>The VPA is tuned as it is without a configuration.</summary>
    private void KeepTuningOfVpa(TuningFleet fleet, SamFleet index, string tableName)
    {
        if (!HasVpa)
        {
            return;
        }

        if (index.Biomass is not (null or BiomassType.Ssb) && imported.Model.Ages != stock.Ages)
        {
            sets.Vpa.Add(new Setting(FullKey(index, SpeciesKeys.IndexAges), Literal.Range(stock.Ages)));
        }

        if (fleet.IsBiomass && index.Biomass is null or BiomassType.TotalNumbers)
        {
            string key = FullKey(index, SpeciesKeys.Measure);
            sets.Vpa.Add(new Setting(key, Literal.Text(Biomass), "so that it does not tune XSA"));
        }

        bool hasOwnPlusGroup = index.HasPlusGroup && index.Ages.Last < stock.Ages.Last;
        if (fleet.IsBiomass || (!hasOwnPlusGroup && fleet.SamValues is null))
        {
            return;
        }

        string file = AddTable($"{tableName}-vpa", fleet.Values, isOneSeries: false, hasPlusGroup: false);
        string difference = hasOwnPlusGroup ? "its last age is a true age" : "SAM's division by the effort is undone";
        sets.Vpa.Add(new Setting(FullKey(index, SourceKeys.File), Literal.Text(file), $"a copy in which {difference}"));
        if (hasOwnPlusGroup)
        {
            problems.Warning(
                ProblemCode.Assumed,
                fleet.Place,
                $"age {index.Ages.Last} of {Names.Quote(index.Name)} is a plus group, but the VPA reads a copy of the "
                    + "index in which it is a true age; delete that file's line from the VPA's set to end this"
            );
        }
    }

    /// <summary>Without a configuration, only its name and ages tell what an index measures.</summary>
    private void WriteAsJudged(TuningFleet fleet, SamFleet index)
    {
        const string AsInSam = "SAM's default for a biomass index";
        bool isSsbInSam = !fleet.HasAges && maturity is not null;
        if (isSsbInSam && !HasVpa && !DropsAnalyses)
        {
            draft.Set(SpeciesKeys.Measure, Literal.Text(IndexBinder.Ssb), AsInSam);
            string message = $"{Names.Quote(index.Name)} has no ages, so it is taken as SSB, as SAM does by default";
            problems.Warning(ProblemCode.Assumed, fleet.Place, message);
            return;
        }

        draft.Set(SpeciesKeys.Timing, Literal.Numbers(fleet.Timing));
        if (SumsAllAges(fleet))
        {
            draft.Set(SpeciesKeys.IndexAges, Literal.Range(stock.Ages), "assumed");
            WriteSelectivity(fleet, index.Name);
        }

        if (fleet.IsBiomass)
        {
            MarkAsBiomass(fleet, index.Name);
        }

        LeaveOutIfWeighedCopy(fleet, index);
        if (isSsbInSam)
        {
            string key = FullKey(index, SpeciesKeys.Measure);
            sets.StateSpace.Add(new Setting(key, Literal.Text(IndexBinder.Ssb), AsInSam));
        }
    }

    /// <summary>A survey that is given in numbers and again in weight would count twice in a likelihood.</summary>
    private void LeaveOutIfWeighedCopy(TuningFleet fleet, SamFleet index)
    {
        bool IsOriginal(TuningFleet other) =>
            !other.IsBiomass
            && fleet.Name.StartsWith(other.Name, StringComparison.OrdinalIgnoreCase)
            && other.Values.Years == fleet.Values.Years
            && other.Values.Ages == fleet.Values.Ages;

        if (!fleet.IsBiomass || stock.Fleets.FirstOrDefault(IsOriginal) is not { } original)
        {
            return;
        }

        sets.StateSpace.Add(new Setting(FullKey(index, SpeciesKeys.ResidualWeights), "0", "so that it is not fitted"));
        problems.Warning(
            ProblemCode.Assumed,
            fleet.Place,
            $"{Names.Quote(index.Name)} seems to be {Names.Quote(original.Name)} in weight, so the state-space model "
                + "leaves it out; if it is a survey of its own, delete its line from that analysis's set"
        );
    }

    /// <summary>An index of spawners is fitted as SSB by counting each age by its maturity.</summary>
    private void WriteSelectivity(TuningFleet fleet, string indexName)
    {
        const string Spawners = "is an index of spawners, to judge by its name";
        string assumption;
        if (!fleet.IsOfSpawners)
        {
            assumption =
                $"has no ages, so it is fitted to the total biomass of ages {stock.Ages}; "
                + "if it is of spawners, give it the maturity table as selectivity";
            assumption += maturity is null ? "" : ". The analysis state-space takes it as SSB, as SAM does by default";
        }
        else if (maturity is null)
        {
            assumption = $"{Spawners}, but without maturity it is fitted to total biomass; give it a selectivity";
        }
        else
        {
            draft.Set(SpeciesKeys.IndexSelectivity, maturity, "the maturity, so that it is fitted as SSB");
            assumption = $"{Spawners}, so it has the maturity table as its selectivity and is fitted as SSB";
        }

        problems.Warning(ProblemCode.Assumed, fleet.Place, $"{Names.Quote(indexName)} {assumption}");
    }

    private string AddTable(string tableName, YearAgeTable index, bool isOneSeries, bool hasPlusGroup)
    {
        if (isOneSeries)
        {
            return draft.AddByYear(tableName, "index", index.Years, year => index[year, index.Ages.First]);
        }

        return draft.AddByYearAndAge(tableName, index.Years, index.Ages, hasPlusGroup, (year, age) => index[year, age]);
    }

    private string FullKey(SamFleet index, Key key) => imported.FullKey(SpeciesKeys.Indices, index.Name, key);

    private void MarkAsBiomass(TuningFleet fleet, string indexName)
    {
        bool isJudgedByName = fleet.HasAges;
        string comment = isJudgedByName ? "judged by its name; delete this line if it counts numbers" : "";
        draft.Set(SpeciesKeys.Measure, Literal.Text(Biomass), comment);

        string caveat = isJudgedByName ? ", to judge by its name" : "";
        problems.Warning(
            ProblemCode.Unsupported,
            fleet.Place,
            $"{Names.Quote(indexName)} is a biomass index{caveat}, which XSA cannot use; method = \"adapt\" can"
        );
    }
}
