using Forage.Analyses.Binding;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes one Lowestoft stock as a project with an analysis <c>vpa</c>.</summary>
/// <param name="name">The stock's name in the project.</param>
/// <param name="stock">Its data. The project's tables keep all their years.</param>
/// <param name="assessedYears">The years that the analysis covers.</param>
/// <param name="assumedAges">Its plus group and fully fished age.</param>
/// <param name="assumptions">What has been assumed so far, to which the writer adds.</param>
internal sealed class LowestoftProjectWriter(
    string name,
    LowestoftStock stock,
    InclusiveRange assessedYears,
    AssumedAges assumedAges,
    LowestoftAssumptions assumptions
)
{
    private const string Analysis = "vpa";

    /// <summary>The XSA settings that are written out at their defaults, so that the user sees what to tune.</summary>
    private static readonly Key[] XsaSettingsShown =
    [
        VpaKeys.BackCalculation,
        VpaKeys.FShrinkageSe,
        VpaKeys.FShrinkageYears,
        VpaKeys.PowerModelLastAge,
        VpaKeys.MinStandardError,
        VpaKeys.TaperPower,
        VpaKeys.TaperYears,
    ];

    private readonly ProjectDraft draft = new();

    public ProjectDraft Write()
    {
        draft.StartSection(["species", name]);
        WriteCatchAndMortality();
        WriteWeightsAndSpawning();
        WritePlusGroup();
        WriteMeanF();
        new LowestoftIndexWriter(draft, name, stock, assumptions).Write();
        WriteXsaSettings();
        draft.AddAnalysis(Analysis, model: "vpa");
        draft.PrependHeader(Header());
        return draft;
    }

    private void WriteCatchAndMortality()
    {
        string catchFile = draft.AddByYearAndAge(
            $"{name}-catch",
            stock.Years,
            stock.Ages,
            hasPlusGroup: true,
            (year, age) => stock.Catch[year, age]
        );
        draft.Set(SpeciesKeys.Catch, Literal.Source(catchFile, "thousands"), "or \"fish\", \"hundreds\", \"millions\"");

        string mortalityFile = AddTable("m1", stock.NaturalMortality);
        draft.Set(SpeciesKeys.M1, Literal.Source(mortalityFile), "all of natural mortality, until predators are added");
    }

    private void WriteWeightsAndSpawning()
    {
        WriteOptional(Content.StockWeights, SpeciesKeys.Weight, unit: "kg", comment: "or \"g\", \"lb\"");
        WriteOptional(Content.CatchWeights, SpeciesKeys.CatchWeight, unit: "kg");
        WriteOptional(Content.Maturity, SpeciesKeys.Maturity);
        WriteOptional(Content.FBeforeSpawning, SpeciesKeys.FBeforeSpawning);
        WriteOptional(Content.MBeforeSpawning, SpeciesKeys.MBeforeSpawning);
        draft.Set(SpeciesKeys.FemaleFraction, "1", "SSB counts both sexes, as in Lowestoft");
    }

    /// <summary>
    /// An input that a VPA can do without. If it has gaps, its table is written but its key is commented out.
    /// </summary>
    private void WriteOptional(Content content, Key key, string? unit = null, string comment = "")
    {
        LowestoftTable? table = stock.Tables.GetValueOrDefault(content);
        if (table is null)
        {
            return;
        }

        string source = Literal.Source(AddTable(key.Name, table), unit);
        int[] gaps = stock.YearsWithGaps(table, assessedYears);
        if (gaps.Length == 0)
        {
            draft.Set(key, source, comment);
            return;
        }

        assumptions.Note(
            ProblemCode.MissingData,
            new Place(table.Path),
            $"values are missing in {Prose.Runs("year", gaps)}, so {key.Name} is left out; "
                + "fill the blanks in the project's table and take the # from its line"
        );
        draft.Comment($"{key.Name} = {source}");
    }

    /// <summary>Adds a table over the years and ages of the catch, and returns its path.</summary>
    private string AddTable(string label, LowestoftTable table) =>
        draft.AddByAgeIfConstant($"{name}-{label}", [.. stock.Years], stock.Ages, hasPlusGroup: true, (year, age) =>
            table[year, age]
        );

    private void WritePlusGroup()
    {
        int plusGroup = assumedAges.PlusGroup;
        if (plusGroup == stock.Ages.Last)
        {
            return;
        }

        draft.Set(
            SpeciesKeys.PlusAge,
            Literal.Number(plusGroup),
            "assumed; the original assessment may have started it younger"
        );
        assumptions.Note(
            ProblemCode.Assumed,
            new Place(stock.Catch.Path),
            $"age {plusGroup} has no catch in over a third of the years, "
                + "so it and all older ages are gathered into the plus group; plus_group_age sets this"
        );
    }

    private void WriteMeanF()
    {
        draft.Set(SpeciesKeys.MeanFAges, Literal.Range(assumedAges.MeanFAges), "assumed: from the age most caught");
        draft.Set(SpeciesKeys.MeanFWeighting, Literal.Text("none"));
    }

    private void WriteXsaSettings()
    {
        draft.StartSection(
            ["species", name, "vpa"],
            "Other methods: \"adapt\", \"laurec-shepherd\", \"separable\", \"murphy\", \"catch-curve\", \"vpa\"."
        );
        draft.Set(VpaKeys.Method, Literal.Text("xsa"));
        draft.Set(
            VpaKeys.PlusGroup,
            Literal.Text("lowestoft"),
            "with the M of the oldest true age, as in FLXSA; or \"own\""
        );
        foreach (Key key in XsaSettingsShown)
        {
            // JSON spells a number or a plain text as TOML does.
            string defaultValue = key.Default!.ToJson()!.ToJsonString();
            draft.Set(key, defaultValue, key.Help);
        }

        draft.Set(VpaKeys.FShrinkageAges, Literal.Number(assumedAges.ShrinkageAgeCount), VpaKeys.FShrinkageAges.Help);

        int plateauAge = Math.Max(stock.Ages.First, assumedAges.OldestTrueAge - 1);
        draft.Comment($"{VpaKeys.PlateauAge.Name} = {plateauAge}  # {VpaKeys.PlateauAge.Help}");
    }

    private ProjectHeader Header()
    {
        string title = stock.Title.Length > 0 ? stock.Title : name;
        return new ProjectHeader(stock.Origin, title, Analysis, assumptions.Sentences)
        {
            Years = assessedYears == stock.Years ? null : assessedYears,
            YearsComment = "the latest years without a gap in catch or M",
        };
    }
}
