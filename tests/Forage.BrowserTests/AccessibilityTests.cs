using Deque.AxeCore.Playwright;

namespace Forage.BrowserTests;

/// <summary>No page has a finding that axe-core calls serious or critical.</summary>
[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class AccessibilityTests : IDisposable
{
    private readonly Sandbox starter = Sandbox.Starter();
    private readonly List<string> findings = [];

    public void Dispose() => starter.Dispose();

    [Fact]
    public async Task No_page_of_the_workbench_has_a_serious_finding()
    {
        await using var ui = await Session.Open(starter);
        await ui.Field("run").ClickAsync();
        await Expect(ui.Page.Locator("#page .role-mark path").First).ToBeAttachedAsync();

        var pages = await Addresses(ui.Page, "#nav a");
        Assert.Contains("#history", pages);
        foreach (var page in pages)
        {
            await Visit(ui, page);

            // A page's later tabs are made of the same controls as its first.
            foreach (var tab in (await Addresses(ui.Page, ".tabs a")).Skip(1).Take(2))
            {
                await Visit(ui, tab);
            }
        }

        await Visit(ui, "#history");
        await Visit(ui, (await Addresses(ui.Page, ".history tbody th a"))[0]);
        await Visit(ui, "#edit/species/herring");
        await ui.Click("Catch table");
        await Expect(ui.Cell(1, 1)).ToBeVisibleAsync();
        await Examine(ui.Page, "a grid");
        await ui.Click("Import");
        await Examine(ui.Page, "the import dialog");
        Assert.Empty(findings);
    }

    [Fact]
    public async Task Nor_has_the_start_page_or_a_report()
    {
        using var empty = new Sandbox();
        await using var ui = await Session.Open(empty);
        await Examine(ui.Page, "the start page");

        starter.Run("base").Succeeded();
        await ui.Page.GotoAsync(new Uri(starter.PathOf("results/base/report.html")).AbsoluteUri);
        await Expect(ui.Page.Locator(".role-mark path").First).ToBeAttachedAsync();
        await Examine(ui.Page, "the report");
        Assert.Empty(findings);
    }

    private static Task<string[]> Addresses(IPage page, string links) =>
        page.Locator(links).EvaluateAllAsync<string[]>("links => links.map(link => link.getAttribute('href'))");

    private async Task Visit(Session ui, string address)
    {
        await ui.Page.EvaluateAsync("address => { location.hash = address; }", address);
        await ui.Idle();
        await Examine(ui.Page, address);
    }

    private async Task Examine(IPage page, string name)
    {
        var result = await page.RunAxe();
        var serious = result.Violations.Where(violation => violation.Impact is "serious" or "critical");
        findings.AddRange(serious.Select(violation => $"{name}: {violation.Id} at {violation.Nodes[0].Html}"));
    }
}
