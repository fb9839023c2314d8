namespace Forage.BrowserTests;

[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class DashboardTests : IDisposable
{
    private readonly Sandbox starter = Sandbox.Starter();

    public void Dispose() => starter.Dispose();

    [Fact]
    public async Task Overlays_and_choices_survive_a_reload_and_Back_and_name_the_exports()
    {
        starter.Run("base", "vpa", "hungry-cod").Succeeded();
        await using var ui = await Session.Open(starter, "results/base?with=vpa&with=hungry-cod");
        await Expect(ui.Page.Locator(".stock-figures .mark-line path")).ToHaveCountAsync(3 * 4);
        await Expect(ui.Page.Locator(".stock-bar")).ToContainTextAsync("There are no intervals");

        await ui.Follow("Fishing mortality");
        await ui.Choose("Age", "2");
        await ui.Page.ReloadAsync();
        await Expect(ui.Page.GetByLabel("Age", new() { Exact = true })).ToHaveValueAsync("2");
        await Expect(ui.Page.Locator("#view .role-mark.mark-line path")).ToHaveCountAsync(3);

        var picture = await ui.Page.RunAndWaitForDownloadAsync(() => ui.Click("Save as SVG"));
        Assert.Matches("(?i)^base-Mortality-Fishing-mortality-herring-Age-2-", picture.SuggestedFilename);
        var drawn = await File.ReadAllTextAsync(await picture.PathAsync(), TestContext.Current.CancellationToken);
        Assert.Matches(@"(?i)Fishing mortality.*Stock: herring", drawn);
        Assert.Contains("F (per year)", drawn, StringComparison.Ordinal);

        await ui.Page.GoBackAsync();
        await Expect(ui.Page.GetByLabel("Age", new() { Exact = true })).ToHaveValueAsync("all");
        await ui.Page.GoBackAsync();
        await Expect(ui.Page.Locator(".stock-figures")).ToContainTextAsync("hungry-cod");
    }

    [Fact]
    public async Task A_what_if_is_in_its_address_and_gives_its_numbers()
    {
        await using var ui = await Session.Open(starter, "what-if?base=base&left=mean_f");
        await ui.Page.GetByLabel("Future F of herring").FillAsync("0");
        await ui.Page.ReloadAsync();
        await Expect(ui.Page.Locator("#what-if-numbers")).ToContainTextAsync("−100.0%");
        await Expect(ui.Field("what-if-status")).ToBeEmptyAsync();

        var saved = Csv.Read(await ui.Download("CSV"));
        var lastF = saved.Last(row => row.Text("Quantity") == "Mean F");
        Assert.True(lastF["Base"] > 0);
        Assert.Equal(0, lastF["What if"]);
        Assert.Equal(-100, lastF["Change (%)"]);
        Assert.Equal("per year", lastF.Text("Unit"));
        Assert.Matches("(?i)Future F of herring × 0.00", lastF.Text("Changes"));
    }
}
