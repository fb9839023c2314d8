using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using Forage.Tests.Support;
using Microsoft.Playwright;

namespace Forage.Benchmarks;

/// <summary>
/// From a slider's move in Chromium to the first frame painted with the new run, with <c>forage open</c> in a process
/// of its own.
/// </summary>
public class Slider
{
    private const string MoveAndWait = """
        () => new Promise((resolve) => {
          const slider = document.getElementById("Gut fullness/striped-bass");
          document.addEventListener("redrawn", () => requestAnimationFrame(() => setTimeout(resolve)), { once: true });
          slider.value = 0.5 + ((slider.valueAsNumber + 0.15) % 1.5);
          slider.dispatchEvent(new Event("input"));
        })
        """;

    private Process server = null!;
    private IPlaywright playwright = null!;
    private IPage page = null!;

    [GlobalSetup]
    public async Task Open()
    {
        server = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "forage.dll"), "open", "examples/atlantic", "--no-browser"]
            )
            {
                RedirectStandardOutput = true,
            }
        )!;
        string address = (await server.StandardOutput.ReadLineAsync())!
            .Split(' ')
            .Single(word => word.StartsWith("http", StringComparison.Ordinal));
        playwright = await Playwright.CreateAsync();
        IBrowser browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Chromium.Executable, Args = Chromium.QuietFlags }
        );
        page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 720 },
            }
        );
        await page.GotoAsync($"{address}#what-if");
        await page.Locator("#what-if .role-mark.mark-line path")
            .Nth(11)
            .WaitForAsync(new() { State = WaitForSelectorState.Attached });
    }

    [GlobalCleanup]
    public async Task Close()
    {
        await page.Context.Browser!.CloseAsync();
        playwright.Dispose();
        server.Kill();
        server.Dispose();
    }

    [Benchmark]
    public Task MoveToRedrawnChart() => page.EvaluateAsync(MoveAndWait);
}
