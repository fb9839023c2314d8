using Forage.Projects;

namespace Forage.Tests.Analyses.Keys;

/// <summary>Which keys without effect give a warning, and which are only listed.</summary>
public sealed class UnusedKeyTests
{
    private const string Weight = "species.herring.indices.survey.weight";

    /// <summary>One stock with a survey, and room for more keys of the project and of its analyses.</summary>
    private static Project Herring(string keys, string analyses = "vpa.model = 'vpa'") =>
        TinyProject.Open(
            $$"""
            species.herring.catch = { file = "herring-catch.csv", unit = "thousands" }
            species.herring.weight = [0.03, 0.07, 0.1, 0.14, 0.17]
            species.herring.maturity = [0.1, 0.7, 0.9, 0.9, 0.9]
            species.herring.m1 = 0.3
            species.herring.indices.survey.file = "herring-survey.csv"
            species.herring.indices.survey.timing = 0.6
            {{keys}}
            [analyses]
            {{analyses}}
            """
        );

    private static ProjectProblem[] Unused(Project project, string analysis)
    {
        Analysis prepared = project.Prepare(analysis, TestContext.Current.CancellationToken);
        Assert.True(prepared.CanRun, string.Join('\n', prepared.Problems));
        return [.. prepared.Problems.Where(problem => problem.Code == "unused-key")];
    }

    private static ProjectProblem AssertNamed(string key, Project project, string analysis = "vpa")
    {
        ProjectProblem warning = Assert.Single(Unused(project, analysis));
        Assert.Equal(key, string.Join('.', warning.Key));
        Assert.StartsWith($"{key} is not used ", warning.Message, StringComparison.Ordinal);
        return warning;
    }

    [Theory]
    [InlineData("lognormal", true)]
    [InlineData("resampled", true)]
    [InlineData("resampled-centred", true)]
    [InlineData("none", false)]
    public void The_quartiles_use_no_deviations_but_none(string deviations, bool isNamed)
    {
        Project project = Herring(
            $"species.herring.recruitment = {{ model = 'quartiles', deviations = '{deviations}' }}",
            "future.model = 'forecast'"
        );
        if (isNamed)
        {
            AssertNamed("species.herring.recruitment.deviations", project, "future");
        }
        else
        {
            Assert.Empty(Unused(project, "future"));
        }
    }

    [Theory]
    [InlineData("vpa")]
    [InlineData("msvpa")]
    [InlineData("statistical")]
    public void The_weight_of_an_index_is_named_outside_ADAPT(string model)
    {
        string analyses = $"run.model = '{model}'";
        Assert.Equal("--set", AssertNamed(Weight, Herring("", analyses).With(Weight, 1e-6), "run").File);
        Assert.Equal(8, AssertNamed(Weight, Herring($"{Weight} = 2", analyses), "run").Line);
    }

    [Fact]
    public void A_sampling_cv_is_named_without_combine_surveys()
    {
        const string Key = "species.herring.indices.survey.statistical.sampling_cv";
        ProjectProblem warning = AssertNamed(Key, Herring($"{Key} = 0.2", "fit.model = 'statistical'"), "fit");
        Assert.Contains("without combine_surveys", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_keys_of_another_analysis_are_listed_without_a_warning()
    {
        Project project = Herring(
            $"{Weight} = 2\nspecies.herring.statistical = {{ catch_cv = 0.1, catch_sample_size = 20 }}",
            """
            vpa.model = "vpa"
            fit.model = "statistical"
            adapt = { model = "vpa", set = { "species.herring.vpa.method" = "adapt" } }
            """
        );
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        Assert.DoesNotContain(project.Check(cancellation), problem => problem.Code == "unused-key");

        Table checks = project.Prepare("vpa", cancellation).Run(cancellation: cancellation)["checks"];
        TableRow listing = Assert.Single(checks.Rows, row => row.Text("check") == "unused-keys");
        Assert.Equal("pass", listing.Text("status"));
        Assert.Equal(2, listing.Number("value"));
        Assert.Contains($"{Weight}, species.herring.statistical.", listing.Text("message"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_that_no_analysis_uses_is_named_once() =>
        AssertNamed(
            "species.herring.statistical",
            Herring("species.herring.statistical = { catch_cv = 0.1, catch_sample_size = 20 }")
        );

    [Fact]
    public void A_value_that_every_analysis_replaces_by_its_own_is_used_by_none() =>
        AssertNamed(
            Weight,
            Herring(
                $"{Weight} = 2",
                $$"""
                vpa.model = "vpa"
                adapt = { model = "vpa", set = { "species.herring.vpa.method" = "adapt", "{{Weight}}" = 3 } }
                """
            )
        );

    [Fact]
    public void A_set_without_effect_is_named_in_its_own_analysis_and_not_in_its_heirs()
    {
        Project project = Herring(
            "",
            """
            fit.model = "statistical"
            vpa = { model = "vpa", set = { "species.herring.statistical.catch_cv" = 0.1 } }
            peels = { model = "retrospective", extends = "vpa" }
            """
        );
        AssertNamed("species.herring.statistical.catch_cv", project);
        Assert.Empty(Unused(project, "peels"));
    }

    [Fact]
    public void A_key_that_a_sensitivity_run_varies_to_no_effect_is_named() =>
        AssertNamed(
            Weight,
            Herring("", $"tried = {{ model = 'sensitivity', vary = {{ '{Weight}' = {{ values = [2, 3] }} }} }}"),
            "tried"
        );

    [Fact]
    public void A_configuration_that_is_kept_in_reserve_is_named_only_if_it_is_changed()
    {
        const string Key = "species.herring.configurations.spare.terminal_f_ratio";
        Project project = Herring("species.herring.vpa = {}\nspecies.herring.configurations.spare.method = 'adapt'");
        Assert.Empty(Unused(project, "vpa"));
        AssertNamed(Key, project.With(Key, 0.8));
    }

    [Fact]
    public void Nothing_is_said_of_a_key_that_an_analysis_with_errors_may_yet_use()
    {
        Project project = Herring(
            $"{Weight} = 2",
            "vpa.model = 'vpa'\nbroken = { model = 'vpa', species = ['sprat'] }"
        );
        Assert.Empty(Unused(project, "vpa"));
    }

    [Fact]
    public void The_files_of_other_analyses_do_not_become_inputs()
    {
        Project project = Herring(
            $"{Weight} = 2",
            """
            vpa.model = "vpa"
            other = { model = "vpa", set = { "species.herring.indices.survey.file" = "herring-trawl.csv" } }
            """
        );
        AssertNamed(Weight, project);
        Project fresh = project.With("title", "Read afresh");
        Assert.DoesNotContain(
            "herring-trawl.csv",
            fresh.Prepare("vpa", TestContext.Current.CancellationToken).FilesAskedFor
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData("atlantic")]
    [InlineData("mid-atlantic-simulated")]
    [InlineData("weakfish")]
    public void The_starter_and_the_examples_have_no_key_to_warn_of(string example)
    {
        using Sandbox sandbox = example is null ? Sandbox.Starter() : Sandbox.Example(example);
        IReadOnlyList<ProjectProblem> problems = Project
            .Open(sandbox.Folder)
            .Check(TestContext.Current.CancellationToken);
        Assert.DoesNotContain(problems, problem => problem.Code == "unused-key");
    }
}
