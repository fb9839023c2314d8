using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Uncertainty;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Workbench;

/// <summary>Something that the checklist suggests, beyond mending the draft's problems.</summary>
/// <param name="Id">Tells it from the other steps.</param>
/// <param name="Text">Why it matters.</param>
internal sealed record SetupStep(string Id, string Text)
{
    /// <summary>The key whose field goes with it; empty if none does.</summary>
    public IReadOnlyList<string> Path { get; init; } = [];

    /// <summary>The label of its button; null if it has none.</summary>
    public string? Action { get; init; }

    /// <summary>What its button changes.</summary>
    public Action<PlannedEdits>? Plan { get; init; }

    /// <summary>The analysis that its button then runs.</summary>
    public string? Runs { get; init; }
}

/// <summary>Finds what is worth doing to a draft, and what to run next.</summary>
internal static class SetupSteps
{
    public static List<SetupStep> Of(DraftWeb web) =>
        [.. OfSystem(web), .. web.Community.Stocks.SelectMany(stock => OfStock(web, stock)), .. OfRuns(web)];

    /// <summary>The edits of the step whose <c>id</c> the request has; none if it no longer applies.</summary>
    public static JsonObject Plan(DraftWeb web, JsonObject request)
    {
        var plan = new PlannedEdits(web.Project);
        string id = request.Text("id");
        Of(web).Find(step => step.Id == id)?.Plan?.Invoke(plan);
        return plan.Finish();
    }

    /// <summary>The edits that add a stock of the request's <c>name</c>.</summary>
    public static JsonObject PlanStock(DraftWeb web, JsonObject request)
    {
        var plan = new PlannedEdits(web.Project);
        string name = request.Text("name");
        if (web.StockOf(name) is not null)
        {
            throw new RefusalException($"The project already has a stock {name}.");
        }

        var vpa = new JsonObject { [XsaKeys.FShrinkageAges] = OpenQuestions.StartingShrinkageAges };
        plan.SetSection([SpeciesKeys.Species, name], []);
        plan.SetSection([SpeciesKeys.Species, name, VpaKeys.Vpa], vpa);
        plan.Assume(OpenQuestions.Shrinkage(name));
        plan.Assume(OpenQuestions.Females(name));
        return plan.Finish();
    }

    /// <summary>
    /// Adds an MSVPA as the default analysis. An import puts the years and plus group that a VPA needs in the
    /// <c>set</c> of its analysis, and the MSVPA needs them as much.
    /// </summary>
    public static void AddMsvpa(DraftWeb web, PlannedEdits plan)
    {
        var changes = new JsonObject();
        foreach (Override change in ChangesOfVpas(web).Where(IsCutOfData))
        {
            changes[TomlText.Key(change.Path)] ??= change.Value.ToJson();
        }

        string name = web.FreeAnalysisName("multispecies");
        var keys = new JsonObject { [AnalysisKeys.Model] = new MsvpaAnalysis().Name };
        if (changes.Count > 0)
        {
            keys[AnalysisKeys.Set] = changes;
        }

        plan.SetSection([AnalysisKeys.Analyses, name], keys);
        plan.Set([ProjectKeys.Default], new JsonArray(name));
    }

    /// <summary>The changes of the first VPA of each choice of stocks. An import writes one for each stock.</summary>
    private static IEnumerable<Override> ChangesOfVpas(DraftWeb web)
    {
        IEnumerable<AnalysisSettings> analyses = web
            .Project.AnalysisNames.Select(web.Resolve)
            .OfType<AnalysisSettings>();
        return analyses
            .Where(analysis => web.ModelOf(analysis) is VpaAnalysis)
            .DistinctBy(analysis => analysis.Keys[AnalysisKeys.Species]?.ToJson()?.ToJsonString())
            .SelectMany(analysis => analysis.Changes);
    }

    private static bool IsCutOfData(Override change) =>
        change.Path[^1] == ProjectKeys.Years || change.Path[^1] == SpeciesKeys.PlusAge;

    private static IEnumerable<SetupStep> OfSystem(DraftWeb web)
    {
        string? msvpa = web.Msvpa;
        if (msvpa is null && web.Diets.Any(diet => diet.Eaten.Length > 0) && !HasPredation(web))
        {
            yield return new SetupStep("msvpa", "No analysis lets the predators eat.")
            {
                Action = "Add an MSVPA",
                Plan = plan => AddMsvpa(web, plan),
            };
        }

        foreach (SetupStep step in YearSteps.Of(web))
        {
            yield return step;
        }

        var outdated = new OutdatedAssumptions(web.Project.Root);
        if (outdated.HasAny)
        {
            yield return new SetupStep("assumptions", "Reports still list starting values that have been replaced.")
            {
                Action = "Bring the assumptions up to date",
                Plan = plan => plan.Set([ProjectKeys.Assumptions], outdated.Mended()),
            };
        }
    }

    /// <summary>Whether predators eat in a statistical or a state-space fit, which needs links of its own.</summary>
    private static bool HasPredation(DraftWeb web) =>
        web.Diets.Any(diet => StatisticalLink.PreyOf(diet).Length > 0)
        && web.FirstAnalysis(analysis => analysis.BaseModel is AgeStructuredModel { EstimatesPredation: true })
            is not null;

    /// <summary>Whether the project has a statistical or a state-space fit, and no VPA of any kind.</summary>
    private static bool IsFittedAlone(DraftWeb web) =>
        StatisticalLink.IsInUse(web)
        && web.FirstAnalysis(analysis => analysis.BaseModel is VpaAnalysis or MsvpaAnalysis) is null;

    private static IEnumerable<SetupStep> OfStock(DraftWeb web, StockBinder stock)
    {
        Section keys = stock.Section;
        bool isTuned = keys[SpeciesKeys.Indices] is TableNode { Entries.Count: > 0 } || keys.Has(VpaStockKeys.Fleets);
        bool hasMethod = keys.Table.Find([VpaKeys.Vpa, VpaKeys.Method]) is not null || keys.Has(VpaKeys.Configurations);
        if (!isTuned && !hasMethod)
        {
            string basis = IsFittedAlone(web) ? "its catch" : "shrinkage";
            string text = $"It has no survey or catch per effort, so nothing but {basis} sets its last years.";
            yield return AtKey(keys.PathOf(SpeciesKeys.Indices), text);
        }

        if (!keys.Has(SpeciesKeys.Maturity))
        {
            const string Text = "Without maturity there is no SSB, and recruitment cannot follow it in a forecast.";
            yield return AtKey(keys.PathOf(SpeciesKeys.Maturity), Text);
        }

        if (keys.Has(SpeciesKeys.Maturity) && PlannedEdits.IsAssumed(web.Project, OpenQuestions.Females(stock.Name)))
        {
            const string Text = "SSB now counts half of the mature fish. An imported stock counts them all.";
            KeyPath path = keys.PathOf(SpeciesKeys.FemaleFraction);
            yield return AtKey(path, $"{Text} Type 0.5 to keep the females only.") with
            {
                Action = "Count both sexes",
                Plan = plan => plan.Set(path.Names, 1),
            };
        }

        string wholeM = OpenQuestions.WholeM(stock.Name);
        if (PlannedEdits.IsAssumed(web.Project, wholeM))
        {
            const string Text = "M2 is added to M1. If this is still the whole M, predation counts twice.";
            yield return AtKey(keys.PathOf(SpeciesKeys.M1), Text) with
            {
                Action = "This M1 leaves out the predators",
                Plan = plan =>
                {
                    plan.Withdraw(wholeM);
                    ResidualMortality.MarkAsRemainder(keys, plan);
                },
            };
        }

        string formerPredator = OpenQuestions.FormerPredator(stock.Name);
        if (PlannedEdits.IsAssumed(web.Project, formerPredator))
        {
            const string Text = "One of its predators no longer eats it. What that one kills now belongs in M1.";
            yield return Question(keys.PathOf(SpeciesKeys.M1), Text, formerPredator, "This M1 includes it") with
            {
                Id = formerPredator,
            };
        }

        string shrinkage = OpenQuestions.Shrinkage(stock.Name);
        if (PlannedEdits.IsAssumed(web.Project, shrinkage) && !IsFittedAlone(web))
        {
            const string Text =
                "XSA takes the F of the oldest true age from the mean of this many younger ages. "
                + "All of them should be well fished, or the stock comes out too large.";
            KeyPath path = keys.PathOf(VpaKeys.Vpa).Child(XsaKeys.FShrinkageAges);
            yield return Question(path, Text, shrinkage, "These ages are well fished");
        }
    }

    private static SetupStep AtKey(KeyPath key, string text) => new(key.ToString(), text) { Path = key.Names };

    private static SetupStep Question(KeyPath key, string text, string sentence, string answer) =>
        AtKey(key, text) with
        {
            Action = answer,
            Plan = plan => plan.Withdraw(sentence),
        };

    private static IEnumerable<SetupStep> OfRuns(DraftWeb web)
    {
        string? history = web.Msvpa ?? web.FirstAnalysis(analysis => web.ModelOf(analysis) is HistoricalModel);
        if (history is null)
        {
            yield break;
        }

        yield return new SetupStep("run", "Reconstruct the history, and read its checks before you go on.")
        {
            Action = $"Run the analysis {history}",
            Runs = history,
        };
        if (web.Resolve(history)!.BaseModel is AgeStructuredModel)
        {
            yield return Extension(web, history, new ForecastAnalysis(), "Project the stocks at the present F.");
            yield return Extension(web, history, new RetrospectiveAnalysis(), "See how the last years were revised.");
        }
    }

    /// <summary>Runs the first analysis of a model on the same kind of history, or adds one if there is none.</summary>
    private static SetupStep Extension(DraftWeb web, string history, DerivedModel model, string text)
    {
        HistoricalModel? basis = web.Resolve(history)!.BaseModel;
        string? existing = web.FirstAnalysis(analysis =>
            web.ModelOf(analysis)?.Name == model.Name && analysis.BaseModel == basis
        );
        if (existing is not null)
        {
            return new SetupStep(model.Name, $"The project has a {model.Name} already.")
            {
                Action = $"Run the analysis {existing}",
                Runs = existing,
            };
        }

        string name = web.FreeAnalysisName(model.Name);
        var keys = new JsonObject { [AnalysisKeys.Model] = model.Name, [AnalysisKeys.Extends] = history };
        return new SetupStep(model.Name, text)
        {
            Action = $"Add a {model.Name} and run it",
            Plan = plan => plan.SetSection([AnalysisKeys.Analyses, name], keys),
            Runs = name,
        };
    }
}
