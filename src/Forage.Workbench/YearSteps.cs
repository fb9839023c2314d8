using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Vpa;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Projects.Editing;

namespace Forage.Workbench;

/// <summary>Offers each VPA and MSVPA the years that it can assess, where the data do not cover those it has.</summary>
internal sealed class YearSteps
{
    private readonly DraftWeb web;
    private readonly string name;
    private readonly AnalysisSettings analysis;
    private readonly StockBinder[] stocks;

    /// <summary>The years that the project or the analysis sets; null if neither does.</summary>
    private readonly InclusiveRange? chosen;

    private YearSteps(DraftWeb web, string name, AnalysisSettings analysis)
    {
        this.web = web;
        this.name = name;
        this.analysis = analysis;
        string[] assessed = new AnalysisMembers(analysis).Lists()[NameLists.AssessedStocks.Id];
        stocks = Array.FindAll(web.Community.Stocks, stock =>
            assessed.Contains(stock.Name) && stock.CatchYears is not null
        );
        chosen = new Section(analysis.Root, KeyPath.Top, new ProblemList()).Range(ProjectKeys.Years);
    }

    public static IEnumerable<SetupStep> Of(DraftWeb web)
    {
        List<SetupStep> steps = [];
        foreach (string name in web.Project.AnalysisNames)
        {
            if (web.Resolve(name) is { } analysis && web.ModelOf(analysis) is VpaAnalysis model)
            {
                var years = new YearSteps(web, name, analysis);
                steps.AddRange(years.InheritsFrom(model) ? [] : years.Steps(isJoint: model is MsvpaAnalysis));
            }
        }

        return steps;
    }

    private static JsonArray AsJson(InclusiveRange years) => new(years.First, years.Last);

    /// <summary>One that builds on an analysis of its own model gets that one's years.</summary>
    private bool InheritsFrom(Model model) =>
        web.Project.WrittenKeysOf(name)?[AnalysisKeys.Extends] is TextNode parent
        && web.Resolve(parent.Value) is { } settings
        && web.ModelOf(settings) == model;

    private IEnumerable<SetupStep> Steps(bool isJoint)
    {
        if (!isJoint && stocks.Length > 1)
        {
            return stocks.Select(SeparateVpa).OfType<SetupStep>();
        }

        if (stocks.Length == 0 || CutFor(stocks) is not { } years)
        {
            return [];
        }

        string whose = stocks.Length > 1 ? "all stocks have" : $"{stocks[0].Name} has";
        string[] path = [AnalysisKeys.Analyses, name, AnalysisKeys.Set, ProjectKeys.Years];
        string text = $"The analysis {name} needs the catch and M of each of its stocks in every one of its years.";
        var step = new SetupStep(name == web.Msvpa ? "years" : $"years:{name}", text)
        {
            Action = $"Use the years {years}, which {whose}",
            Plan = plan => plan.Set(path, AsJson(years)),
        };
        return [step];
    }

    /// <summary>The years to which some stocks must be cut; null if they need no cut, or if none would help.</summary>
    private InclusiveRange? CutFor(StockBinder[] together)
    {
        InclusiveRange[] spans = [.. together.Select(stock => stock.CatchYears!.Value)];
        InclusiveRange wanted = chosen
            ?? new InclusiveRange(spans.Min(span => span.First), spans.Max(span => span.Last));
        InclusiveRange shared = spans.Aggregate(wanted, (years, span) => years.Overlap(span));
        InclusiveRange possible = CompleteYears.Choose(shared, together.SelectMany(stock => stock.YearsWithGaps()));
        return possible.Count > 1 && possible != wanted ? possible : null;
    }

    /// <summary>
    /// The stocks of a single-species VPA are independent, so none need lose years to another's gaps.
    /// </summary>
    private SetupStep? SeparateVpa(StockBinder stock)
    {
        if (CutFor([stock]) is not { } years)
        {
            return null;
        }

        string text = $"The analysis {name} cannot run while {stock.Name} lacks catch or M in some of its years.";
        return new SetupStep($"years:{name}:{stock.Name}", text)
        {
            Action = $"Give {stock.Name} a VPA of its own, of {years}",
            Plan = plan => PlanSeparateVpa(stock.Name, years, plan),
        };
    }

    private void PlanSeparateVpa(string stock, InclusiveRange years, PlannedEdits plan)
    {
        var changes = new JsonObject();
        foreach (Override change in analysis.Changes.Where(change => change.Path.Contains(stock)))
        {
            changes[TomlText.Key(change.Path)] = change.Value.ToJson();
        }

        changes[ProjectKeys.Years.Name] = AsJson(years);
        var keys = new JsonObject
        {
            [AnalysisKeys.Model] = new VpaAnalysis().Name,
            [AnalysisKeys.Species] = new JsonArray(stock),
            [AnalysisKeys.Set] = changes,
        };
        string ownName = web.FreeAnalysisName($"{name}-{FileNames.Slug(stock)}");
        plan.SetSection([AnalysisKeys.Analyses, ownName], keys);

        var written = new Section(analysis.Keys, analysis.Path, new ProblemList());
        IEnumerable<string> excluded = (written.Texts(AnalysisKeys.Exclude) ?? []).Select(text => text.Value);
        plan.Set([AnalysisKeys.Analyses, name, AnalysisKeys.Exclude], excluded.Append(stock).ToJsonArray());
        if (web.Project.Root[ProjectKeys.Default] is null && web.Project.AnalysisNames.Count == 1)
        {
            plan.Set([ProjectKeys.Default], new JsonArray(name));
        }
    }
}
