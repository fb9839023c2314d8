using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes one Lowestoft stock as a project with the analyses <c>vpa</c> and <c>state-space</c>.</summary>
/// <param name="imported">The stock. The project's tables keep all its years.</param>
/// <param name="request">Says what the project is for.</param>
internal sealed class LowestoftProjectWriter(ImportedStock imported, ImportRequest request)
{
    private const string Vpa = "vpa";
    private const string StateSpace = "state-space";

    private readonly string name = imported.Name;
    private readonly LowestoftStock stock = imported.Data;
    private readonly SamModel model = imported.Model;

    /// <summary>The age at which the stock's own plus group starts, for any model.</summary>
    private int PlusGroupOfData => model.IsConfigured ? stock.Ages.Last : stock.YoungestPlusGroup ?? stock.Ages.Last;

    /// <summary>The project, whose assumptions hold every warning so far and those that the writing adds.</summary>
    /// <param name="settings">Null if no VPA can run.</param>
    /// <param name="problems">The warnings.</param>
    /// <param name="hasStateSpace">False to leave out the analysis of the state-space model.</param>
    public ProjectDraft Write(XsaSettings? settings, ProblemList problems, bool hasStateSpace = true)
    {
        var draft = new ProjectDraft { StandingAssumptions = LowestoftAssumptions.Standing(imported) };
        draft.ReserveFileNames(request.Host?.FileStemsIn(ProjectDraft.TablesFolder) ?? []);
        var sets = new AnalysisSets();
        SetYears(sets);

        draft.StartSection(["species", name]);
        var tables = new LowestoftTableWriter(draft, imported, problems);
        tables.Write();
        draft.Set(SpeciesKeys.FemaleFraction, "1", "SSB counts both sexes, as in Lowestoft");
        WriteFirstAge(draft, sets);
        WritePlusGroup(draft, settings?.Ages, sets, problems);
        WriteMeanFAges(draft, settings?.Ages, sets);
        WriteStateSpaceSettings(draft);

        var indices = new LowestoftIndexWriter(draft, imported, sets, tables.Maturity, problems)
        {
            DropsAnalyses = request.DropsAnalyses,
        };
        indices.Write();
        if (settings is not null)
        {
            var xsa = new XsaWriter(draft, imported);
            xsa.Write(settings);
            xsa.WriteDeclaredFleets(indices.DeclaredNames, problems);
            WriteAnalysis(draft, Vpa, sets.Vpa, "What only a VPA needs.");
        }

        if (hasStateSpace)
        {
            WriteAnalysis(draft, StateSpace, sets.StateSpace, "Where the state-space model differs.");
        }

        draft.PrependHeader(Header(draft, settings, problems));
        return draft;
    }

    private string NameOf(string analysis) => request.Host?.FreeAnalysisName(analysis, name) ?? analysis;

    private void SetYears(AnalysisSets sets)
    {
        bool hostFixesYears = request.Host is { FixesYears: true };
        if (imported.Years.Vpa is { } vpaYears && (vpaYears != stock.Years || hostFixesYears))
        {
            const string Comment = "the latest years without a gap in catch or M";
            sets.Vpa.Add(new Setting(ProjectKeys.Years, Literal.Range(vpaYears), Comment));
        }

        if (imported.Years.StateSpace != model.Years || hostFixesYears)
        {
            const string Comment = "the years of the catch and the surveys that the model can take";
            sets.StateSpace.Add(new Setting(ProjectKeys.Years, Literal.Range(imported.Years.StateSpace), Comment));
        }
    }

    private void WriteFirstAge(ProjectDraft draft, AnalysisSets sets)
    {
        if (model.Ages.First < stock.Ages.First)
        {
            draft.Set(SpeciesKeys.FirstAge, Literal.Number(model.Ages.First), "below the first age of the catch");
            sets.Vpa.Add(new Setting(imported.FullKey(SpeciesKeys.FirstAge), Literal.Number(stock.Ages.First)));
        }
    }

    private void WritePlusGroup(ProjectDraft draft, AssumedAges? vpaAges, AnalysisSets sets, ProblemList problems)
    {
        int ofVpa = vpaAges?.PlusGroup ?? PlusGroupOfData;
        int ofStock = request.DropsAnalyses && !model.IsConfigured ? ofVpa : PlusGroupOfData;
        if (ofStock < stock.Ages.Last)
        {
            draft.Set(SpeciesKeys.PlusAge, Literal.Number(ofStock), "assumed from the catch of the oldest ages");
        }

        if (ofVpa < ofStock || !model.Catch.HasPlusGroup)
        {
            const string Comment = "the original assessment may have started it younger";
            sets.Vpa.Add(new Setting(imported.FullKey(SpeciesKeys.PlusAge), Literal.Number(ofVpa), Comment));
        }

        if (model.GatheredFrom is { } ofStateSpace)
        {
            const string Comment = "the first year has no older fish";
            sets.StateSpace.Add(
                new Setting(imported.FullKey(SpeciesKeys.PlusAge), Literal.Number(ofStateSpace), Comment)
            );
        }

        bool isApplied = !request.DropsAnalyses || !model.IsConfigured;
        if (vpaAges is not null && isApplied && ofVpa < (stock.YoungestPlusGroup ?? stock.Ages.Last))
        {
            string where = request.DropsAnalyses ? "" : " in that analysis's set";
            problems.Warning(
                ProblemCode.Assumed,
                new Place(stock.Catch.Path),
                $"the catch of the old ages is too sparse for a VPA, which therefore gathers age {ofVpa} "
                    + $"and all older into the plus group; plus_group_age{where} sets this"
            );
        }
    }

    private void WriteMeanFAges(ProjectDraft draft, AssumedAges? vpaAges, AnalysisSets sets)
    {
        var samAges = new InclusiveRange(
            Math.Min(model.MeanFAges.First, PlusGroupOfData),
            Math.Min(model.MeanFAges.Last, PlusGroupOfData)
        );
        string samOrigin = model.IsConfigured ? $"SAM's {SamKeys.MeanFAges}" : "SAM's default";
        var ofSam = new Setting(SpeciesKeys.MeanFAges, Literal.Range(samAges), samOrigin);
        Setting ofVpa = vpaAges is null
            ? ofSam
            : new Setting(SpeciesKeys.MeanFAges, Literal.Range(vpaAges.MeanFAges), "assumed: from the age most caught");

        Setting ofStock = model.IsConfigured ? ofSam : ofVpa;
        if (ofSam.Value != ofVpa.Value && !request.DropsAnalyses)
        {
            Setting other = model.IsConfigured ? ofVpa : ofSam;
            List<Setting> set = model.IsConfigured ? sets.Vpa : sets.StateSpace;
            set.Add(other with { Key = imported.FullKey(SpeciesKeys.MeanFAges) });
            string analysis = NameOf(model.IsConfigured ? Vpa : StateSpace);
            ofStock = ofStock with { Comment = $"{ofStock.Comment}; the analysis {analysis} sets its own" };
        }

        draft.Set(ofStock);
        draft.Set(SpeciesKeys.MeanFWeighting, Literal.Text("none"));
    }

    private void WriteStateSpaceSettings(ProjectDraft draft)
    {
        string[] path = ["species", name, StateSpaceKeys.TableName];
        const string Comment = "The ages in one pair of quotes share a state or a parameter. Defaults are not written.";
        draft.AddSection(path, model.Settings, Comment);
        draft.AddSection([.. path, StateSpaceFleetKeys.OfCatch], model.Catch.Settings);
    }

    /// <summary>What binds only one model goes into its analysis's own <c>set</c>.</summary>
    private void WriteAnalysis(ProjectDraft draft, string analysis, List<Setting> set, string purpose)
    {
        draft.AddAnalysis(NameOf(analysis), model: analysis);
        if (request.Host is not null)
        {
            draft.Set(AnalysisKeys.Species, Literal.Texts([name]));
        }

        if (request.Host is not null && analysis == StateSpace)
        {
            draft.Set(StatisticalKeys.Predation, Literal.Flag(false), "its M holds the project's predators already");
        }

        if (!request.DropsAnalyses)
        {
            string comment = $"{purpose} It holds for this analysis, and for those that extend it.";
            draft.AddSection([AnalysisKeys.Analyses, NameOf(analysis), AnalysisKeys.Set], set, comment);
        }
    }

    /// <summary>A configured model runs first, and the VPA after it if that gives a result.</summary>
    private ProjectHeader Header(ProjectDraft draft, XsaSettings? settings, ProblemList problems)
    {
        string title = stock.Title.Length > 0 ? stock.Title : name;
        IEnumerable<string> assumptions = draft.StandingAssumptions.Concat(LowestoftAssumptions.FromWarnings(problems));
        string first = model.IsConfigured || settings is null ? StateSpace : Vpa;
        return new ProjectHeader(stock.Origin, title, NameOf(first), assumptions)
        {
            OtherDefaults = first != Vpa && settings is { Converges: true } ? [NameOf(Vpa)] : [],
        };
    }
}
