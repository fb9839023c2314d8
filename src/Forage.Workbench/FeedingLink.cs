using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Projects.Editing;

namespace Forage.Workbench;

/// <summary>Plans what ticking or unticking one cell of the matrix does to the project.</summary>
internal sealed class FeedingLink
{
    private readonly DraftWeb web;
    private readonly WrittenDiet diet;
    private readonly PlannedEdits plan;
    private readonly string[] feedingPath;

    private FeedingLink(DraftWeb web, string predator)
    {
        this.web = web;
        diet = web.DietOf(predator);
        plan = new PlannedEdits(web.Project);
        feedingPath = [.. diet.Member.Path.Names, FeedingKeys.Feeding];
    }

    /// <summary>
    /// The request has <c>predator</c>, <c>prey</c> and <c>eats</c>, and may have the answers <c>example</c>,
    /// <c>anySize</c>, <c>m1</c> and <c>otherFood</c>. With <c>isStatistical</c> it is a link of that model.
    /// </summary>
    public static JsonObject Plan(DraftWeb web, JsonObject request)
    {
        if (request.Flag("isStatistical"))
        {
            return StatisticalLink.Plan(web, request);
        }

        var link = new FeedingLink(web, request.Text("predator"));
        if (link.diet.HasStomachs)
        {
            throw new RefusalException($"The diet of {link.diet.Name} comes from its table of stomachs.");
        }

        string prey = request.Text("prey");
        if (request.Flag("eats"))
        {
            link.Join(prey, request);
        }
        else
        {
            link.Part(prey);
        }

        return link.plan.Finish();
    }

    private static bool IsZero(Node? node) => node is NumberNode { Value: 0 };

    private void Join(string prey, JsonObject answers)
    {
        web.IndexOfPrey(prey);
        bool selectsByLength = diet.Feeding is null ? !answers.Flag("anySize") : diet.SelectsByLength;
        if (diet.Feeding is null)
        {
            StartFeeding((string?)answers["example"], selectsByLength);
        }

        AddPrey(prey);
        if (answers["otherFood"] is { } otherFood)
        {
            AddOtherFood(otherFood, selectsByLength);
        }

        if (web.StockOf(prey) is { } stock && answers["m1"] is { } m1)
        {
            ResidualMortality.Plan(web, stock, m1, plan);
        }

        if (web.Msvpa is null)
        {
            SetupSteps.AddMsvpa(web, plan);
        }
    }

    private void StartFeeding(string? exampleName, bool selectsByLength)
    {
        var feeding = new JsonObject();
        if (!selectsByLength)
        {
            feeding[FeedingKeys.SizePreference] = "none";
            plan.Assume(OpenQuestions.AnySize(diet.Name));
        }

        if (FeedingExample.All.FirstOrDefault(known => known.Name == exampleName) is { } example)
        {
            example.AddTo(feeding, selectsByLength);
            plan.Assume(example.Assumption(diet.Name, example.PartsIn(FieldValue.Of(feeding))));
        }

        plan.SetSection(feedingPath, feeding);
    }

    private void AddOtherFood(JsonNode otherFood, bool needsSizes)
    {
        string name = otherFood.Text("name").Trim();
        if (web.Community.OtherPrey.Any(prey => prey.Name == name))
        {
            AddPrey(name);
            return;
        }

        if (name.Length == 0 || web.Community.Everyone.Any(taken => Names.Match(taken, name)))
        {
            throw new RefusalException($"{Names.Quote(name)} cannot be the name of a new other prey.");
        }

        string[] path = [SystemKeys.OtherPrey, name];
        plan.SetSection(path, []);
        plan.SetTyped([.. path, SystemKeys.PreyBiomass], (string?)otherFood["biomass"] ?? "");
        if (needsSizes)
        {
            plan.Set([.. path, SystemKeys.Sizes], FeedingExample.SizesOfOtherFood());
            plan.Assume(FeedingExample.SizesAssumption(name));
        }

        AddPrey(name);
    }

    /// <summary>A prey that was unticked gets its former numbers back. Any other gets starting values.</summary>
    private void AddPrey(string prey)
    {
        if (diet.Eaten.Contains(prey) || Restore(prey))
        {
            return;
        }

        var preferences = new DietGrid(web, diet, isOverlap: false);
        plan.Set(preferences.PathOf(prey), preferences.StartingPreference());
        plan.Assume(OpenQuestions.Preference(diet.Name, prey));

        var overlap = new DietGrid(web, diet, isOverlap: true);
        if (overlap.IsWritten && !overlap.HasNumbersFor(prey))
        {
            plan.Set(overlap.PathOf(prey), 1);
        }
    }

    /// <summary>Takes away what <see cref="Part"/> wrote. False if there are no former numbers.</summary>
    private bool Restore(string prey)
    {
        int index = web.Prey.ToList().IndexOf(prey);
        QuantityByPrey? preferences = diet.ReadPreferences();
        if (preferences is null || !preferences.Tables.TryGetValue(index, out Section? single))
        {
            return false;
        }

        if (IsZero(single[SourceKeys.Scale]))
        {
            TableNode unscaled = single.Table.Without([SourceKeys.Scale]);
            Node? onlyValue = unscaled.Entries.Count == 1 ? unscaled[SourceKeys.Value] : null;
            plan.Set(single.Path.Names, (onlyValue ?? unscaled).ToJson());
            return true;
        }

        if (!WrittenDiet.IsAboveZeroFor(preferences.Shared, index))
        {
            return false;
        }

        bool isOnlySinglePrey = preferences.Tables.Count == 1;
        plan.Set(isOnlySinglePrey ? single.Path.Names.SkipLast(1) : single.Path.Names, null);
        return true;
    }

    /// <summary>
    /// The prey stays listed, so that the other ranks stay in range. Numbers of its own are scaled by 0, and those in a
    /// table of all prey are overridden by 0, so that none is lost.
    /// </summary>
    private void Part(string prey)
    {
        Section? single = diet.ReadPreferences()?.Tables.GetValueOrDefault(web.IndexOfPrey(prey));
        bool hasOnlyStartingValue =
            PlannedEdits.IsAssumed(web.Project, OpenQuestions.Preference(diet.Name, prey))
            && single?[SourceKeys.Value] is NumberNode { Value: 1 };
        if (single is null || hasOnlyStartingValue)
        {
            plan.Set(new DietGrid(web, diet, isOverlap: false).PathOf(prey), 0);
            plan.Withdraw(OpenQuestions.Preference(diet.Name, prey));
        }
        else
        {
            plan.Set(single.PathOf(SourceKeys.Scale).Names, 0);
        }

        bool isStillEaten =
            web.Diets.Any(other => other != diet && other.Eaten.Contains(prey))
            || web.Diets.Any(other => StatisticalLink.PreyOf(other).Contains(prey));
        ResidualMortality.PlanLossOfPredator(web, prey, isStillEaten, plan);
    }
}
