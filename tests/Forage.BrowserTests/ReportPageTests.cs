namespace Forage.BrowserTests;

/// <summary>What a reader can do in a report, here as the workbench serves it.</summary>
[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class ReportPageTests : IDisposable
{
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public async Task A_figure_gives_its_data_and_its_picture_and_follows_the_filter()
    {
        project.Run().Succeeded();
        await using Session session = await OpenReport("base");
        IPage page = session.Page;

        ILocator byAge = page.Locator("#predation-mortality figure").First;
        await byAge.GetByRole(AriaRole.Button, new() { Name = "Data of" }).ClickAsync();
        await Expect(byAge.Locator("table")).ToContainTextAsync("2010");

        string csv = await Saved(page, byAge, "Save CSV");
        Assert.Matches("^Stock,.*per year.*,Title,Report\r\nherring,", csv);
        Assert.Matches("Figure \\d+\\. herring", await Saved(page, byAge, "Save SVG"));

        await page.GetByRole(AriaRole.Combobox).SelectOptionAsync("cod");
        await Expect(byAge).ToBeHiddenAsync();
        await Expect(page.Locator("#summary tbody tr").First).ToBeHiddenAsync();
        await Expect(page.Locator("#consumption-and-diet figure:not([hidden])").First).ToBeAttachedAsync();
    }

    [Fact]
    public async Task The_contents_stay_in_view_and_a_link_leads_to_the_extended_run()
    {
        project.Run("vpa", "x", "--set", "analyses.x={ extends = 'vpa', model = 'per-recruit' }").Succeeded();
        await using Session session = await OpenReport("x");
        IPage page = session.Page;

        await session.Follow("Basis of this run");
        await Expect(page.Locator("nav [aria-current]")).ToHaveTextAsync("Basis of this run");
        await Expect(page.Locator("nav [aria-current]")).ToBeInViewportAsync();

        await session.Follow("the report of vpa");
        await Expect(page.Locator("#stock-trends svg.marks")).ToBeVisibleAsync();
    }

    private static async Task<string> Saved(IPage page, ILocator figure, string button)
    {
        ILocator control = figure.GetByRole(AriaRole.Button, new() { Name = button });
        IDownload download = await page.RunAndWaitForDownloadAsync(() => control.ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    private async Task<Session> OpenReport(string analysis)
    {
        Session session = await Session.Open(project);
        Uri address = session.Address;
        await session.Page.GotoAsync(new Uri(address, $"/report{address.Query}&analysis={analysis}").AbsoluteUri);
        return session;
    }
}
