using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Reports;
using Forage.Reports.Charts;
using Forage.Reports.Sections;
using Forage.Reports.Views;

namespace Forage.Workbench;

/// <summary>
/// The page on which results open: their answer in brief, their checks, each stock, and the food web.
/// </summary>
internal static class Dashboard
{
    /// <summary>The sections of the analyses whose question the trends of the stocks do not answer.</summary>
    private static readonly string[] WithOwnChart =
    [
        SectionTitles.Sensitivity,
        SectionTitles.PerRecruit,
        SectionTitles.Hindcast,
        SectionTitles.TradeOff,
        SectionTitles.Retrospective,
        SectionTitles.Profile,
        SectionTitles.Methods,
    ];

    /// <summary>That of a request's first analysis. Any others are laid over the figures of the stocks.</summary>
    public static JsonObject Of(SavedRuns saved, JsonObject request)
    {
        NamedRun[] runs = saved.Of(request.Texts("analyses"));
        if (runs.Length == 0)
        {
            throw new RefusalException("The request names no analysis.");
        }

        ResultView tables = runs[0].Tables;
        string[] stocks = [.. runs.SelectMany(run => StockSeries.StocksIn(run.Tables)).Distinct()];
        string wanted = tables.Legend.NameOf(request["stock"]?.ToString() ?? "");
        bool isOfOneStock = stocks.Contains(wanted);
        StockFigure[] figures =
        [
            .. stocks.Where(stock => !isOfOneStock || stock == wanted).Select(stock => new StockFigure(stock, runs)),
        ];
        Chart? web = FoodWebChart.Of(tables);
        Chart? lead = LeadChart(tables);
        string[] notes = IntervalNotes.Of(runs, figures, advisesFirst: lead is null);
        if (lead is not null)
        {
            notes = [$"These are the stocks in the run on which {runs[0].Name} builds.", .. notes];
        }

        return new JsonObject
        {
            ["answer"] = OverviewSections.HeadlineAlone(tables).ToJsonArray(block => Replies.OfBlock(block, runs[0])),
            ["tally"] = tables.HasRows(ChecksTable.Schema) ? ChecksSection.TallyInWords(tables) : null,
            ["raised"] = RaisedChecks(tables),
            ["stocks"] = stocks.ToJsonArray(stock => Describe(stock, tables.Legend)),
            ["stock"] = isOfOneStock ? tables.Legend.KeyOf(wanted) : "",
            ["notes"] = notes.ToJsonArray(),
            ["figures"] = figures.ToJsonArray(figure => Describe(figure, runs)),
            ["web"] = web is null ? null : Replies.OfBlock(web, runs[0]),
            ["lead"] = lead is null ? null : Replies.OfBlock(lead, runs[0]),
        };
    }

    /// <summary>The first chart of the section that answers the analysis's question; null if the stocks' do.</summary>
    private static Chart? LeadChart(ResultView tables)
    {
        string? answering = Answers.Of(tables)?.Section;
        return ReportContents
            .OfTables.Where(section => section.Title == answering && WithOwnChart.Contains(answering))
            .SelectMany(section => section.Blocks(tables))
            .OfType<Chart>()
            .FirstOrDefault();
    }

    /// <summary>Those that fail, and then those that warn.</summary>
    private static JsonArray RaisedChecks(ResultView tables)
    {
        ResultRow[] checks = tables[ChecksTable.Schema];
        ResultRow[] raised =
        [
            .. checks.WithText(ChecksTable.Status, ChecksTable.Failed),
            .. checks.WithText(ChecksTable.Status, ChecksTable.Warned),
        ];
        return raised.ToJsonArray(check => new JsonObject
        {
            ["fails"] = check.Text(ChecksTable.Status) == ChecksTable.Failed,
            ["of"] = check.Text(ChecksTable.Species),
            ["message"] = MessageWords.Of(check.Text(ChecksTable.Message), tables.Legend),
        });
    }

    private static JsonObject Describe(string stock, SpeciesLegend legend) =>
        new() { ["name"] = legend.KeyOf(stock), ["label"] = stock };

    private static JsonObject Describe(StockFigure figure, NamedRun[] runs)
    {
        JsonObject reply = Replies.OfChart(figure.Draw(), figure.Data());
        reply["about"] = Replies.About(runs, ("Stock", figure.Stock));
        reply["notes"] = string.Join(' ', IntervalNotes.Of(runs, [figure]));
        return reply;
    }
}
