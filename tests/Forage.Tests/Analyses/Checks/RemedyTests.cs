using System.Text.RegularExpressions;
using Forage.Tests.Projects;

namespace Forage.Tests.Analyses;

/// <summary>The advice on a failed run works when it is followed.</summary>
public partial class RemedyTests
{
    [GeneratedRegex("It converges with (.*?), which")]
    private static partial Regex Advice { get; }

    /// <summary>Runs an analysis that fails, then again with the settings advised, and gives those.</summary>
    private static string Follow(Sandbox project, string analysis, params string[] sets)
    {
        string[] Arguments(string[] all) => [analysis, .. all.SelectMany(set => (string[])["--set", set])];

        var failure = project.Run(Arguments(sets));
        Assert.Equal(3, failure.Status);
        Assert.Matches(Advice, failure.Errors);
        var advice = Advice.Match(failure.Errors).Groups[1].Value;
        var check = Assert.Single(project.Checks("convergence", analysis));
        Assert.Equal("fail", check.Text("status"));
        Assert.Contains(advice, check.Text("message"), StringComparison.Ordinal);

        project.Run(Arguments([.. sets, .. advice.Split(" and ")])).Succeeded();
        return advice;
    }

    [Fact]
    public void A_last_age_without_its_plus_is_found()
    {
        using var project = Sandbox.CopyOf(Repository.Reference("unmarked-plus-group"));
        Assert.Equal("species.s.plus_group_age = 6", Follow(project, "v", "species.s.vpa.f_shrinkage_se=0.01"));
    }

    [Fact]
    public void Sparse_old_ages_are_gathered_and_stronger_shrinkage_is_not_advised()
    {
        using var files = new ImportSandbox("high-f");
        files.Import().Succeeded();
        files.Project.DropLines("forage.toml", "species.s.plus_group_age");
        Assert.StartsWith("species.s.plus_group_age = ", Follow(files.Project, "vpa"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("species.herring.vpa.max_iterations=3", "species.herring.vpa.max_iterations = 5000")]
    [InlineData("analyses.base.max_iterations=2", "analyses.base.max_iterations = 500")]
    public void Too_few_passes_are_named(string set, string advice)
    {
        using var project = Sandbox.Starter();
        Assert.Equal(advice, Follow(project, "base", set));
    }

    [Fact]
    public void The_advice_names_the_configuration_in_use_and_reaches_an_analysis_built_on_the_run()
    {
        using var project = Sandbox.Starter();
        var advice = Follow(
            project,
            "r",
            "analyses.r={ extends = 'vpa', model = 'retrospective', peels = 1 }",
            "species.herring.configurations.my way={ f_shrinkage_ages = 2, max_iterations = 2 }",
            "species.herring.configuration=my way"
        );
        Assert.Equal("species.herring.configurations.\"my way\".max_iterations = 5000", advice);
    }

    [Fact]
    public void The_predator_that_makes_M2_run_away_is_named()
    {
        using var project = Sandbox.Atlantic();
        var advice = Follow(
            project,
            "base",
            "species.weakfish.feeding.ranks={ prey = { weakfish = 1 } }",
            "species.weakfish.feeding.overlap=1",
            "species.weakfish.feeding.gut_fullness=0.5"
        );
        Assert.Equal("analyses.base.exclude = [\"weakfish\"]", advice);
    }

    [Fact]
    public void An_ecosystem_that_the_stocks_outweigh_is_enlarged()
    {
        using var project = Sandbox.Starter();
        var advice = Follow(
            project,
            "st",
            "analyses.st={ model = 'statistical', beside = [] }",
            "biomass_predators.cod.statistical={ weight = { value = [0.5, 3], unit = 'kg' }, prey.herring = { eta = 4, sigma = 1 } }",
            "statistical.ecosystem_biomass={ value = 100, unit = 'tonnes' }"
        );
        Assert.StartsWith("statistical.ecosystem_biomass = ", advice, StringComparison.Ordinal);
    }
}
