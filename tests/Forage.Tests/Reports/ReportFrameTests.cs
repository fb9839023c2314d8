using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Forage.Tests.Reports;

/// <summary>What a report opens with, what it leaves to other reports, and which assumptions it lists.</summary>
public sealed partial class ReportFrameTests : IDisposable
{
    private const string Trends = "<section id=\"stock-trends\">";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("model = 'vpa'", "In 2024, herring had an SSB", "with no intervals")]
    [InlineData("extends = 'base'", "Predators ate", "feeding inputs")]
    [InlineData("extends = 'vpa', model = 'bootstrap', replicates = 5", "had an SSB", "90% of 5 bootstrap refits")]
    [InlineData("extends = 'vpa', model = 'forecast', replicates = 3", "too narrow", "90% of 3 replicates")]
    [InlineData("extends = 'vpa', model = 'forecast', deterministic = true", "scenario leaves", "no intervals")]
    [InlineData("extends = 'vpa', model = 'retrospective', peels = 2", "The peels show", "has no interval")]
    [InlineData("extends = 'vpa', model = 'per-recruit'", "unfished SSB per recruit", "no intervals")]
    [InlineData(
        "extends = 'vpa', model = 'forecast', first_year = 2020, last_year = 2024, deterministic = true",
        "From 2020 to 2024 the forecast differs",
        "no intervals"
    )]
    public void A_report_opens_with_its_own_answer_and_then_its_checks(string keys, string finding, string doubt)
    {
        string[] sections = Report(keys).Split("<section id=");
        Assert.StartsWith("\"summary\"", sections[1], StringComparison.Ordinal);
        Assert.StartsWith("\"checks\"", sections[2], StringComparison.Ordinal);
        Assert.Contains(finding, Lead().Match(sections[1]).Value, StringComparison.Ordinal);
        Assert.Contains(doubt, sections[1], StringComparison.Ordinal);
    }

    [Fact]
    public void An_option_has_the_unit_that_was_given_and_is_marked_if_it_cannot_be_taken()
    {
        string report = Report(
            "extends = 'base', model = 'options', deterministic = true, last_year = 2026, "
                + "catch_options.herring = { quotas = [5000, 9e8], unit = 'lb' }",
            "species.herring.display_name='Sild'"
        );
        Assert.Contains("<td>quota 5,000 lb</td>", report, StringComparison.Ordinal);
        Assert.Contains("<td>quota 900,000,000 lb (capped)</td>", report, StringComparison.Ordinal);
        Assert.Contains("Sild quota 5,000 lb", report, StringComparison.Ordinal);
        Assert.Contains("The panel that reviewed MSVPA-X", report, StringComparison.Ordinal);
    }

    /// <summary>Against levels of 1, the ratios are the SSB and the mean F themselves.</summary>
    [Fact]
    public void A_summary_sets_the_last_year_against_the_benchmarks()
    {
        string report = Report("model = 'vpa'", "species.herring.benchmarks={ ssb = 1, mean_f = 1 }");
        var last = project.Table("summary", "x").Last();
        string ssb = last["ssb"].ToString("N0", CultureInfo.InvariantCulture);
        string meanF = last["mean_f"].ToString("0.000", CultureInfo.InvariantCulture);
        Assert.Contains($"was {ssb} times its benchmark, and its mean F {meanF}", report, StringComparison.Ordinal);
    }

    [Fact]
    public void A_bootstrap_follows_the_tonnes_that_all_predators_ate()
    {
        string report = Report("extends = 'base', model = 'bootstrap', replicates = 3");
        var eaten = project.Table("bootstrap", "x").Last(row => row.Text("quantity") == "eaten");
        var meals = project.Table("predation", "x").Where(row => row.Text("prey") == "herring" && row["year"] == 2024);
        Near.Equal(meals.Sum(row => row["eaten"]), eaten["estimate"]);
        Assert.True(eaten["p05"] < eaten["p95"]);
        Assert.Matches(@"Predators ate [\d,]+ t \([\d,]+ to [\d,]+\) of herring", report);
    }

    [Theory]
    [InlineData(false, "against a fitted catch of")]
    [InlineData(true, "against a catch of")]
    public void A_catch_that_ICA_has_fitted_is_called_so(bool reproduces, string expected)
    {
        string flag = reproduces ? "true" : "false";
        string ica = $"{{ method = 'ica', separable_years = 4, reference_age = 2, reproduce_catch = {flag} }}";
        Assert.Contains(expected, Report("extends = 'base'", $"species.herring.vpa={ica}"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fit_that_only_adds_jittered_starts_leads_with_them_and_links_to_its_figures()
    {
        const string Fit = "[analyses.fit]\nextends = 'vpa'\nmodel = 'statistical'";
        project.Write("forage.toml", $"{project.Read("forage.toml")}\n{Fit}");
        string report = Report("extends = 'fit', jitter = 1, jitter_sd = 0.01");
        Assert.Contains("Of 2 starts, 2 reached the lowest", Lead().Match(report).Value, StringComparison.Ordinal);
        Assert.Contains("href=\"../fit/report.html\"", report, StringComparison.Ordinal);
        Assert.DoesNotContain("<figure", report, StringComparison.Ordinal);
    }

    /// <summary>For the same catches, more M1 means that there were more fish.</summary>
    [Fact]
    public void A_sensitivity_report_names_the_input_that_matters_most_in_words()
    {
        string report = Report(
            "extends = 'vpa', model = 'sensitivity', vary = { 'species.herring.m1' = { factors = [1.01, 2] } }"
        );
        string lead = Lead().Match(report).Value;
        Assert.Matches("Of 2 sensitivity runs.*natural mortality.* 2”, which raises the SSB", lead);
        Assert.DoesNotContain("species.herring", lead, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData(", set = { 'species.herring.recruitment.model' = 'median' }", false)]
    [InlineData(", set = { 'species.herring.m1' = 0.3 }", true)]
    public void The_figures_of_the_extended_run_are_repeated_only_if_it_is_changed(string more, bool areRepeated)
    {
        string report = Report($"extends = 'vpa', model = 'per-recruit'{more}");
        Assert.Equal(areRepeated, report.Contains(Trends, StringComparison.Ordinal));
        Assert.Contains("href=\"../vpa/report.html\"", report, StringComparison.Ordinal);
        Assert.Contains("<code>forage run . vpa</code>", report, StringComparison.Ordinal);
        Assert.NotEmpty(project.Table("summary", "x"));
    }

    [Theory]
    [InlineData("model = 'options', catch_options.herring.f_multipliers = [0.5]", false, false)]
    [InlineData("set = { 'species.herring.recruitment.model' = 'ricker' }", true, false)]
    [InlineData("biology.herring.m1 = 0.5", false, true)]
    public void A_projection_shows_only_the_recruitment_and_biology_that_its_forecast_lacks(
        string keys,
        bool hasRecruitment,
        bool hasBiology
    )
    {
        const string Plan = "[analyses.plan]\nextends = 'vpa'\nmodel = 'forecast'\ndeterministic = true";
        project.Write("forage.toml", $"{project.Read("forage.toml")}\n{Plan}");
        string report = Report($"extends = 'plan', {keys}");
        Assert.Equal(hasRecruitment, report.Contains("<section id=\"recruitment\">", StringComparison.Ordinal));
        Assert.Equal(hasBiology, report.Contains("<section id=\"future-biology\">", StringComparison.Ordinal));
        Assert.Contains("href=\"../plan/report.html\"", report, StringComparison.Ordinal);
    }

    [Fact]
    public void A_change_on_the_command_line_keeps_the_figures_of_the_extended_run() =>
        Assert.Contains(
            Trends,
            Report("extends = 'vpa', model = 'per-recruit'", "species.herring.m1=0.3"),
            StringComparison.Ordinal
        );

    [Fact]
    public void An_analysis_that_only_changes_keys_is_a_run_of_its_own()
    {
        string report = Report("extends = 'vpa', set = { 'species.herring.m1' = 0.3 }");
        Assert.Contains(Trends, report, StringComparison.Ordinal);
        Assert.DoesNotContain("../vpa/", report, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "species.herring.m1",
            report.Split("<section id=\"record\">")[0],
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("extends = 'vpa'", "Of vpa.", "herring: Of herring.")]
    [InlineData("extends = 'vpa', assumptions = ['Own.']", "Of vpa.", "Own.", "herring: Of herring.")]
    [InlineData("extends = 'vpa', assumptions = []", "herring: Of herring.")]
    [InlineData("extends = 'base'", "herring: Of herring.", "cod: Of cod.")]
    public void Only_the_assumptions_that_bear_on_a_run_are_listed(string keys, params string[] expected)
    {
        string report = Report(
            keys,
            "assumptions=['Of all.']",
            "analyses.vpa.assumptions=['Of vpa.']",
            "species.herring.assumptions=['Of herring.']",
            "biomass_predators.cod.assumptions=['Of cod.']"
        );
        string section = report.Split("<section id=\"assumptions\">")[1].Split("</section>")[0];
        Assert.Equal(["Of all.", .. expected], Item().Matches(section).Select(item => item.Groups[1].Value));
    }

    [Fact]
    public void The_assumptions_of_a_predator_that_does_not_eat_give_no_warning()
    {
        project.Replace("forage.toml", "[biomass_predators.cod]", "[biomass_predators.cod]\nassumptions = ['Of cod.']");
        Assert.DoesNotContain("assumptions", project.Run("vpa").Succeeded().Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void An_assumption_must_be_a_text() =>
        project.RunWith("species.herring.assumptions=[1]").Refused("species.herring.assumptions takes a list of texts");

    [GeneratedRegex("<p class=\"lead\">.*</p>")]
    private static partial Regex Lead();

    [GeneratedRegex("<li>(.*)</li>")]
    private static partial Regex Item();

    /// <summary>The report of an analysis with these keys, without its scripts.</summary>
    private string Report(string keys, params string[] sets)
    {
        string[] changes = [$"analyses.x={{ {keys} }}", .. sets];
        project.Run(["x", .. changes.SelectMany(change => new[] { "--set", change })]).Succeeded();
        return WebUtility.HtmlDecode(project.Read("results/x/report.html").Split("</main>")[0]);
    }
}
