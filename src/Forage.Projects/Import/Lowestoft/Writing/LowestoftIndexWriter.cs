using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes a stock's tuning fleets as its indices.</summary>
internal sealed class LowestoftIndexWriter(
    ProjectDraft draft,
    string stockName,
    LowestoftStock stock,
    LowestoftAssumptions assumptions
)
{
    private readonly HashSet<string> namesTaken = [];

    public void Write()
    {
        if (stock.Fleets.Count == 0)
        {
            assumptions.Note(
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

    private void WriteFleet(TuningFleet fleet)
    {
        string indexName = TakeName(fleet);
        string file = AddTable($"{stockName}-index-{indexName}", fleet);
        draft.StartSection(["species", stockName, "indices", indexName]);
        draft.Set(SourceKeys.File, Literal.Text(file), "catch divided by effort");
        draft.Set(SpeciesKeys.Timing, Literal.Numbers(fleet.Timing));
        if (!fleet.HasAges)
        {
            draft.Set(
                SpeciesKeys.IndexAges,
                Literal.Range(stock.Ages),
                "assumed; for an index of spawners, also give the maturity table as selectivity"
            );
        }

        if (fleet.IsBiomass)
        {
            MarkAsBiomass(fleet, indexName);
        }
    }

    /// <summary>The fleet's name with single spaces, and with a number if an earlier fleet has the same.</summary>
    private string TakeName(TuningFleet fleet)
    {
        string[] words = LowestoftWords.SplitAtWhiteSpace(fleet.Name);
        string plainName = words.Length > 0 ? string.Join(' ', words) : "fleet";
        string name = plainName;
        for (int copy = 2; namesTaken.Contains(name); copy++)
        {
            name = $"{plainName} ({copy})";
        }

        namesTaken.Add(name);
        return name;
    }

    private string AddTable(string tableName, TuningFleet fleet)
    {
        YearAgeTable index = fleet.Values;
        if (!fleet.HasAges)
        {
            return draft.AddByYear(tableName, "index", index.Years, year => index[year, 0]);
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
        assumptions.Note(
            ProblemCode.Unsupported,
            fleet.Place,
            $"{Names.Quote(indexName)} is a biomass index{caveat}, which XSA cannot use; method = \"adapt\" can"
        );
    }
}
