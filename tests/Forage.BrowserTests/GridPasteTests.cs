namespace Forage.BrowserTests;

/// <summary>Pasting over a table, and what stands around its grid.</summary>
[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class GridPasteTests : IDisposable
{
    private const string ShortCatch = "year,0,1,2+\n2010,1000,2000,3000\n2011,4000,5000,6000\n";

    private readonly Sandbox starter = Sandbox.Starter();

    public void Dispose() => starter.Dispose();

    [Fact]
    public async Task A_shorter_table_replaces_the_old_one_and_is_plotted_and_one_undo_brings_that_back()
    {
        await using var ui = await Session.Open(starter, "edit/species/herring");
        var bubbles = ui.Page.Locator(".plot .mark-symbol.role-mark path");
        await ui.Click("Catch table");
        await Expect(bubbles).ToHaveCountAsync(15 * 6);
        await ui.Cell(0, 0).ClickAsync();
        await Paste(ui, ShortCatch);
        await ui.Click("Replace the table");
        await Expect(bubbles).ToHaveCountAsync(2 * 3);

        await ui.Press("Control+Z");
        await Expect(ui.Cell(1, 1)).ToHaveTextAsync("15.66");
        await Expect(ui.Field("status")).ToHaveTextAsync("All changes saved");

        // A block in the middle asks nothing.
        await ui.Cell(2, 3).ClickAsync();
        await Paste(ui, "7,8\n9,10\n");
        await Expect(ui.Cell(3, 4)).ToHaveTextAsync("10");

        // The last row is reached with the headings still in view.
        await ui.Press("Control+ArrowDown");
        await Expect(ui.Page.Locator(".grid td.highlight").Last).ToBeInViewportAsync();
        await Expect(ui.Cell(0, 0)).ToBeInViewportAsync();
    }

    [Fact]
    public async Task A_table_pasted_on_a_closed_field_is_the_whole_of_it_and_spares_a_file_that_others_read()
    {
        var biology = starter.Read("data/herring-biology.csv");
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Field("table:species.herring.catch").FocusAsync();
        await Paste(ui, ShortCatch);
        await Expect(ui.Cell(1, 1)).ToHaveTextAsync("1000");

        await ui.Field("table:species.herring.weight").FocusAsync();
        await Paste(ui, "age,grams\n0,5\n1,30\n2,70\n");
        await Expect(ui.Cell(1, 0)).ToHaveTextAsync("grams");
        await ui.Save();
        Assert.Equal(ShortCatch, starter.Read("data/herring-catch.csv"));
        Assert.Equal("age,grams\n0,5\n1,30\n2,70\n", starter.Read("data/herring-weight.csv"));
        Assert.Equal(biology, starter.Read("data/herring-biology.csv"));
    }

    private static async Task Paste(Session ui, string csv)
    {
        await ui.Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", csv.Replace(',', '\t'));
        await ui.Press("Control+V");
    }
}
