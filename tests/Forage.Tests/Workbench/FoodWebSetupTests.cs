using System.Text.Json.Nodes;
using Forage.Workbench;

namespace Forage.Tests.Workbench;

/// <summary>What the matrix, the grids and the checklist do to the starter project, in which cod eat herring.</summary>
public sealed class FoodWebSetupTests : IDisposable
{
    private const string Toml = "forage.toml";
    private const string InlineRanks = "{ prey = { herring = [2, 1], benthos = [1, 2] } }";
    private const string RanksFile = "class;herring;benthos\n1;2;1\n2;1;1,5\n";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void All_that_predation_needs_is_listed_with_the_other_errors()
    {
        foreach (var start in (string[])["temperature =", "length =", "weight =", "lengths =", "sizes =", "m1 ="])
        {
            project.DropLines(Toml, start);
        }

        project
            .Check()
            .Refused("species.herring.m1 is missing")
            .Refused("seasons.temperature is missing")
            .Refused("herring", "needs a weight for years 2010-2024 and ages 0-5")
            .Refused("herring", "needs a length")
            .Refused("cod", "needs lengths")
            .Refused("benthos", "needs sizes");
    }

    [Fact]
    public void What_the_feeding_has_no_use_for_is_not_asked_for()
    {
        foreach (var start in (string[])["temperature =", "length =", "lengths =", "sizes =", "m1 ="])
        {
            project.DropLines(Toml, start);
        }

        project.Replace(Toml, "{ alpha = 3, beta = 10 }", "\"none\"").Replace(Toml, "beta = 0.115", "beta = 0");
        var errors = project
            .Check()
            .Errors.Split('\n')
            .Where(line => line.Contains(": error:", StringComparison.Ordinal));
        Assert.Contains("m1 is missing", Assert.Single(errors), StringComparison.Ordinal);
    }

    [Fact]
    public void A_predator_without_other_food_is_named_before_the_errors_are_mended()
    {
        project.Replace(Toml, InlineRanks, "{ prey = { herring = 1 } }").DropLines(Toml, "m1 =");
        project.Check().Refused("m1 is missing").Said("warning", "cod", "no food but the assessed stocks");
    }

    [Fact]
    public void Lengths_may_end_at_the_age_of_the_plus_group()
    {
        const string PlusGroup = "species.herring.plus_group_age=4";
        var ofAllAges = project.Population(PlusGroup, "species.herring.length=[8, 15, 20, 24, 27, 27]");
        var toPlusGroup = project.Population(PlusGroup, "species.herring.length=[8, 15, 20, 24, 27]");
        Near.SamePopulation(ofAllAges, toPlusGroup, 1e-12);

        project.Write("data/lengths.csv", "age,length\n0,8\n1,15\n2,20\n3,24\n4,27\n");
        Near.SamePopulation(ofAllAges, project.Population(PlusGroup, "species.herring.length=data/lengths.csv"), 1e-12);
        project.RunWith(PlusGroup, "species.herring.length=[8, 15, 20, 24]").Refused("has 4 values");
    }

    [Fact]
    public void A_default_that_reaches_the_youngest_age_is_a_warning_in_the_workbench()
    {
        Assert.Empty(Problems());
        project.DropLines(Toml, "f_shrinkage_ages");
        var path = Assert.Single(Problems())!.Texts("path");
        Assert.Equal("species.herring.vpa.f_shrinkage_ages", string.Join('.', path));
    }

    [Fact]
    public void A_first_tick_gives_a_project_that_runs_and_says_what_it_assumed()
    {
        var toml = project.Read(Toml);
        var withoutFeeding = toml[..toml.IndexOf("[biomass_predators.cod.feeding]", StringComparison.Ordinal)];
        project.Write(Toml, withoutFeeding + "[analyses.base]\nmodel = \"vpa\"\n").Run().Succeeded();
        var alone = project.Table("population");

        const string Request = """
            { "predator": "cod", "prey": "herring", "eats": true, "example": "weakfish",
              "m1": { "typed": "0.1" }, "otherFood": { "name": "sand eel", "biomass": "90000" } }
            """;
        Apply(FeedingLink.Plan, Request);
        project.Run().Succeeded();
        Assert.All(project.Table("population", "multispecies"), row => Assert.Equal(0.1, row["m1"]));
        Assert.Contains(project.Table("population", "multispecies"), row => row["m2"] > 0);
        Assert.Contains("of cod were started at those of weakfish", project.Read(Toml), StringComparison.Ordinal);
        Assert.Contains("the sizes of sand eel were started", project.Read(Toml), StringComparison.Ordinal);

        // The analysis without predation keeps the whole M.
        project.Run("base").Succeeded();
        Near.SamePopulation(alone, project.Table("population"), 1e-12);
    }

    [Fact]
    public void Every_run_in_which_nothing_eats_a_stock_takes_its_whole_M()
    {
        // The starter's M1 of 0.3 becomes the whole M, and a second answer must not replace that.
        Apply(FeedingLink.Plan, JoinWithM1("0.2"));
        Apply(FeedingLink.Plan, JoinWithM1("0.1"));
        Assert.All(project.Population(), row => Assert.Equal(0.1, row["m1"]));
        Assert.All(project.Table("single_species_population"), row => Assert.Equal(0.3, row["m1"]));
        Assert.All(project.Population("analyses.base.model=vpa"), row => Assert.Equal(0.3, row["m1"]));
        Assert.All(project.Population("analyses.base.exclude=['cod']"), row => Assert.Equal(0.3, row["m1"]));

        Apply(FeedingLink.Plan, """{ "predator": "cod", "prey": "herring", "eats": false }""");
        Assert.All(project.Population(), row => Assert.Equal(0.3, row["m1"] + row["m2"]));
    }

    [Fact]
    public void A_remainder_that_is_all_of_M_or_more_than_the_whole_gives_a_warning()
    {
        const string Request =
            """{ "predator": "cod", "prey": "herring", "eats": true, "m1": { "isResidual": true } }""";
        Apply(FeedingLink.Plan, Request);
        project.Check().Said("warning", "whole_m is not given", "M is therefore too low");
        Assert.Equal(["vpa"], Assert.Single(Problems())!.Texts("onlyIn"));

        project.Replace(Toml, "m1_is_remainder = true", "whole_m = [0.6, 0.5, 0.4, 0.3, 0.2, 0.2]");
        project.Check().Said("warning", "m1 is above the whole M at ages 4-5", "0.3 against 0.2");
    }

    [Fact]
    public void A_gut_fullness_in_per_cent_gives_a_warning()
    {
        project.Replace(Toml, "gut_fullness = 0.02", "gut_fullness = 0.5");
        project.Check().Said("warning", "would hold 50%", "write 0.005");
    }

    [Fact]
    public void Assumptions_follow_the_values_and_the_names_that_they_are_about()
    {
        var toml = project.Read(Toml);
        var withoutFeeding = toml[..toml.IndexOf("[biomass_predators.cod.feeding]", StringComparison.Ordinal)];
        project.Write(Toml, withoutFeeding + "[analyses.base]\nmodel = \"msvpa\"\n");
        const string Request = """
            { "predator": "cod", "prey": "herring", "eats": true, "example": "weakfish",
              "m1": { "typed": "0.1" }, "otherFood": { "name": "krill", "biomass": "90000" } }
            """;
        Apply(FeedingLink.Plan, Request);
        const string Edits = """
            { "edits": [
              { "path": ["biomass_predators", "cod", "feeding", "gut_fullness"], "value": 0.03 },
              { "path": ["biomass_predators", "cod", "feeding", "ranks", "prey", "krill"], "value": [2, 1] },
              { "path": ["biomass_predators", "cod"], "kind": "rename", "typed": "hake" },
              { "path": ["species", "herring"], "kind": "rename", "typed": "sprat" },
              { "path": ["other_prey", "krill"], "kind": "rename", "typed": "shrimp" }] }
            """;
        Apply((_, request) => request, Edits);
        var root = DraftWeb.Read(new Workspace(project.Folder), []).Project.Root;
        var stated = string.Join('\n', PlannedEdits.AssumptionsOf(root).Select(sentence => sentence.ToJson()));
        Assert.Contains("the size preference and evacuation of hake were", stated, StringComparison.Ordinal);
        Assert.Contains("with shrimp as no more preferred", stated, StringComparison.Ordinal);
        Assert.DoesNotMatch("gut fullness|with sprat as no more|cod |herring|krill", stated);
    }

    [Fact]
    public void A_removed_prey_leaves_the_diets_and_the_analyses()
    {
        const string Changes = "[analyses.rich]\nextends = 'base'\nset.other_prey.benthos.biomass = 1\n";
        project.Replace(Toml, "[analyses.vpa]", $"{Changes}[analyses.vpa]\nexclude = ['benthos']");
        Apply(Removal.Plan, """{ "kind": "other_prey", "name": "benthos" }""");
        Assert.Contains("ranks = { prey = { herring = 1 } }", project.Read(Toml), StringComparison.Ordinal);
        project.Check().Succeeded();
    }

    [Fact]
    public void The_years_that_are_offered_have_no_gap_in_the_catch()
    {
        project.DropLines("data/herring-catch.csv", "2013");
        var steps = SetupSteps.Of(DraftWeb.Read(new Workspace(project.Folder), []));
        Assert.Equal("Use the years 2014-2024, which herring has", steps.Find(step => step.Id == "years")!.Action);
        Apply(SetupSteps.Plan, """{ "id": "years" }""");
        Apply(SetupSteps.Plan, """{ "id": "years:vpa" }""");
        project.Check().Succeeded();
    }

    [Theory]
    [InlineData(InlineRanks)]
    [InlineData("{ file = \"data/ranks.csv\" }")]
    public void Unticking_stops_the_predation_and_ticking_again_restores_the_ranks(string ranks)
    {
        var before = project.Write("data/ranks.csv", RanksFile).Replace(Toml, InlineRanks, ranks).Read(Toml);
        Apply(FeedingLink.Plan, """{ "predator": "cod", "prey": "herring", "eats": false }""");
        Assert.All(project.Population(), row => Assert.Equal(0, row["m2"]));

        Apply(FeedingLink.Plan, """{ "predator": "cod", "prey": "herring", "eats": true }""");
        Assert.Equal(before, project.Read(Toml));
        Assert.Equal(RanksFile, project.Read("data/ranks.csv"));
    }

    [Fact]
    public void A_link_of_the_statistical_model_is_made_and_removed_apart_from_that_of_the_MSVPA()
    {
        project.Replace(Toml, "[analyses.vpa]", "[analyses.st]\nmodel = 'statistical'\n[analyses.vpa]");
        const string Eta = "cod.statistical.prey.herring.eta is missing";
        Apply(FeedingLink.Plan, """{ "predator": "cod", "prey": "herring", "eats": true, "isStatistical": true }""");
        project.Check().Refused(Eta);

        Apply(FeedingLink.Plan, """{ "predator": "cod", "prey": "herring", "eats": false, "isStatistical": true }""");
        Assert.DoesNotContain(Eta, project.Check().Errors, StringComparison.Ordinal);
        Assert.Contains(InlineRanks, project.Read(Toml), StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_not_checked_is_still_asked_under_a_new_name()
    {
        Apply(FeedingLink.Plan, """{ "predator": "cod", "prey": "herring", "eats": true, "m1": {} }""");
        const string Rename =
            """{ "edits": [{ "path": ["species", "herring"], "kind": "rename", "typed": "sprat" }] }""";
        Apply((_, request) => request, Rename);
        var steps = SetupSteps.Of(DraftWeb.Read(new Workspace(project.Folder), []));
        Assert.Contains(steps, step => step.Action == "This M1 leaves out the predators");
        Assert.Contains("Not checked: M1 of sprat", project.Read(Toml), StringComparison.Ordinal);
    }

    [Fact]
    public void A_rank_in_a_file_is_changed_in_its_cell_with_the_files_decimal_mark()
    {
        var toml = project
            .Write("data/ranks.csv", RanksFile)
            .Replace(Toml, InlineRanks, "\"data/ranks.csv\"")
            .Read(Toml);
        SetCell(isOverlap: false, season: 1, sizeClass: 1, "1.5");
        Assert.Equal("class;herring;benthos\n1;1,5;1\n2;1;1,5\n", project.Read("data/ranks.csv"));
        Assert.Equal(toml, project.Read(Toml));
    }

    [Fact]
    public void An_overlap_by_season_and_class_becomes_a_table_that_is_then_edited_in_place()
    {
        SetCell(isOverlap: true, season: 2, sizeClass: 1, "0.2");
        SetCell(isOverlap: true, season: 1, sizeClass: 2, "0.9");
        Assert.Equal(
            "season,class,value\n1,1,0.6\n1,2,0.9\n2,1,0.2\n2,2,0.6\n",
            project.Read("data/cod-herring-overlap.csv")
        );
        project.Check().Succeeded();
    }

    [Fact]
    public void The_other_prey_keep_the_default_overlap()
    {
        project.DropLines(Toml, "overlap =");
        SetCell(isOverlap: true, season: 2, sizeClass: 1, "0.2");
        var outline = FoodWebOutline.Of(DraftWeb.Read(new Workspace(project.Folder), []));
        var rows = outline["predators"]![1]!["grids"]![1]!.Items("rows");
        Assert.Equal(["1 1", "0.2 1", "1 1", "1 1"], rows.Select(row => string.Join(' ', row!.Texts("values"))));
    }

    [Theory]
    [InlineData(false, "3", "cannot be a rank")]
    [InlineData(false, "first", "is not a number")]
    [InlineData(true, "60", "runs from 0 to 1")]
    public void A_number_that_cannot_be_meant_is_refused_in_words(bool isOverlap, string typed, string cause)
    {
        var refusal = Assert.Throws<RefusalException>(() => SetCell(isOverlap, season: 1, sizeClass: 1, typed));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    private static string JoinWithM1(string typed) =>
        $$"""{ "predator": "cod", "prey": "herring", "eats": true, "m1": { "typed": "{{typed}}" } }""";

    private JsonArray Problems() =>
        DraftProblems.Find(new Workspace(project.Folder), [], TestContext.Current.CancellationToken).Items("problems");

    private void SetCell(bool isOverlap, int season, int sizeClass, string typed)
    {
        var cell = $$"""{ "prey": "herring", "season": {{season}}, "class": {{sizeClass}}, "typed": "{{typed}}" }""";
        var flag = isOverlap ? "true" : "false";
        Apply(DietEdits.Plan, $$"""{ "predator": "cod", "isOverlap": {{flag}}, "cells": [{{cell}}] }""");
    }

    /// <summary>Makes the planned edits and saves them, as the browser would.</summary>
    private void Apply(Func<DraftWeb, JsonObject, JsonObject> planner, string requestText)
    {
        var workspace = new Workspace(project.Folder);
        var request = JsonNode.Parse(requestText)!.AsObject();
        var plan = JsonNode.Parse(planner(DraftWeb.Read(workspace, request), request).ToJsonString())!.AsObject();
        plan["toml"] = project.Read(Toml);
        plan["toml"] = new EditingRoutes(workspace).Edit(plan).Text("toml");
        plan["hash"] = workspace.ReadProjectFile()!.Sha256;
        Assert.Empty(workspace.Save(workspace.FilesOf(plan)).Items("conflicts"));
    }
}
