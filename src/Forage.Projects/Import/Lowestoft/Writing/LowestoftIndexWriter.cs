using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes a stock's tuning fleets as its indices.</summary>
/// <param name="draft">The project.</param>
/// <param name="stockName">The stock's name in it.</param>
/// <param name="stock">The stock's data.</param>
/// <param name="maturity">The value of the stock's key <c>maturity</c>; null if it has none.</param>
/// <param name="problems">Takes a warning of each assumption.</param>
internal sealed class LowestoftIndexWriter(
    ProjectDraft draft,
    string stockName,
    LowestoftStock stock,
    string? maturity,
    ProblemList problems
)
{
    private readonly List<(string Name, TuningFleet Fleet)> written = [];

    /// <summary>The names of the indices that are within the number of fleets that their file declares.</summary>
    public List<string> DeclaredNames { get; } = [];

    public void Write()
    {
        if (stock.Fleets.Count == 0)
        {
            problems.Warning(
                ProblemCode.Assumed,
                new Place(stock.Origin),
                "there are no tuning fleets, so F in the last year is assumed to be its recent mean; "
                    + "add an index, or choose another method"
            );
        }

        foreach (TuningFleet fleet in stock.Fleets)
        {
            WriteFleet(fleet);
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

    private void WriteFleet(TuningFleet fleet)
    {
        string indexName = UnusedName(fleet);
        WarnOfRepeat(fleet, indexName);
        written.Add((indexName, fleet));

        string file = AddTable($"{stockName}-index-{indexName}", fleet);
        draft.StartSection(["species", stockName, "indices", indexName]);
        draft.Set(SourceKeys.File, Literal.Text(file), "catch divided by effort");
        draft.Set(SpeciesKeys.Timing, Literal.Numbers(fleet.Timing));
        if (!fleet.IsBeyondCount)
        {
            DeclaredNames.Add(indexName);
        }

        if (SumsAllAges(fleet))
        {
            draft.Set(SpeciesKeys.IndexAges, Literal.Range(stock.Ages), "assumed");
            WriteSelectivity(fleet, indexName);
        }

        if (fleet.IsBiomass)
        {
            MarkAsBiomass(fleet, indexName);
        }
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

    /// <summary>The fleet's name with single spaces, and with a number if an earlier fleet has the same.</summary>
    private string UnusedName(TuningFleet fleet)
    {
        string[] words = LowestoftWords.SplitAtWhiteSpace(fleet.Name);
        string plainName = words.Length > 0 ? string.Join(' ', words) : "fleet";
        string name = plainName;
        for (int copy = 2; written.Exists(earlier => earlier.Name == name); copy++)
        {
            name = $"{plainName} ({copy})";
        }

        return name;
    }

    private string AddTable(string tableName, TuningFleet fleet)
    {
        YearAgeTable index = fleet.Values;
        if (SumsAllAges(fleet))
        {
            return draft.AddByYear(tableName, "index", index.Years, year => index[year, index.Ages.First]);
        }

        return draft.AddByYearAndAge(tableName, index.Years, index.Ages, hasPlusGroup: false, (year, age) =>
            index[year, age]
        );
    }

    private void MarkAsBiomass(TuningFleet fleet, string indexName)
    {
        bool isJudgedByName = fleet.HasAges;
        string comment = isJudgedByName ? "judged by its name; delete this line if it counts numbers" : "";
        draft.Set(SpeciesKeys.Measure, Literal.Text("biomass"), comment);

        string caveat = isJudgedByName ? ", to judge by its name" : "";
        problems.Warning(
            ProblemCode.Unsupported,
            fleet.Place,
            $"{Names.Quote(indexName)} is a biomass index{caveat}, which XSA cannot use; method = \"adapt\" can"
        );
    }
}
