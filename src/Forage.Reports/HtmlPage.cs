using System.Net;
using System.Text;

namespace Forage.Reports;

/// <summary>What surrounds the sections of a page.</summary>
/// <param name="TabTitle">The plain text on the browser's tab, which also goes with all that is downloaded.</param>
/// <param name="Heading">The plain text at the top of the page.</param>
/// <param name="HeaderMarkup">The HTML between the heading and the first section.</param>
internal sealed record PageFrame(string TabTitle, string Heading, string HeaderMarkup)
{
    /// <summary>The key and the name of each stock that the page is about.</summary>
    public IReadOnlyList<(string Key, string Name)> Stocks { get; init; } = [];
}

/// <summary>Writes sections as a page of HTML that holds its own style, scripts and data.</summary>
internal sealed class HtmlPage
{
    private const int BufferSize = 1 << 16;

    /// <summary>The page may use what is inside it, and may fetch nothing.</summary>
    private const string SecurityPolicy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    private readonly StreamWriter html;

    private HtmlPage(StreamWriter html) => this.html = html;

    /// <summary>Writes a whole page. The stream is left open.</summary>
    public static void Write(Stream stream, PageFrame frame, IReadOnlyList<ReportSection> sections)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var html = new StreamWriter(stream, encoding, BufferSize, leaveOpen: true);
        var page = new HtmlPage(html);
        page.WriteHead(frame.TabTitle);
        html.Write("<body>\n");
        page.WriteHeader(frame);
        page.WriteContents(frame, sections);
        page.WriteSections(sections);
        PageResources.WriteScripts(html);
        html.Write("</body>\n</html>\n");
    }

    /// <summary>Plain text as HTML.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>The identifier by which a link reaches a section.</summary>
    private static string Anchor(ReportSection section) => section.Title.ToLowerInvariant().Replace(' ', '-');

    private void WriteHead(string tabTitle)
    {
        html.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}">
            <title>{Escape(tabTitle)}</title>

            """
        );
        PageResources.WriteStyle(html);
        html.Write("</head>\n");
    }

    private void WriteHeader(PageFrame frame)
    {
        html.Write($"<header>\n<h1>{Escape(frame.Heading)}</h1>\n");
        html.Write(frame.HeaderMarkup);
        html.Write("<p id=\"filter-note\" role=\"status\"></p>\n");
        html.Write("<noscript><p>The charts need JavaScript, which is inside this file.</p></noscript>\n");
        html.Write("</header>\n");
    }

    private void WriteContents(PageFrame frame, IReadOnlyList<ReportSection> sections)
    {
        html.Write("<nav aria-label=\"Contents\">\n");
        WriteStockFilter(frame.Stocks);
        html.Write("<ol>\n");
        foreach (ReportSection section in sections)
        {
            string style = section.IsDetail ? " class=\"detail\"" : "";
            html.Write($"<li{style}><a href=\"#{Anchor(section)}\">{Escape(section.Title)}</a></li>\n");
        }

        html.Write("</ol>\n</nav>\n");
    }

    /// <summary>The script shows the list if there is a choice. It reads the names of the stocks from it.</summary>
    private void WriteStockFilter(IReadOnlyList<(string Key, string Name)> stocks)
    {
        html.Write("<label id=\"filter\" hidden>Stock <select autocomplete=\"off\">");
        html.Write("<option value=\"\">All stocks</option>\n");
        foreach ((string key, string name) in stocks)
        {
            html.Write($"<option value=\"{Escape(key)}\">{Escape(name)}</option>\n");
        }

        html.Write("</select></label>\n");
    }

    private void WriteSections(IEnumerable<ReportSection> sections)
    {
        var blocks = new HtmlBlocks(html);
        html.Write("<main>\n");
        foreach (ReportSection section in sections)
        {
            string heading = $"<h2>{Escape(section.Title)}</h2>";
            html.Write($"<section id=\"{Anchor(section)}\">\n");
            html.Write(section.IsDetail ? $"<details class=\"detail\" open><summary>{heading}</summary>\n" : heading);
            foreach (Block block in section.Blocks)
            {
                blocks.Write(block);
            }

            html.Write(section.IsDetail ? "</details></section>\n" : "</section>\n");
        }

        html.Write("</main>\n");
    }
}
