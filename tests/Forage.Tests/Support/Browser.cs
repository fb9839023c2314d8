using System.Diagnostics;

namespace Forage.Tests.Support;

/// <summary>Draws reports in headless Chromium. Without it the test is skipped.</summary>
internal static class Browser
{
    /// <summary>A local page's markup after its scripts have run.</summary>
    public static string Render(string file)
    {
        Assert.SkipWhen(Chromium.Executable.Length == 0, "Chromium is not on the PATH.");
        using var profile = new Sandbox();
        string[] arguments =
        [
            "--headless",
            .. Chromium.QuietFlags,
            .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : [],
            $"--user-data-dir={profile.Folder}",
            "--virtual-time-budget=20000",
            "--dump-dom",
            new Uri(file).AbsoluteUri,
        ];
        using var process = Process.Start(
            new ProcessStartInfo(Chromium.Executable, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        process.BeginErrorReadLine();
        var markup = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return markup;
    }

    /// <summary>The page without its scripts, once every figure has been checked to hold a drawn chart.</summary>
    public static string RenderCharts(string file)
    {
        var page = Render(file);
        page = page[..page.IndexOf("</main>", StringComparison.Ordinal)];
        var figures = page.Split("<figure").Skip(1).ToArray();
        Assert.NotEmpty(figures);
        Assert.All(figures, figure => Assert.Matches("role-mark[^>]*><path", figure));
        return page;
    }
}
