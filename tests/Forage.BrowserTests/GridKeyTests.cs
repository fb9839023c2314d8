namespace Forage.BrowserTests;

/// <summary>The keys of the spreadsheet controls in chapter 5 of the MSVPA-X manual.</summary>
[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class GridKeyTests : IDisposable
{
    private readonly Sandbox starter = Sandbox.Starter();

    public void Dispose() => starter.Dispose();

    [Fact]
    public async Task Cells_are_cut_pasted_cleared_and_all_selected_and_the_ends_of_a_column_are_reached()
    {
        var rows = starter.Read("data/herring-catch.csv").TrimEnd().Split('\n').Select(row => row.Split(',')).ToArray();
        await using var ui = await Session.Open(starter, "edit/species/herring");
        await ui.Click("Catch table");
        await ui.Cell(1, 1).ClickAsync();
        await ui.Press("Control+X");
        await Expect(ui.Cell(1, 1)).ToHaveTextAsync("");
        await ui.Press("ArrowDown", "Control+V");
        await Expect(ui.Cell(1, 2)).ToHaveTextAsync(rows[1][1]);

        await ui.Press("ArrowRight", "Delete");
        await Expect(ui.Cell(2, 2)).ToHaveTextAsync("");

        var selected = ui.Page.Locator(".grid td.highlight");
        await ui.Press("ArrowRight", "Control+ArrowDown");
        var lastRow = await ui.Page.Locator(".grid td[data-y]").Last.GetAttributeAsync("data-y");
        await Expect(selected).ToHaveAttributeAsync("data-y", lastRow);
        await ui.Press("Control+ArrowUp");
        await Expect(selected).ToHaveTextAsync(rows[0][3]);

        await ui.Press("Control+A");
        await Expect(selected).ToHaveCountAsync(await ui.Page.Locator(".grid td[data-x][data-y]").CountAsync());
    }
}
