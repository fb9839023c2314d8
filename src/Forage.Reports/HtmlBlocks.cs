using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;
using Forage.Reports.Views;
using static Forage.Reports.HtmlPage;

namespace Forage.Reports;

/// <summary>Writes the blocks of one page as HTML, and numbers its figures and tables.</summary>
internal sealed class HtmlBlocks(StreamWriter html)
{
    private int figureNumber;
    private int tableNumber;

    public void Write(Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                string style = paragraph.IsLead ? " class=\"lead\"" : "";
                html.Write($"<p{style}>{Escape(paragraph.Text)}</p>\n");
                break;
            case ReportLink link:
                WriteLink(link);
                break;
            case CommandLine command:
                html.Write($"<p><code>{Escape(command.Text)}</code></p>\n");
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

    /// <summary>A text as HTML, with each key that follows its label set as code.</summary>
    private static string WithCode(string text)
    {
        static string Part(string part, int position) =>
            position % 2 == 0 ? Escape(part) : $"<code class=\"key\">{Escape(part)}</code>";

        return string.Concat(MessageWords.SplitAtKeys(text).Select(Part));
    }

    /// <summary>The results of a project's analyses are folders beside each other.</summary>
    private void WriteLink(ReportLink link)
    {
        string name = Escape(link.Analysis);
        string address = $"../{Uri.EscapeDataString(link.Analysis)}/{HtmlReport.FileName}";
        html.Write($"<p>{Escape(link.Text)} ");
        html.Write($"<a href=\"{address}\" data-analysis=\"{name}\">the report of {name}</a>.</p>\n");
    }

    private void WriteBullets(Bullets bullets)
    {
        html.Write("<ul>\n");
        foreach (string item in bullets.Items)
        {
            html.Write($"<li>{WithCode(item)}</li>\n");
        }

        html.Write("</ul>\n");
    }

    /// <summary>A figure carries its definition and its table of data as JSON, which the page's script shows.</summary>
    private void WriteChart(Chart chart)
    {
        figureNumber++;
        html.Write($"<figure id=\"figure-{figureNumber}\">\n");
        html.Write($"<figcaption>{Label("Figure", figureNumber, chart.Title)} ");
        html.Write($"<span class=\"caption\">{Escape(chart.Caption)}</span></figcaption>\n");
        html.Write("<div class=\"chart\"></div>\n");
        WriteJson("definition", chart.Spec);
        WriteJson("data", DataOf(chart));
        html.Write("</figure>\n");
    }

    private static JsonObject DataOf(Chart chart)
    {
        FigureData data = ChartData.Of(chart);
        return new JsonObject
        {
            ["headings"] = VegaLite.Array(data.Headings),
            ["rows"] = new JsonArray([.. data.Rows.Select(row => new JsonArray([.. row.Select(ToJson)]))]),
        };
    }

    private static JsonValue? ToJson(Cell cell)
    {
        if (cell.Text is not null)
        {
            return JsonValue.Create(cell.Text);
        }

        return double.IsFinite(cell.Number) ? JsonValue.Create(cell.Number) : null;
    }

    private static string Label(string kind, int number, string title) =>
        $"<b><span class=\"label\">{kind} {number}.</span> <span class=\"title\">{Escape(title)}</span></b>";

    private void WriteJson(string role, JsonNode content)
    {
        html.Write($"<script type=\"application/json\" class=\"{role}\">");
        html.Flush();

        // The default encoder escapes < and &, so no name can end the script element.
        using (var json = new Utf8JsonWriter(html.BaseStream))
        {
            content.WriteTo(json);
        }

        html.Write("</script>\n");
    }

    private void WriteTable(TextTable table)
    {
        tableNumber++;
        string id = $"table-{tableNumber}";
        string tag = table.Folded ? "details" : "div";
        string titleTag = table.Folded ? "summary" : "p";
        string style = table.ScreenOnly ? "table screen-only" : "table";
        html.Write($"<{tag} class=\"{style}\" id=\"{id}\">");
        html.Write($"<{titleTag} id=\"{id}-title\">{Label("Table", tableNumber, table.Title)}</{titleTag}>\n");
        html.Write($"<div class=\"scroll\" tabindex=\"0\" role=\"group\" aria-labelledby=\"{id}-title\">");
        html.Write($"<table aria-labelledby=\"{id}-title\">\n<thead>");
        WriteRow("th", table.Headings, table.TextColumns);
        html.Write("</thead>\n<tbody>\n");
        foreach (IEnumerable<string> row in table.Rows)
        {
            WriteRow("td", row, table.TextColumns);
        }

        html.Write($"</tbody></table></div></{tag}>\n");
    }

    private void WriteRow(string tag, IEnumerable<string> cells, int textColumns)
    {
        html.Write("<tr>");
        foreach ((int column, string cell) in cells.Index())
        {
            string attributes = column < textColumns ? "" : " class=\"number\"";
            string contents = column < textColumns ? WithCode(cell) : Escape(cell);
            html.Write($"<{tag}{attributes}>{contents}</{tag}>");
        }

        html.Write("</tr>\n");
    }
}
