using System.Text;

namespace Forage.BrowserTests;

[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class EditingTests : IDisposable
{
    private readonly Sandbox starter = Sandbox.Starter();

    public void Dispose() => starter.Dispose();

    [Fact]
    public async Task A_project_pasted_together_from_nothing_gives_the_command_lines_numbers()
    {
        using var empty = new Sandbox();
        await using var ui = await Session.Open(empty);
        await ui.Click("Empty project");
        await EnterSeasons(ui);
        await EnterHerring(ui);
        await EnterBenthos(ui);
        await EnterCod(ui);
        await Expect(ui.Field("problem-count")).ToHaveTextAsync("No problems");
        await ui.Click("Run base");
        await Expect(ui.Page.Locator("#view .mark-line path").First).ToBeVisibleAsync();
        Near.SamePopulation(starter.Population(), empty.Table("population"), 1e-12);

        await ui.Add("Add analysis", "harder");
        await ui.Choose("Add to Fishing", "herring");
        await ui.Fill("analyses.harder.fishing.herring.f_multiplier", "1.5");
        await ui.Fill("analyses.harder.replicates", "20");
        await ui.Click("Run");
        await Expect(ui.Page.GetByText("In 2029 this scenario leaves herring")).ToBeVisibleAsync();
        starter
            .Run("f", "--set", "analyses.f={ model = 'forecast', replicates = 20, fishing.herring.f_multiplier = 1.5 }")
            .Succeeded();
        Near.SameTable(
            starter.Table("projection", "f"),
            empty.Table("projection", "harder"),
            ["species", "year", "quantity"]
        );
    }

    [Fact]
    public async Task Edits_are_saved_with_the_comments_and_are_there_on_reopening()
    {
        var toml = starter.Read("forage.toml");
        var table = starter.Read("data/herring-catch.csv");
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Field("species.herring.m1").ClearAsync();
        await ui.Field("species.herring.m1").PressSequentiallyAsync("0.35");

        // By keyboard alone: into the grid, to a cell, a mistake and its undoing, and out again.
        await ui.Field("table:species.herring.catch").PressAsync("Enter");
        await Expect(ui.Cell(1, 1)).ToHaveTextAsync("15.66");
        await ui.Field("grid:species.herring.catch").FocusAsync();
        await ui.Press("ArrowDown", "ArrowRight", "2", "0", "Enter", "9", "Enter", "Control+Z", "Escape");
        await Expect(ui.Field("table:species.herring.catch")).ToBeFocusedAsync();
        await ui.Save();
        Assert.Equal(toml.Replace("m1 = 0.3 ", "m1 = 0.35 ", StringComparison.Ordinal), starter.Read("forage.toml"));
        Assert.Equal(
            table.Replace("2010,15.66", "2010,20", StringComparison.Ordinal),
            starter.Read("data/herring-catch.csv")
        );

        // A second save of the same table is no conflict with the first.
        await ui.Cell(2, 1).ClickAsync();
        await ui.Page.Keyboard.TypeAsync("50");
        await ui.Save();
        await ui.Page.ReloadAsync();
        await Expect(ui.Field("species.herring.m1")).ToHaveValueAsync("0.35");
        await ui.Click("Catch table");
        await Expect(ui.Cell(2, 1)).ToHaveTextAsync("50");
    }

    [Fact]
    public async Task A_quantity_keeps_its_options_and_its_numbers()
    {
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Click("M1 options");
        await ui.Field("species.herring.m1.scale").FillAsync("2");
        await ui.Field("species.herring.m1").FillAsync("0.9, 0.6");
        await ui.Save();
        Assert.Contains(
            "m1 = { value = [0.9, 0.6], scale = 2 }",
            starter.Read("forage.toml"),
            StringComparison.Ordinal
        );

        await ui.Click("M1 table");
        await Expect(ui.Cell(1, 2)).ToHaveTextAsync("0.6");
        await Expect(ui.Field("problem-count")).ToContainTextAsync("error");
        await ui.Cell(0, 1).ClickAsync();
        await ui.Press("0", "ArrowDown", "1", "ArrowRight", "F2", "ArrowLeft", "1", "Enter");
        await ui.Save();
        Assert.Equal("age,value\n0,0.9\n1,0.16\n2,\n3,\n4,\n5+,\n", starter.Read("data/herring-m1.csv"));
    }

    [Fact]
    public async Task A_copied_stock_names_the_tables_that_it_shares()
    {
        var original = starter.Read("data/herring-catch.csv");
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Add("Copy…", "sprat");
        await ui.Click("Catch table");
        await Expect(ui.Page.GetByText("Edits here also change herring.")).ToBeVisibleAsync();
        await ui.Click("Use a copy");
        await Expect(ui.Page.GetByLabel("Cells of data/sprat-catch.csv")).ToBeVisibleAsync();
        await ui.Cell(1, 1).ClickAsync();
        await ui.Page.Keyboard.TypeAsync("999\n");
        await ui.Save();
        var edited = original.Replace("2010,15.66", "2010,999", StringComparison.Ordinal);
        Assert.Equal(original, starter.Read("data/herring-catch.csv"));
        Assert.Equal(edited, starter.Read("data/sprat-catch.csv"));
    }

    [Fact]
    public async Task An_inherited_scenario_is_shown_and_is_the_start_of_its_replacement()
    {
        const string Analyses = """
            [analyses.f]
            model = 'forecast'
            fishing.herring.f_multiplier = 0.5
            [analyses.g]
            extends = 'f'
            [analyses.vpa]
            """;
        starter.Replace("forage.toml", "[analyses.vpa]", Analyses);
        await using var ui = await Session.Open(starter, "edit/analyses/g");
        await Expect(ui.Page.Locator(".inherited")).ToHaveTextAsync("Inherited: herring (F multiplier 0.5)");
        await ui.Choose("Add to Fishing", "herring");
        await Expect(ui.Field("analyses.g.fishing.herring.f_multiplier")).ToHaveValueAsync("0.5");
    }

    [Fact]
    public async Task A_file_changed_on_disk_is_never_written_over()
    {
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Field("species.herring.m1").FillAsync("0.5");
        await ui.Click("Catch table");
        await ui.Cell(1, 1).ClickAsync();
        await ui.Page.Keyboard.TypeAsync("20\n");
        var theirs = starter.Replace("forage.toml", "m1 = 0.3", "m1 = 0.2").Snapshot();
        await ui.Click("Save");
        await Expect(ui.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("forage.toml changed on disk");
        Assert.Equal(theirs, starter.Snapshot());
        var mine = await ui.Page.RunAndWaitForDownloadAsync(
            () => ui.Click("Download my edits"),
            new() { Predicate = file => file.SuggestedFilename == "herring-catch.csv" }
        );
        Assert.Equal(
            starter.Read("data/herring-catch.csv").Replace("2010,15.66", "2010,20", StringComparison.Ordinal),
            await File.ReadAllTextAsync(await mine.PathAsync(), TestContext.Current.CancellationToken)
        );
        await ui.Click("Save");
        await ui.Click("Discard and reload");
        await Expect(ui.Field("species.herring.m1")).ToHaveValueAsync("0.2");
    }

    [Fact]
    public async Task A_bad_cell_and_a_bad_field_are_marked_and_leaving_warns()
    {
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Field("species.herring.m1").FillAsync("0,3");
        await Expect(ui.Field("species.herring.m1")).ToHaveAttributeAsync("aria-invalid", "true");
        await ui.Click("Catch table");
        await ui.Cell(3, 2).ClickAsync();
        await ui.Page.Keyboard.TypeAsync("=1+1\n");
        await Expect(ui.Page.Locator("td.bad")).ToHaveTextAsync("=1+1");
        await Expect(ui.Cell(3, 2)).ToHaveAttributeAsync("title", "cell D3: \"=1+1\" is not a number");

        var warned = new TaskCompletionSource<string>();
        ui.Page.Dialog += async (_, dialog) =>
        {
            await dialog.DismissAsync();
            warned.SetResult(dialog.Type);
        };
        await ui.Page.EvaluateAsync("() => { setTimeout(() => location.reload()); }");
        Assert.Equal(
            "beforeunload",
            await warned.Task.WaitAsync(TimeSpan.FromSeconds(30), TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public async Task Parameters_derived_from_an_upload_join_the_project()
    {
        await using var ui = await Session.Open(starter, "derive");
        await ui.Choose("What to derive", "length-weight");
        await ui.Field("file").SetInputFilesAsync(CsvFile("fish.csv", "length,weight\n10,1\n20,8\n"));
        await ui.Click("Derive");
        await Expect(ui.Page.Locator("#view .mark-line path").First).ToBeVisibleAsync();
        await ui.Click("Add data/length-weight.csv to the project");
        await ui.Save();
        await Expect(ui.Page.Locator("#view .mark-line path").First).ToBeVisibleAsync();
        Near.Equal(3, Csv.Read(starter.PathOf("data/length-weight.csv"))[0]["b"]);
    }

    [Fact]
    public async Task A_stock_is_imported_and_a_table_uploaded()
    {
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Click("Import");
        await ui
            .Page.GetByLabel("Files")
            .SetInputFilesAsync(Directory.GetFiles(Repository.Reference("xsa/menhaden"), "*.txt"));
        await ui.Page.GetByLabel("Name of the stock").FillAsync("menhaden");
        await ui.Page.Keyboard.PressAsync("Enter");
        await Expect(ui.Page.Locator("h1")).ToHaveTextAsync("menhaden");
        await ui.Page.Keyboard.PressAsync("Escape");

        await ui.Click("M1 table");
        var picker = ui.Page.Locator(".sheet input[type=file]");
        await picker.SetInputFilesAsync(CsvFile("m.csv", "year;m1\r\n1982;0,45\r\n"));
        await Expect(ui.Cell(1, 1)).ToHaveTextAsync("0,45");
        await ui.Click("Undo");
        await ui.Save();
        starter.Run("vpa").Succeeded();
        Assert.Equal(21, starter.Table("summary", "vpa").ByYear("menhaden", "ssb").Count);
    }

    private static FilePayload CsvFile(string name, string text) =>
        new()
        {
            Name = name,
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(text),
        };

    private static async Task EnterSeasons(Session ui)
    {
        await ui.Follow("Project");
        await ui.Follow("Seasons");
        await ui.Fill("seasons.days", "182, 183");
        await ui.Fill("seasons.temperature", "6\t12");
    }

    private static async Task EnterBenthos(Session ui)
    {
        await ui.Add("Add other prey", "benthos");
        await ui.Click("Add Sizes");
        await ui.Fill("other_prey.benthos.biomass", "30000");
        await ui.Fill("other_prey.benthos.sizes.min_length", "1");
        await ui.Fill("other_prey.benthos.sizes.max_length", "12");
        await ui.Fill("other_prey.benthos.sizes.alpha", "2");
        await ui.Fill("other_prey.benthos.sizes.beta", "3");
        await Expect(ui.Page.Locator(".curve .mark-line path")).ToBeVisibleAsync();
    }

    private async Task EnterHerring(Session ui)
    {
        await ui.Add("Add stock", "herring");
        await ui.Paste("species.herring.catch", starter.Read("data/herring-catch.csv"));
        await ui.Choose("Catch unit", "millions");
        await ui.Paste("species.herring.weight", starter.Read("data/herring-biology.csv"));
        await ui.Choose("Weight unit", "g");
        await ui.Paste("species.herring.length", starter.Read("data/herring-biology.csv"));
        await ui.Choose("Length unit", "cm");
        var maturity = Csv.Read(starter.PathOf("data/herring-biology.csv")).Select(row => row.Text("maturity"));
        await ui.Fill("species.herring.m1", "0.3");
        await ui.Fill("species.herring.maturity", string.Join(", ", maturity));
        await ui.Fill("species.herring.mean_f_ages", "2 4");

        await ui.Follow("Indices");
        await ui.Add("Add to Indices", "survey");

        // A new index has its table open, and Paste starts from one that is shut.
        await Expect(ui.Field("grid:species.herring.indices.survey")).ToBeVisibleAsync();
        await ui.Field("table:species.herring.indices.survey").ClickAsync();
        await Expect(ui.Field("grid:species.herring.indices.survey")).ToHaveCountAsync(0);
        await ui.Paste("species.herring.indices.survey", starter.Read("data/herring-survey.csv"));
        await ui.Fill("species.herring.indices.survey.timing", "0.5, 0.7");

        await ui.Follow("VPA");
        await ui.Fill("species.herring.vpa.f_shrinkage_se", "1");
        await Expect(ui.Field("species.herring.vpa.f_shrinkage_ages")).ToHaveValueAsync("2");
    }

    private async Task EnterCod(Session ui)
    {
        await ui.Add("Add biomass predator", "cod");
        await ui.Paste("biomass_predators.cod.biomass", starter.Read("data/cod-biomass.csv"));
        await ui.Choose("Biomass unit", "tonnes");
        await ui.Fill("biomass_predators.cod.lengths", "25, 50, 90");
        await ui.Fill("biomass_predators.cod.shares", "0.4, 0.6");

        const string Feeding = "biomass_predators.cod.feeding";
        await ui.Follow("Feeding");
        await ui.Paste($"{Feeding}.ranks", "class,herring,benthos\n1,2,1\n2,1,2\n");
        await ui.Field($"add:{Feeding}.overlap.prey").SelectOptionAsync("herring");
        await ui.Fill($"{Feeding}.overlap.prey.herring", "0.6");
        await ui.Field($"add:{Feeding}.overlap.prey").SelectOptionAsync("benthos");
        await ui.Fill($"{Feeding}.overlap.prey.benthos", "1");
        await ui.Fill($"{Feeding}.size_preference.alpha", "3");
        await ui.Fill($"{Feeding}.size_preference.beta", "10");
        await ui.Fill($"{Feeding}.gut_fullness", "0.02");
        await ui.Fill($"{Feeding}.evacuation.alpha", "0.004");
        await ui.Fill($"{Feeding}.evacuation.beta", "0.115");
    }
}
