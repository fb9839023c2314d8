using System.Net;
using System.Text;
using System.Text.Json;

namespace Forage.Reports;

/// <summary>Writes sections as a page of HTML that holds its own style, scripts and data.</summary>
internal sealed class HtmlPage
{
    private const int BufferSize = 1 << 16;

    /// <summary>The page may use what is inside it, and may fetch nothing.</summary>
    private const string SecurityPolicy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    /// <summary>The embedded scripts, each after those that it needs.</summary>
    private static readonly string[] Scripts = ["vega.min.js", "vega-lite.min.js", "vega-embed.min.js", "report.js"];

    private readonly StreamWriter html;
    private int figureNumber;

    private HtmlPage(StreamWriter html) => this.html = html;

    /// <summary>Writes a whole page.</summary>
    /// <param name="stream">Where it goes. It is left open.</param>
    /// <param name="tabTitle">The plain text on the browser's tab.</param>
    /// <param name="heading">The plain text at the top of the page.</param>
    /// <param name="headerMarkup">The HTML between the heading and the first section.</param>
    /// <param name="sections">The body of the page.</param>
    public static void Write(
        Stream stream,
        string tabTitle,
        string heading,
        string headerMarkup,
        IEnumerable<ReportSection> sections
    )
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var html = new StreamWriter(stream, encoding, BufferSize, leaveOpen: true);
        var page = new HtmlPage(html);
        page.WriteHead(tabTitle);
        html.Write("<body>\n");
        page.WriteHeader(heading, headerMarkup);
        page.WriteSections(sections);
        page.WriteScripts();
        html.Write("</body>\n</html>\n");
    }

    /// <summary>Plain text as HTML.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>The identifier by which a link reaches a section.</summary>
    public static string Anchor(ReportSection section) => section.Title.ToLowerInvariant().Replace(' ', '-');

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
            <style>

            """
        );
        WriteResource("report.css");
        html.Write("</style>\n</head>\n");
    }

    private void WriteHeader(string heading, string markup)
    {
        html.Write($"<header>\n<h1>{Escape(heading)}</h1>\n");
        html.Write(markup);
        html.Write("<noscript><p>The charts need JavaScript, which is inside this file.</p></noscript>\n");
        html.Write("</header>\n");
    }

    private void WriteSections(IEnumerable<ReportSection> sections)
    {
        html.Write("<main>\n");
        foreach (ReportSection section in sections)
        {
            html.Write($"<section id=\"{Anchor(section)}\">\n<h2>{section.Title}</h2>\n");
            foreach (Block block in section.Blocks)
            {
                WriteBlock(block);
            }

            html.Write("</section>\n");
        }

        html.Write("</main>\n");
    }

    private void WriteScripts()
    {
        html.Write("<!-- The charts are drawn by Vega, Vega-Lite and Vega-Embed, under this licence:\n");
        WriteResource("vega.license");
        html.Write("-->\n");
        foreach (string script in Scripts)
        {
            html.Write("<script>\n");
            WriteResource(script);
            html.Write("\n</script>\n");
        }
    }

    private void WriteBlock(Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                html.Write($"<p>{Escape(paragraph.Text)}</p>\n");
                break;
            case Bullets bullets:
                WriteBullets(bullets);
                break;
            case Chart chart:
                WriteChart(chart);
                break;
            case TextTable table:
                WriteTable(table);
                break;
        }
    }

    private void WriteBullets(Bullets bullets)
    {
        html.Write("<ul>\n");
        foreach (string item in bullets.Items)
        {
            html.Write($"<li>{Escape(item)}</li>\n");
        }

        html.Write("</ul>\n");
    }

    /// <summary>A figure carries its definition as JSON, and <c>report.js</c> draws it.</summary>
    private void WriteChart(Chart chart)
    {
        figureNumber++;
        html.Write($"<figure id=\"figure-{figureNumber}\">\n");
        html.Write($"<figcaption><b>Figure {figureNumber}. {Escape(chart.Title)}</b> ");
        html.Write($"<span>{Escape(chart.Caption)}</span></figcaption>\n");
        html.Write("<div class=\"chart\"></div>\n<script type=\"application/json\">");
        html.Flush();

        // The default encoder escapes < and &, so no name can end the script element.
        using (var json = new Utf8JsonWriter(html.BaseStream))
        {
            chart.Spec.WriteTo(json);
        }

        html.Write("</script>\n</figure>\n");
    }

    private void WriteTable(TextTable table)
    {
        if (table.Folded)
        {
            html.Write(table.ScreenOnly ? "<details class=\"screen-only\">" : "<details>");
            html.Write($"<summary>{Escape(table.Title)}</summary>\n<div class=\"scroll\"><table>\n");
        }
        else
        {
            html.Write($"<div class=\"scroll\"><table><caption>{Escape(table.Title)}</caption>\n");
        }

        html.Write("<thead>");
        WriteRow("th", table.Headings, table.TextColumns);
        html.Write("</thead>\n<tbody>\n");
        foreach (IEnumerable<string> row in table.Rows)
        {
            WriteRow("td", row, table.TextColumns);
        }

        html.Write("</tbody></table></div>");
        html.Write(table.Folded ? "</details>\n" : "\n");
    }

    private void WriteRow(string tag, IEnumerable<string> cells, int textColumns)
    {
        html.Write("<tr>");
        foreach ((int column, string cell) in cells.Index())
        {
            string attributes = column < textColumns ? "" : " class=\"number\"";
            html.Write($"<{tag}{attributes}>{Escape(cell)}</{tag}>");
        }

        html.Write("</tr>\n");
    }

    /// <summary>Copies a file that is embedded in this assembly into the page, byte for byte.</summary>
    private void WriteResource(string name)
    {
        html.Flush();
        using Stream resource = typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!;
        resource.CopyTo(html.BaseStream);
    }
}
