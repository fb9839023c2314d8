namespace Forage.BrowserTests;

/// <summary>Projects that are set up on the page "Who eats whom", with nothing but what that page asks for.</summary>
[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class SetupTests
{
    private const int MostClicks = 30;

    /// <summary>The page itself counts every press of the mouse, wherever it lands.</summary>
    private const string CountPresses = "window.presses = 0; addEventListener('mousedown', () => presses++, true)";

    /// <summary>
    /// A choice from a list is made without the mouse here, but takes two clicks: to open, and to pick.
    /// </summary>
    private int clicksInLists;

    [Fact]
    public async Task An_empty_folder_becomes_a_two_species_forecast_within_thirty_clicks()
    {
        using var data = Sandbox.Starter();
        using var project = new Sandbox();
        await using var ui = await Session.Open(project);
        await ui.Page.EvaluateAsync(CountPresses);
        await ui.Click("Empty project");
        await Add(ui, "Add a stock…", "herring");
        await Add(ui, "Add a biomass predator…", "cod");

        await ui.Page.GetByRole(AriaRole.Checkbox, new() { Name = "cod eats herring" }).ClickAsync();
        await Type(ui, ui.Page.GetByLabel("M1 without the predators"), "0.3");
        await Type(ui, ui.Page.GetByLabel("Its biomass"), "30000");
        await ui.Click("Join them");

        // Catch, weight and length of herring; biomass and lengths of cod; and the temperature.
        await Expect(ui.Field("readiness")).ToContainTextAsync("A run still needs 6 things");
        await Paste(ui, "species.herring.catch", data.Read("data/herring-catch.csv"));
        await Choose(ui, "species.herring.catch.unit", "millions");
        await Paste(ui, "species.herring.weight", data.Read("data/herring-biology.csv"));
        await Choose(ui, "species.herring.weight.unit", "g");
        await Paste(ui, "species.herring.length", data.Read("data/herring-biology.csv"));
        await Choose(ui, "species.herring.length.unit", "cm");
        await Paste(ui, "species.herring.maturity", data.Read("data/herring-biology.csv"));
        await ui.Field("add:species.herring.indices").ClickAsync();
        await TypeName(ui, "survey");
        await PasteIntoOpenTable(ui, "species.herring.indices.survey", data.Read("data/herring-survey.csv"));
        await Type(ui, ui.Field("species.herring.indices.survey.timing"), "0.5, 0.7");
        await Paste(ui, "biomass_predators.cod.biomass", data.Read("data/cod-biomass.csv"));
        await Choose(ui, "biomass_predators.cod.biomass.unit", "tonnes");
        await Type(ui, ui.Field("biomass_predators.cod.lengths"), "25, 90");
        await Type(ui, ui.Field("seasons.temperature"), "9");
        await ui.Click("These ages are well fished");
        await ui.Click("Count both sexes");
        await Expect(ui.Field("readiness")).ToHaveTextAsync("Ready to run.");
        await ui.Click("Add a forecast and run it");
        await WaitForResults(ui, "forecast");

        var clicks = await ui.Page.EvaluateAsync<int>("presses") + clicksInLists;
        TestContext.Current.TestOutputHelper.WriteLine($"{clicks} clicks");
        Assert.InRange(clicks, 1, MostClicks);
        Assert.Contains(project.Table("projection", "forecast"), row => row["year"] > 2024);
        Assert.Contains("From an example: the size preference", project.Read("forage.toml"), StringComparison.Ordinal);

        // The first herring catch is 15.66 million, and results are in thousands.
        project.Run("base").Succeeded();
        Near.Equal(15_660, project.Table("population")[0]["catch"]);
        Assert.True(project.Table("population")[0]["m2"] > 0);
    }

    [Fact]
    public async Task Two_imported_stocks_are_joined_as_predator_and_prey()
    {
        using var project = new Sandbox();
        await using var ui = await Session.Open(project);
        await Import(ui, "Choose files…", "commas", "herring");
        await ui.Follow("Who eats whom");
        await Import(ui, "Import a stock…", "spawning", "hake");

        var link = ui.Page.GetByRole(AriaRole.Checkbox, new() { Name = "hake eats herring", Exact = true });
        await link.ClickAsync();
        await Expect(ui.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("Is M1 of herring still its whole M?");
        await ui.Page.GetByLabel("M1 without the predators").FillAsync("0.15");
        await ui.Page.GetByLabel("Its biomass").FillAsync("200000");
        await ui.Page.GetByLabel("all sizes alike").CheckAsync();
        await ui.Click("Join them");

        // The link, the other prey and the analysis are one step.
        await Expect(ui.Field("run")).ToHaveTextAsync("Run multispecies");
        await ui.Click("Undo");
        await Expect(ui.Field("run")).ToHaveTextAsync("Run vpa");
        await Expect(link).Not.ToBeCheckedAsync();
        await ui.Click("Redo");

        await ui.Click("Use the years 2010-2020, which all stocks have");
        await ui.Fill("seasons.temperature", "9");
        await ui.Page.GetByLabel("herring, age 1").First.FillAsync("0");
        await ui.Click("Run the analysis multispecies");
        await WaitForResults(ui, "multispecies");

        var rows = project.Table("population", "multispecies").ToLookup(row => row.Text("species"));
        Assert.All(rows["herring"], row => Assert.True(row["m1"] == 0.15 && row["m2"] > 0));
        Assert.All(rows["hake"], row => Assert.Equal(0, row["m2"]));
        Assert.Equal(Enumerable.Range(2010, 11), rows["hake"].Select(row => (int)row["year"]).Distinct());
        Assert.Contains("herring = [0, 1, 1, 1, 1, 1]", project.Read("forage.toml"), StringComparison.Ordinal);
    }

    /// <summary>A run may take long on a busy machine.</summary>
    private static Task WaitForResults(Session ui, string analysis) =>
        ui.Page.WaitForURLAsync(
            address => address.Contains($"#results/{analysis}", StringComparison.Ordinal),
            new() { Timeout = 120_000 }
        );

    private static async Task Add(Session ui, string button, string name)
    {
        await ui.Click(button);
        await TypeName(ui, name);
        await Expect(ui.Page.GetByRole(AriaRole.Rowheader, new() { Name = name })).ToBeVisibleAsync();
    }

    /// <summary>The field has the focus already, but every field counts as a click.</summary>
    private static async Task TypeName(Session ui, string name)
    {
        await Type(ui, ui.Field("new-name"), name);
        await ui.Page.Keyboard.PressAsync("Enter");
    }

    private static async Task Type(Session ui, ILocator box, string text)
    {
        await box.ClickAsync();
        await ui.Page.Keyboard.InsertTextAsync(text);
    }

    /// <summary>A new table has the focus, so Ctrl-V follows the one click that starts it.</summary>
    private static async Task Paste(Session ui, string key, string csv)
    {
        await ui.Field($"table:{key}").ClickAsync();
        await PasteIntoOpenTable(ui, key, csv);
    }

    private static async Task PasteIntoOpenTable(Session ui, string key, string csv)
    {
        var copied = csv.Replace(',', '\t').ReplaceLineEndings("\r\n");
        await ui.Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", copied);
        var firstCell = ui.Field($"grid:{key}").Locator("td[data-x='0'][data-y='0']");
        await Expect(firstCell).ToContainClassAsync("highlight");
        await ui.Page.Keyboard.PressAsync("Control+V");
        await Expect(firstCell).ToHaveTextAsync(csv.Split(',')[0]);
    }

    private static async Task Import(Session ui, string button, string folder, string name)
    {
        await ui.Click(button);
        await ui
            .Page.GetByLabel("Files")
            .SetInputFilesAsync(Directory.GetFiles(Repository.Reference($"import/{folder}")));
        await ui.Page.GetByLabel("Name of the stock").FillAsync(name);
        await ui.Page.Keyboard.PressAsync("Enter");
        await ui.Click("Close");
    }

    private async Task Choose(Session ui, string key, string option)
    {
        clicksInLists += 2;
        await ui.Field(key).SelectOptionAsync(option);
    }
}
