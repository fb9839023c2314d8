using Forage.BrowserTests;

[assembly: AssemblyFixture(typeof(SharedBrowser))]

namespace Forage.BrowserTests;

/// <summary>One Chromium for all the tests, each of which has a private window in it.</summary>
public sealed class SharedBrowser : IAsyncDisposable
{
    private readonly Lazy<Task<IBrowser>> browser;
    private IPlaywright playwright;

    public SharedBrowser() => browser = new Lazy<Task<IBrowser>>(Start);

    /// <summary>It starts when a test first asks for it.</summary>
    internal Task<IBrowser> Started => browser.Value;

    public async ValueTask DisposeAsync()
    {
        if (browser.IsValueCreated)
        {
            await (await Started).CloseAsync();
        }

        playwright?.Dispose();
    }

    private async Task<IBrowser> Start()
    {
        playwright = await Playwright.CreateAsync();
        var launch = new BrowserTypeLaunchOptions { ExecutablePath = Chromium.Executable, Args = Chromium.QuietFlags };
        return await playwright.Chromium.LaunchAsync(launch);
    }
}
