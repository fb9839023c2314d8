namespace Forage.BrowserTests;

[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class HistoryTests : IDisposable
{
    private const string Catch = "data/herring-catch.csv";
    private const string M1 = "species.herring.m1";

    private readonly Sandbox starter = Sandbox.Starter();
    private readonly byte[] originalCatch;

    /// <summary>A grid would not write these line ends, so only the file's own bytes can equal them.</summary>
    public HistoryTests()
    {
        starter.Write(Catch, starter.Read(Catch).ReplaceLineEndings("\r\n"));
        originalCatch = CatchOnDisk();
    }

    public void Dispose() => starter.Dispose();

    [Fact]
    public async Task An_overwritten_table_is_restored_from_the_history_byte_for_byte()
    {
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await EditCatch(ui);
        await ui.Save();
        var edited = CatchOnDisk();
        Assert.NotEqual(originalCatch, edited);

        await ui.Follow("History");
        await ui.Page.Locator(".history tbody th a").ClickAsync();
        var cells = ui.Page.GetByLabel($"Changed cells of {Catch}").Locator("tbody th, tbody td");
        await Expect(cells).ToHaveTextAsync(["year 2010", "age 0", "15.66", "20"]);
        await ui.Click("Restore this table…");
        await ui.Click("Restore");
        await Expect(ui.Field("notice")).ToContainTextAsync("Restored");
        Assert.Equal(originalCatch, CatchOnDisk());

        await ui.Click("Undo");
        await ui.Save();
        Assert.Equal(edited, CatchOnDisk());
    }

    [Fact]
    public async Task Undo_goes_back_through_a_run_and_a_refused_run_saves_nothing()
    {
        var toml = starter.Read("forage.toml");
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Fill(M1, "-1");
        await ui.Field("run").ClickAsync();
        await ui.Click("Close");
        Assert.Equal(toml, starter.Read("forage.toml"));

        await ui.Fill(M1, "0.4");
        await EditCatch(ui);
        await ui.Field("run").ClickAsync();
        await Expect(ui.Page.Locator("h1")).ToContainTextAsync("Results");
        Assert.NotEqual(originalCatch, CatchOnDisk());

        await ui.Click("Undo");
        await Expect(ui.Page.Locator("[data-analysis='base']")).ToHaveAttributeAsync("data-state", "stale");
        await ui.Click("Redo");
        await Expect(ui.Field("status")).ToHaveTextAsync("All changes saved");
        await ui.Click("Undo");
        await ui.Click("Undo");
        await ui.Save();
        Assert.Equal(originalCatch, CatchOnDisk());
        Assert.Equal(toml, starter.Read("forage.toml"));
    }

    [Fact]
    public async Task An_outside_edit_appears_in_the_form_unless_it_conflicts()
    {
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await Expect(ui.Field(M1)).ToHaveValueAsync("0.3");
        starter.Replace("forage.toml", "m1 = 0.3", "m1 = 0.2");
        await Expect(ui.Field(M1)).ToHaveValueAsync("0.2");
        await Expect(ui.Field("notice")).ToContainTextAsync("from 0.3 to 0.2");
        await Expect(ui.Field("status")).ToHaveTextAsync("All changes saved");

        await ui.Fill(M1, "0.5");
        starter.Replace("forage.toml", "m1 = 0.2", "m1 = 0.1");
        await Expect(ui.Field("notice")).ToContainTextAsync("Both change herring");
        await ui.Field("run").ClickAsync();
        await ui.Click("Keep my edits");
        await Expect(ui.Page.Locator("h1")).ToContainTextAsync("Results");
        Assert.All(starter.Table("population"), row => Near.Equal(0.5, row["m1"]));

        // Undo takes back the user's own edit, and not the later one of another program.
        starter.Replace("forage.toml", "gut_fullness = 0.02 ", "gut_fullness = 0.04 ");
        await Expect(ui.Field("notice")).ToContainTextAsync("from 0.02 to 0.04");
        await ui.Click("Undo");
        await Expect(ui.Field("notice")).ToContainTextAsync("M1, from 0.5 to 0.1");
        await ui.Save();
        Assert.Contains("gut_fullness = 0.04 ", starter.Read("forage.toml"), StringComparison.Ordinal);
    }

    private static async Task EditCatch(Session ui)
    {
        await ui.Field("table:species.herring.catch").ClickAsync();
        await ui.Cell(1, 1).ClickAsync();
        await ui.Page.Keyboard.TypeAsync("20\n");
    }

    private byte[] CatchOnDisk() => File.ReadAllBytes(starter.PathOf(Catch));
}
