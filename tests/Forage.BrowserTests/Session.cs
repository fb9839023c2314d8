using System.Text.RegularExpressions;
using Forage.Cli;

namespace Forage.BrowserTests;

/// <summary><c>forage open</c> on a folder, and a browser window of 1280 × 720 on it.</summary>
internal sealed partial class Session : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly List<string> complaints = [];
    private Task server;
    private IPlaywright playwright;
    private IBrowser browser;

    public Uri Address { get; private set; }

    public IPage Page { get; private set; }

    public static async Task<Session> Serve(Sandbox project)
    {
        var (session, output) = (new Session(), new FirstLine());
        session.server = Task.Run(() =>
            CommandLine.Run(
                ["open", project.Folder, "--no-browser"],
                new(output, TextWriter.Null, IsInteractive: false),
                session.stop.Token
            )
        );
        session.Address = new(Url().Match(await output.Line.Task.WaitAsync(TimeSpan.FromSeconds(60))).Value);
        return session;
    }

    public static async Task<Session> Open(Sandbox project, string page = "")
    {
        Assert.SkipWhen(Chromium.Executable.Length == 0, "Chromium is not on the PATH.");
        var session = await Serve(project);
        session.playwright = await Playwright.CreateAsync();
        session.browser = await session.playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Chromium.Executable, Args = Chromium.QuietFlags }
        );
        session.Page = await session.browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 720 },
                Permissions = ["clipboard-read", "clipboard-write"],
            }
        );
        session.Page.PageError += (_, error) => session.complaints.Add(error);
        session.Page.Console += (_, message) =>
            session.complaints.AddRange(
                message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal)
                    ? [message.Text]
                    : []
            );
        session.Page.Request += (_, request) =>
            session.complaints.AddRange(
                request.Url.StartsWith("http", StringComparison.Ordinal)
                && new Uri(request.Url).Authority != session.Address.Authority
                    ? [request.Url]
                    : []
            );
        SetDefaultExpectTimeout(30_000);
        await session.Page.GotoAsync($"{session.Address}#{page}");
        await session.Page.Locator("h1").WaitForAsync();
        return session;
    }

    /// <summary>The control of a dotted key.</summary>
    public ILocator Field(string key) => Page.Locator($"[id='{key}']");

    public Task Click(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).Last.ClickAsync();

    public Task Follow(string link) =>
        Page.GetByRole(
                AriaRole.Link,
                new()
                {
                    NameRegex = new(
                        $@"^(! )?{Regex.Escape(link).Replace("/", @"\/", StringComparison.Ordinal)}( ✓| stale)?$"
                    ),
                }
            )
            .ClickAsync();

    public Task Choose(string label, string option) =>
        Page.GetByLabel(label, new() { Exact = true }).SelectOptionAsync(option);

    public ILocator Cell(int column, int row) => Page.Locator($".grid td[data-x='{column}'][data-y='{row}']");

    public async Task Add(string button, string name)
    {
        await Click(button);
        await Page.GetByLabel("Name", new() { Exact = true }).FillAsync(name);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator("#page").GetByText(name, new() { Exact = true }).First).ToBeVisibleAsync();
    }

    /// <summary>Starts a table for a key, and pastes CSV text into it as Excel would give it.</summary>
    public async Task Paste(string key, string csv)
    {
        await Field($"table:{key}").ClickAsync();
        await Field($"grid:{key}").Locator("td[data-x='0'][data-y='0']").ClickAsync();
        await Page.EvaluateAsync(
            "text => navigator.clipboard.writeText(text)",
            csv.Replace(',', '\t').ReplaceLineEndings("\r\n")
        );
        await Page.Keyboard.PressAsync("Control+V");
        await Expect(Cell(0, 0)).ToHaveTextAsync(csv.Split(',')[0]);
    }

    public async Task Save()
    {
        await Page.Keyboard.PressAsync("Control+S");
        await Expect(Field("status")).ToHaveTextAsync("All changes saved");
    }

    /// <summary>No script failed, and nothing was asked of any other server.</summary>
    public async ValueTask DisposeAsync()
    {
        if (Environment.GetEnvironmentVariable("FORAGE_SCREENSHOTS") is { } folder && Page is not null)
        {
            await Page.ScreenshotAsync(
                new() { Path = Path.Combine(folder, $"{TestContext.Current.TestMethod.MethodName}.png") }
            );
        }

        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        await stop.CancelAsync();
        await server;
        stop.Dispose();
        Assert.Empty(complaints);
    }

    [GeneratedRegex(@"http\S+")]
    private static partial Regex Url();

    private sealed class FirstLine : StringWriter
    {
        public TaskCompletionSource<string> Line { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override void WriteLine(string value) => Line.TrySetResult(value);
    }
}
