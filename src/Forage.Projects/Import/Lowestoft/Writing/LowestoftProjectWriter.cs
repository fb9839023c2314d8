using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes one Lowestoft stock as a project with an analysis <c>vpa</c>.</summary>
/// <param name="name">The stock's name in the project.</param>
/// <param name="stock">Its data. The project's tables keep all their years.</param>
/// <param name="vpaYears">The years that the analysis covers.</param>
/// <param name="request">Says what the project is for.</param>
internal sealed class LowestoftProjectWriter(
    string name,
    LowestoftStock stock,
    InclusiveRange vpaYears,
    ImportRequest request
)
{
    private const string Model = "vpa";
    private const string YearsComment = "the latest years without a gap in catch or M";

    /// <summary>The XSA settings that are written out at their defaults, so that the user sees what to tune.</summary>
    private static readonly Key[] XsaDefaultsShown =
    [
        VpaKeys.BackCalculation,
        XsaKeys.FShrinkageYears,
        XsaKeys.PowerModelLastAge,
        XsaKeys.MinStandardError,
        XsaKeys.TaperPower,
        XsaKeys.TaperYears,
    ];

    private readonly string analysisName = request.Host?.FreeAnalysisName(Model, name) ?? Model;

    /// <summary>The age at which the data's own plus group starts.</summary>
    private int PlusGroupOfData => stock.YoungestPlusGroup ?? stock.Ages.Last;

    /// <summary>The project, whose assumptions hold every warning so far and those that the writing adds.</summary>
    public ProjectDraft Write(XsaSettings settings, ProblemList problems)
    {
        var draft = new ProjectDraft { StandingAssumptions = LowestoftAssumptions.Standing(stock) };
        draft.ReserveFileNames(request.Host?.FileStemsIn(ProjectDraft.TablesFolder) ?? []);

        draft.StartSection(["species", name]);
        var tables = new LowestoftTableWriter(draft, name, stock, vpaYears, problems);
        tables.Write();
        draft.Set(SpeciesKeys.FemaleFraction, "1", "SSB counts both sexes, as in Lowestoft");
        WriteAges(draft, settings.Ages, problems);

        var indices = new LowestoftIndexWriter(draft, name, stock, tables.Maturity, problems);
        indices.Write();
        WriteXsaSettings(draft, settings);
        WriteDeclaredFleets(draft, indices.DeclaredNames, problems);
        WriteAnalysis(draft, settings.Ages);
        draft.PrependHeader(Header(draft, problems));
        return draft;
    }

    /// <summary>JSON spells a number or a plain text as TOML does.</summary>
    private static string DefaultOf(Key key) => key.Default!.ToJson()!.ToJsonString();

    private void WriteAges(ProjectDraft draft, AssumedAges ages, ProblemList problems)
    {
        int plusGroup = request.DropsAnalyses ? ages.PlusGroup : PlusGroupOfData;
        if (plusGroup < stock.Ages.Last)
        {
            draft.Set(SpeciesKeys.PlusAge, Literal.Number(plusGroup), "assumed from the catch of the oldest ages");
        }

        if (ages.PlusGroup < PlusGroupOfData)
        {
            string where = request.DropsAnalyses ? "" : " in that analysis's set";
            problems.Warning(
                ProblemCode.Assumed,
                new Place(stock.Catch.Path),
                $"the catch of the old ages is too sparse for a VPA, which therefore gathers age {ages.PlusGroup} "
                    + $"and all older into the plus group; plus_group_age{where} sets this"
            );
        }

        draft.Set(SpeciesKeys.MeanFAges, Literal.Range(ages.MeanFAges), "assumed: from the age most caught");
        draft.Set(SpeciesKeys.MeanFWeighting, Literal.Text("none"));
    }

    private void WriteXsaSettings(ProjectDraft draft, XsaSettings settings)
    {
        draft.StartSection(
            ["species", name, "vpa"],
            "Other methods: \"adapt\", \"ica\", \"laurec-shepherd\", \"separable\", "
                + "\"murphy\", \"catch-curve\", \"vpa\"."
        );
        draft.Set(VpaKeys.Method, Literal.Text("xsa"));
        draft.Set(
            VpaKeys.PlusGroup,
            Literal.Text("lowestoft"),
            "with the M of the oldest true age, as in FLXSA; or \"own\""
        );
        foreach (Key key in XsaDefaultsShown)
        {
            draft.Set(key, DefaultOf(key), key.Help);
        }

        string shrinkageSe = settings.ShrinkageSe is { } chosen
            ? Literal.Number(chosen)
            : DefaultOf(XsaKeys.FShrinkageSe);
        draft.Set(XsaKeys.FShrinkageSe, shrinkageSe, XsaKeys.FShrinkageSe.Help);
        draft.Set(XsaKeys.FShrinkageAges, Literal.Number(settings.Ages.ShrinkageAgeCount), XsaKeys.FShrinkageAges.Help);
        if (settings.PlateauAge is { } plateauAge)
        {
            draft.Set(XsaKeys.PlateauAge, Literal.Number(plateauAge), XsaKeys.PlateauAge.Help);
            return;
        }

        int suggestion = Math.Max(stock.Ages.First, settings.Ages.OldestTrueAge - 1);
        draft.Comment($"{XsaKeys.PlateauAge.Name} = {suggestion}  # {XsaKeys.PlateauAge.Help}");
    }

    /// <summary>
    /// The Lowestoft programs read only as many fleets as a tuning file declares, so a set with an index file may have
    /// left the rest out on purpose.
    /// </summary>
    private void WriteDeclaredFleets(ProjectDraft draft, List<string> declaredNames, ProblemList problems)
    {
        TuningFleet[] undeclared = [.. stock.Fleets.Where(fleet => fleet.IsBeyondCount)];
        if (undeclared.Length == 0 || !stock.HasIndex)
        {
            return;
        }

        draft.Set(
            VpaKeys.Indices,
            Literal.List(declaredNames.Select(Literal.Text)),
            "those that the tuning file counts"
        );
        problems.Warning(
            ProblemCode.UnusedData,
            undeclared[0].Place,
            "the fleets beyond the number on line 2 are imported, but do not tune the VPA: "
                + $"{Prose.Some(undeclared.Select(fleet => fleet.Name))}; remove the key vpa.indices to use them"
        );
    }

    /// <summary>
    /// A cut in years or ages goes into the analysis's own <c>set</c>, where it binds no other model.
    /// </summary>
    private void WriteAnalysis(ProjectDraft draft, AssumedAges ages)
    {
        draft.AddAnalysis(analysisName, Model);
        if (request.Host is not null)
        {
            draft.Set(AnalysisKeys.Species, Literal.List([Literal.Text(name)]));
        }

        bool cutsYears = vpaYears != stock.Years || request.Host is { FixesYears: true };
        bool cutsAges = ages.PlusGroup < PlusGroupOfData;
        if (request.DropsAnalyses || !(cutsYears || cutsAges))
        {
            return;
        }

        draft.StartSection(
            [AnalysisKeys.Analyses, analysisName, AnalysisKeys.Set],
            "What only a VPA needs. It holds for this analysis, and for those that extend it."
        );
        if (cutsYears)
        {
            draft.Set(ProjectKeys.Years, Literal.Range(vpaYears), YearsComment);
        }

        if (cutsAges)
        {
            string key = TomlText.Key("species", name, SpeciesKeys.PlusAge);
            draft.Set(key, Literal.Number(ages.PlusGroup), "the original assessment may have started it younger");
        }
    }

    private ProjectHeader Header(ProjectDraft draft, ProblemList problems)
    {
        string title = stock.Title.Length > 0 ? stock.Title : name;
        IEnumerable<string> assumptions = draft.StandingAssumptions.Concat(LowestoftAssumptions.FromWarnings(problems));
        return new ProjectHeader(stock.Origin, title, analysisName, assumptions);
    }
}
