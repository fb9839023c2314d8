using System.Text.RegularExpressions;

namespace Forage.Reports;

/// <summary>Copies the style and the scripts that are embedded in this assembly into a page.</summary>
internal static partial class PageResources
{
    /// <summary>The chart libraries, each after those that it needs.</summary>
    private static readonly string[] Libraries = ["vega.min.js", "vega-lite.min.js", "vega-embed.min.js"];

    /// <summary>The modules in <c>Web</c>, each after those that it imports.</summary>
    private static readonly string[] Modules =
    [
        "report-page.js",
        "report-stocks.js",
        "report-charts.js",
        "report-downloads.js",
        "report-intervals.js",
        "report-tools.js",
        "report-filter.js",
        "report-contents.js",
        "report.js",
    ];

    public static void WriteStyle(StreamWriter html)
    {
        html.Write("<style>\n");
        Copy("report.css", html);
        html.Write("</style>\n");
    }

    public static void WriteScripts(StreamWriter html)
    {
        html.Write("<!-- The charts are drawn by Vega, Vega-Lite and Vega-Embed, under this licence:\n");
        Copy("vega.license", html);
        html.Write("-->\n");
        foreach (string library in Libraries)
        {
            html.Write("<script>\n");
            Copy(library, html);
            html.Write("\n</script>\n");
        }

        // A page that is one file has nothing to import from, so its modules are joined into one.
        html.Write("<script type=\"module\">\n");
        foreach (string module in Modules)
        {
            using var source = new StreamReader(Open(module));
            html.Write(Import().Replace(source.ReadToEnd(), ""));
        }

        html.Write("</script>\n");
    }

    [GeneratedRegex("^import [^;]+;", RegexOptions.Multiline)]
    private static partial Regex Import();

    private static Stream Open(string name) => typeof(PageResources).Assembly.GetManifestResourceStream(name)!;

    /// <summary>Copies a file byte for byte.</summary>
    private static void Copy(string name, StreamWriter html)
    {
        html.Flush();
        using Stream resource = Open(name);
        resource.CopyTo(html.BaseStream);
    }
}
