using System.Text.RegularExpressions;
using Forage.Cli;

namespace Forage.BrowserTests;

/// <summary><c>forage open</c> on a folder, and a browser window of 1280 × 720 on it.</summary>
internal sealed partial class Session : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly List<string> complaints = [];
    private readonly HashSet<IRequest> openRequests = [];
    private Task server;
    private IBrowserContext window;

    public Uri Address { get; private set; }

    public IPage Page { get; private set; }

    /// <summary>Starts the server alone.</summary>
    public static async Task<Session> Serve(Sandbox project)
    {
        var session = new Session();
        var output = new FirstLine();
        var terminal = new Terminal(output, TextWriter.Null, IsInteractive: false);
        string[] arguments = ["open", project.Folder, "--no-browser"];
        session.server = Task.Run(() => CommandLine.Run(arguments, terminal, session.stop.Token));
        var greeting = await output.Line.Task.WaitAsync(TimeSpan.FromSeconds(60));
        session.Address = new Uri(Url().Match(greeting).Value);
        return session;
    }

    /// <summary>Starts the server, and a browser on one of its pages.</summary>
    public static async Task<Session> Open(Sandbox project, string page = "")
    {
        Assert.SkipWhen(Chromium.Executable.Length == 0, "Chromium is not on the PATH.");
        var session = await Serve(project);
        await session.OpenWindow();
        session.CollectComplaints();
        session.FollowRequests();
        SetDefaultExpectTimeout(30_000);
        await session.Page.GotoAsync($"{session.Address}#{page}");
        await session.Page.Locator("h1").WaitForAsync();
        return session;
    }

    /// <summary>The control of a dotted key.</summary>
    public ILocator Field(string key) => Page.Locator($"[id='{key}']");

    public Task Click(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).Last.ClickAsync();

    /// <summary>Follows a link, whatever marks of errors or results its name has.</summary>
    public Task Follow(string link)
    {
        var escaped = Regex.Escape(link).Replace("/", @"\/", StringComparison.Ordinal);
        var name = new Regex($"^(! )?{escaped}( ✓| stale)?$");
        return Page.GetByRole(AriaRole.Link, new() { NameRegex = name }).ClickAsync();
    }

    public Task Fill(string key, string text) => Field(key).FillAsync(text);

    public async Task Press(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>
    /// Waits until the page has one figure, with this title. The page before it may have had several.
    /// </summary>
    public Task Shows(string title) => Expect(Page.Locator("figcaption b")).ToHaveTextAsync([$"{title}."]);

    /// <summary>The labels in a drop-down list.</summary>
    public Task<IReadOnlyList<string>> Options(string label) =>
        Page.GetByLabel(label, new() { Exact = true }).Locator("option").AllTextContentsAsync();

    /// <summary>Saves the figure on the page in a format, and gives the path of the file.</summary>
    public async Task<string> Download(string format)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Click($"Save as {format}"));
        return await download.PathAsync();
    }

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

    /// <summary>Waits until the page has had its answers from the server, and has had time to draw them.</summary>
    public async Task Idle()
    {
        const int QuietLooks = 3;
        for (var quiet = 0; quiet < QuietLooks; )
        {
            await Page.EvaluateAsync("() => new Promise(resolve => setTimeout(resolve, 50))");
            lock (openRequests)
            {
                quiet = openRequests.Count == 0 ? quiet + 1 : 0;
            }
        }
    }

    public async Task Save()
    {
        await Page.Keyboard.PressAsync("Control+S");
        await Expect(Field("status")).ToHaveTextAsync("All changes saved");
    }

    /// <summary>No script failed, and nothing was asked of any other server.</summary>
    public async ValueTask DisposeAsync()
    {
        var folder = Environment.GetEnvironmentVariable("FORAGE_SCREENSHOTS");
        if (folder is not null && Page is not null)
        {
            await Page.ScreenshotAsync(
                new() { Path = Path.Combine(folder, $"{TestContext.Current.TestMethod.MethodName}.png") }
            );
        }

        if (window is not null)
        {
            await window.CloseAsync();
        }

        await stop.CancelAsync();
        await server;
        stop.Dispose();
        Assert.Empty(complaints);
    }

    [GeneratedRegex(@"http\S+")]
    private static partial Regex Url();

    private async Task OpenWindow()
    {
        var shared = await TestContext.Current.GetFixture<SharedBrowser>();
        var browser = await shared.Started;
        var options = new BrowserNewContextOptions
        {
            ViewportSize = new ViewportSize { Width = 1280, Height = 720 },
            Permissions = ["clipboard-read", "clipboard-write"],
        };
        window = await browser.NewContextAsync(options);
        Page = await window.NewPageAsync();
    }

    private void FollowRequests()
    {
        void Note(Func<IRequest, bool> change, IRequest request)
        {
            lock (openRequests)
            {
                change(request);
            }
        }

        Page.Request += (_, request) => Note(openRequests.Add, request);
        Page.RequestFinished += (_, request) => Note(openRequests.Remove, request);
        Page.RequestFailed += (_, request) => Note(openRequests.Remove, request);
    }

    private void CollectComplaints()
    {
        Page.PageError += (_, error) => complaints.Add(error);
        Page.Console += (_, message) =>
        {
            // The browser logs each request that the server refuses, and the page deals with those.
            var isRefusal = message.Text.StartsWith("Failed to load", StringComparison.Ordinal);
            if (message.Type == "error" && !isRefusal)
            {
                complaints.Add(message.Text);
            }
        };
        Page.Request += (_, request) =>
        {
            var usesNetwork = request.Url.StartsWith("http", StringComparison.Ordinal);
            if (usesNetwork && new Uri(request.Url).Authority != Address.Authority)
            {
                complaints.Add(request.Url);
            }
        };
    }

    private sealed class FirstLine : StringWriter
    {
        public TaskCompletionSource<string> Line { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override void WriteLine(string value) => Line.TrySetResult(value);
    }
}
