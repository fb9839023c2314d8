namespace Forage.BrowserTests;

[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class ResultTests : IDisposable
{
    private readonly Sandbox atlantic = Sandbox.Atlantic();

    public void Dispose() => atlantic.Dispose();

    [Fact]
    public async Task Every_view_of_every_family_draws()
    {
        atlantic.Run("p", "--set", "analyses.p={ extends = 'growth', model = 'per-recruit' }").Succeeded();
        await using var ui = await Session.Open(atlantic, "results/p");
        await Expect(ui.Page.Locator(".view-index")).ToBeVisibleAsync();
        var families = await ui.Page.Locator(".view-index h3").AllTextContentsAsync();
        Assert.Equal(9, families.Count);
        foreach (var family in families.Where(family => family != "Report"))
        {
            await ui.Field($"family:{family}").ClickAsync();
            var ofFamily = $"[href*='family={family.Replace(' ', '+')}']";
            await Expect(ui.Page.Locator($".view-list a{ofFamily}").First).ToBeVisibleAsync();
            foreach (var view in await ui.Page.Locator(".view-list a").AllTextContentsAsync())
            {
                await ui.Page.Locator(".view-list").GetByText(view, new() { Exact = true }).ClickAsync();
                await ui.Shows(view);
                await Expect(ui.Page.Locator("#view .role-mark path").First).ToBeAttachedAsync();
                await Expect(ui.Page.Locator("#view")).Not.ToContainTextAsync("_");
            }
        }
    }

    [Fact]
    public async Task A_raised_check_stands_beside_the_results_and_options_open_on_their_table()
    {
        using var starter = Sandbox.Starter().Replace("forage.toml", "f_shrinkage_ages = 2", "f_shrinkage_ages = 5");
        const string Options = """
            [analyses.advice]
            extends = "vpa"
            model = "options"
            replicates = 5
            catch_options.herring.f_multipliers = [0]
            """;
        starter.Write("forage.toml", $"{starter.Read("forage.toml")}\n{Options}\n");
        await using var ui = await Session.Open(starter, "edit/analyses/advice");
        await ui.Click("Run");
        await Expect(ui.Page.Locator("#view")).ToContainTextAsync("F x 0");
        await Expect(ui.Page.Locator(".checks")).ToContainTextAsync("1 check warns");
        await ui.Follow("Read the checks");
        await Expect(ui.Page.Locator("p.banner")).ToContainTextAsync("1 check warns");
        await Expect(ui.Page.Locator("#view")).ToContainTextAsync("age 0 is hardly fished");
    }

    [Fact]
    public async Task Biomass_models_are_run_and_overlaid()
    {
        using var weakfish = Sandbox.Example("weakfish");
        weakfish.Run("gompertz").Succeeded();
        await using var ui = await Session.Open(weakfish, "edit/analyses/gompertz-predation");
        await ui.Click("Run");
        await Expect(ui.Page.Locator(".stock-figures")).ToContainTextAsync("B/Bmsy");
        await ui.Field("family:Biomass models").ClickAsync();
        await Overlay(ui, "gompertz");
        await ui.Shows("Fit to the data");
        await Expect(ui.Page.Locator("#view .role-mark.mark-line path")).ToHaveCountAsync(4);
    }

    [Fact]
    public async Task Two_runs_are_overlaid_saved_as_files_and_marked_when_stale()
    {
        atlantic.Run("base", "equal-ranks").Succeeded();
        await using var ui = await Session.Open(atlantic, "results/base");
        await ui.Field("family:Mortality").ClickAsync();
        await ui.Choose("Age", "0");
        await Overlay(ui, "equal-ranks");
        await Expect(ui.Page.Locator("#view svg")).ToContainTextAsync("equal-ranks");
        await Expect(ui.Page.Locator("#view .role-mark.mark-line path")).ToHaveCountAsync(2);
        var saved = Csv.Read(await ui.Download("CSV"));
        Assert.All(["base", "equal-ranks"], run =>
        {
            var population = atlantic.Table("population", run);
            var recruits = population.Where(row => row.Text("species") == "menhaden" && row["age"] == 0);
            var exported = saved.Select(row => row[$"{run} / Age 0: M2 (per year)"]);
            Assert.Equal(recruits.Select(row => row["m2"]), exported);
        });
        await AssertSavedWithSignature(ui, "SVG", "<svg");
        await AssertSavedWithSignature(ui, "PNG", "PNG");
        await AssertSavedWithSignature(ui, "xlsx", "PK");

        await ui.Follow("equal-ranks");
        await ui.Field("analyses.equal-ranks.tolerance").FillAsync("1e-6");
        await Expect(ui.Page.Locator("[data-state=stale]")).ToHaveTextAsync("equal-ranks");
        await ui.Page.Locator("#nav").GetByText("Results").ClickAsync();
        await Expect(ui.Page.Locator(".stale")).ToContainTextAsync("The inputs of equal-ranks have changed");
    }

    [Fact]
    public async Task The_sliders_redraw_the_chart_and_can_be_saved_as_an_analysis()
    {
        await using var ui = await Session.Open(atlantic, "what-if");
        var lines = ui.Page.Locator("#what-if .role-mark.mark-line path");
        await Expect(lines).ToHaveCountAsync(6);
        await ui.Page.GetByLabel("Future F of Menhaden").FillAsync("2");
        await Expect(lines).ToHaveCountAsync(12);
        var before = await lines.Nth(1).GetAttributeAsync("d");
        await ui.Page.GetByLabel("Gut fullness of Weakfish").FillAsync("1.45");
        await ui.Page.Keyboard.PressAsync("ArrowRight");
        await Expect(lines.Nth(1)).Not.ToHaveAttributeAsync("d", before);

        await ui.Add("Save as analysis…", "hungry");
        await ui.Click("Run");
        await Expect(ui.Page.Locator(".stock-bar")).ToContainTextAsync("is the forecast");
        atlantic
            .Run(
                "f",
                "--set",
                "species.weakfish.feeding.gut_fullness=0.075",
                "--set",
                "analyses.f={ model = 'forecast', deterministic = true, fishing.menhaden.f_multiplier = 2 }"
            )
            .Succeeded();
        Near.SamePopulation(atlantic.Table("population", "f"), atlantic.Table("population", "hungry"), 1e-7);
    }

    [Fact]
    public async Task A_long_run_shows_its_progress_and_can_be_cancelled()
    {
        await using var ui = await Session.Open(atlantic, "edit/analyses/bootstrap");
        await ui.Field("analyses.bootstrap.replicates").FillAsync("100000");
        await ui.Click("Run");
        await Expect(ui.Field("status")).ToContainTextAsync("of 100000");
        await ui.Click("Cancel run");
        await Expect(ui.Field("status")).ToContainTextAsync("Cancelled");
        Assert.False(Directory.Exists(atlantic.PathOf("results/bootstrap")));
    }

    [Fact]
    public async Task Names_stay_text()
    {
        using var project = Sandbox.Starter();
        var toml = project
            .Read("forage.toml")
            .Replace("biomass_predators.cod", "biomass_predators.'<b>cod</b>'", StringComparison.Ordinal)
            .Replace("benthos", "'=1+1'", StringComparison.Ordinal);
        project.Write("forage.toml", toml);
        await using var ui = await Session.Open(project);
        await Expect(ui.Page.Locator(".web svg")).ToContainTextAsync("<b>cod</b>");
        await ui.Follow("<b>cod</b>");
        await Expect(ui.Page.Locator("h1")).ToHaveTextAsync("<b>cod</b>");
        await ui.Click("Run base");
        await ui.Field("family:Diet").ClickAsync();
        await ui.Shows("Average diet");
        await Expect(ui.Page.Locator("#view svg")).ToContainTextAsync("=1+1");
        var saved = File.ReadAllText(await ui.Download("CSV"));
        Assert.Contains("'=1+1", saved, StringComparison.Ordinal);
    }

    private static async Task Overlay(Session ui, string run)
    {
        await ui.Field("overlays").ClickAsync();
        await ui.Page.GetByRole(AriaRole.Checkbox, new() { Name = run, Exact = true }).CheckAsync();
        await ui.Press("Escape");
    }

    /// <summary>Each kind of file says what it is within its first few bytes.</summary>
    private static async Task AssertSavedWithSignature(Session ui, string format, string signature)
    {
        var saved = File.ReadAllText(await ui.Download(format));
        Assert.Contains(signature, saved[..60], StringComparison.Ordinal);
    }
}
