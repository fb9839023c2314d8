using System.Net;
using System.Text;
using System.Text.Json;
using Forage.Data.Results;
using Forage.Models;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Reports;

/// <summary><c>report.html</c>: one file that needs nothing else.</summary>
internal sealed class HtmlReport
{
    public const string FileName = "report.html";

    private readonly StreamWriter html;
    private int figures;

    private HtmlReport(StreamWriter html) => this.html = html;

    public static ResultFile File(FinishedAnalysis result) => File(report => report.Write(result));

    /// <summary>A page of some blocks that belong to no analysis.</summary>
    public static ResultFile File(string title, string byline, Block[] blocks) =>
        File(report =>
        {
            report.Head(
                Text(title),
                Text(title),
                $"<p class=\"byline\">{Text(byline)} · Forage {RunRecord.Version}</p>\n"
            );
            report.Body([new("Result", blocks)]);
        });

    private static ResultFile File(Action<HtmlReport> write) => new(FileName, stream =>
        {
            using var html = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
            write(new(html));
        });

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string Anchor(string title) => title.ToLowerInvariant().Replace(' ', '-');

    private void Write(FinishedAnalysis result)
    {
        (PreparedAnalysis analysis, ReportSection[] sections) = (result.Analysis, ReportContents.Of(result));
        string title = Text(analysis.Title ?? "Forage assessment");
        string warnings =
            result.Warnings.Count == 0
                ? ""
                : $" <a href=\"#warnings\">See {Prose.Count(result.Warnings.Count, "warning")}.</a>";
        Head(
            $"{Text(analysis.Name)}: {title}",
            title,
            $"""
            <p class="byline">Analysis <b>{Text(analysis.Name)}</b> · model {Text(
                analysis.Model
            )} · Forage {RunRecord.Version}</p>
            <p>{Text(analysis.Description ?? "")}</p>
            <p class="status{(
                result.Convergence.Converged
                    ? "\"><b>Converged.</b>"
                    : " bad\"><b>Did not converge: these numbers are not a solution.</b>"
            )} {Text(result.Convergence.Message)}.{warnings}</p>
            <nav>{string.Concat(
                sections.Select(section => $"<a href=\"#{Anchor(section.Title)}\">{section.Title}</a>")
            )}</nav>

            """
        );
        Body(sections);
    }

    private void Body(ReportSection[] sections)
    {
        html.Write(
            "<noscript><p>The charts need JavaScript, which is inside this file.</p></noscript>\n</header>\n<main>\n"
        );
        foreach (ReportSection section in sections)
        {
            html.Write($"<section id=\"{Anchor(section.Title)}\">\n<h2>{section.Title}</h2>\n");
            foreach (Block block in section.Blocks)
            {
                Write(block);
            }

            html.Write("</section>\n");
        }

        Embed(
            "</main>\n<!-- The charts are drawn by Vega, Vega-Lite and Vega-Embed, under this licence:\n",
            "vega.license",
            "-->\n"
        );
        foreach (string script in (string[])["vega.min.js", "vega-lite.min.js", "vega-embed.min.js", "report.js"])
        {
            Embed("<script>\n", script, "\n</script>\n");
        }

        html.Write("</body>\n</html>\n");
    }

    /// <summary>Its arguments are markup.</summary>
    private void Head(string tab, string title, string header) =>
        Embed(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
            <title>{tab}</title>
            <style>

            """,
            "report.css",
            $"</style>\n</head>\n<body>\n<header>\n<h1>{title}</h1>\n{header}"
        );

    private void Write(Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                html.Write($"<p>{Text(paragraph.Text)}</p>\n");
                break;
            case Bullets bullets:
                html.Write($"<ul>\n{string.Concat(bullets.Items.Select(item => $"<li>{Text(item)}</li>\n"))}</ul>\n");
                break;
            case Chart chart:
                Write(chart);
                break;
            case TextTable table:
                Write(table);
                break;
        }
    }

    private void Write(Chart chart)
    {
        figures++;
        html.Write(
            $"<figure id=\"figure-{figures}\">\n<figcaption><b>Figure {figures}. {Text(chart.Title)}</b> <span>{Text(chart.Caption)}</span></figcaption>\n"
        );
        html.Write("<div class=\"chart\"></div>\n<script type=\"application/json\">");
        html.Flush();

        // The default encoder escapes < and &, so no name can end the script element.
        using (var json = new Utf8JsonWriter(html.BaseStream))
        {
            chart.Spec.WriteTo(json);
        }

        html.Write("</script>\n</figure>\n");
    }

    private void Write(TextTable table)
    {
        string Row(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, i) => $"<{tag}{(i < table.TextColumns ? "" : " class=\"number\"")}>{Text(cell)}</{tag}>"))}</tr>\n";
        html.Write(
            table.Folded
                ? $"<details{(table.ScreenOnly ? " class=\"screen-only\"" : "")}><summary>{Text(table.Title)}</summary>\n<div class=\"scroll\"><table>\n"
                : $"<div class=\"scroll\"><table><caption>{Text(table.Title)}</caption>\n"
        );
        html.Write($"<thead>{Row("th", table.Headings)}</thead>\n<tbody>\n");
        foreach (IEnumerable<string> row in table.Rows)
        {
            html.Write(Row("td", row));
        }

        html.Write($"</tbody></table></div>{(table.Folded ? "</details>" : "")}\n");
    }

    private void Embed(string before, string resource, string after)
    {
        html.Write(before);
        html.Flush();
        using Stream stream = typeof(HtmlReport).Assembly.GetManifestResourceStream(resource)!;
        stream.CopyTo(html.BaseStream);
        html.Write(after);
    }
}
