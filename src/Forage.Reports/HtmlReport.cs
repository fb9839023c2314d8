using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Data.Results;
using Forage.Models;
using Forage.Projects.Running;
using Forage.Projects.Saving;
using Forage.Reports.Sections;

namespace Forage.Reports;

/// <summary><c>report.html</c>: one file that needs nothing else.</summary>
internal static class HtmlReport
{
    public const string FileName = "report.html";

    /// <summary>The report of an analysis.</summary>
    public static ResultFile File(FinishedAnalysis result) => new(FileName, stream => Write(result, stream));

    /// <summary>A page of some blocks that belong to no analysis.</summary>
    public static ResultFile File(string title, string byline, Block[] blocks)
    {
        var frame = new PageFrame(TabTitle: title, Heading: title, Byline(HtmlPage.Escape(byline)));
        ReportSection[] sections = [new ReportSection("Result", blocks)];
        return new ResultFile(FileName, stream => HtmlPage.Write(stream, frame, sections));
    }

    private static void Write(FinishedAnalysis result, Stream stream)
    {
        PreparedAnalysis analysis = result.Analysis;
        var tables = new ResultView(result.Tables, result.Convergence.Message);
        string title = analysis.Title ?? "Forage assessment";
        string header = Introduction(analysis) + Status(result, tables);
        var frame = new PageFrame($"{analysis.Name}: {title}", title, header) { Stocks = StocksIn(tables) };
        HtmlPage.Write(stream, frame, ReportContents.Of(result, tables));
    }

    /// <summary>The assessed stocks, with or without ages, and the predators.</summary>
    private static (string Key, string Name)[] StocksIn(ResultView tables)
    {
        string[] names =
        [
            .. tables.Species,
            .. tables[CoupledTables.Budget].DistinctTexts(Column.Species),
            .. tables[ProductionFitTable.Schema].DistinctTexts(Column.Species),
            .. tables[RelativeFTable.Schema].DistinctTexts(Column.Species),
        ];
        if (tables.HasRows(StocksTable.Schema))
        {
            names = [.. names, .. tables[PredationTables.Predation.Yearly].DistinctTexts(Column.Predator)];
        }

        return [.. names.Distinct().Select(name => (tables.Legend.KeyOf(name), name))];
    }

    private static string Byline(string markup) => $"<p class=\"byline\">{markup} · Forage {RunRecord.Version}</p>\n";

    /// <summary>The analysis's name, model and description.</summary>
    private static string Introduction(PreparedAnalysis analysis)
    {
        string name = HtmlPage.Escape(analysis.Name);
        string model = HtmlPage.Escape(analysis.Model);
        string description = HtmlPage.Escape(analysis.Description ?? "");
        string basis = "";
        if ((analysis.Ancestry.Projection ?? analysis.Ancestry.History) is { } extended)
        {
            basis = $" · <a href=\"#basis-of-this-run\">builds on {HtmlPage.Escape(extended.Name)}</a>";
        }

        return Byline($"Analysis <b>{name}</b> · model {model}{basis}") + $"<p>{description}</p>\n";
    }

    /// <summary>The box that says whether the run converged and what its checks found, with links.</summary>
    private static string Status(FinishedAnalysis result, ResultView tables)
    {
        (string style, string verdict) = Verdict(result.Convergence.Converged, tables);
        string message = HtmlPage.Escape(AsSentence(result.Convergence.Message));
        string links = "";
        if (result.Convergence.Converged)
        {
            links += $" <a href=\"#checks\">{HtmlPage.Escape(ChecksSection.TallyInWords(tables))}.</a>";
        }

        int warnings = OverviewSections.OtherWarnings(result).Length;
        if (warnings > 0)
        {
            links += $" <a href=\"#warnings\">See {Prose.Count(warnings, "warning")}.</a>";
        }

        return $"<p class=\"{style}\"><b>{verdict}</b> {message}.{links}</p>\n";
    }

    /// <summary>A message may start with a stock's name, which must stay as it is written.</summary>
    private static string AsSentence(string message) =>
        message.StartsWith("the ", StringComparison.Ordinal) ? $"T{message[1..]}" : message;

    private static (string Style, string Verdict) Verdict(bool converged, ResultView tables)
    {
        if (!converged)
        {
            return ("status bad", "Did not converge: these numbers are not a solution.");
        }

        if (ChecksSection.AnyFails(tables))
        {
            return ("status bad", "Converged, but not fit for advice.");
        }

        return ChecksSection.AnyIsRaised(tables)
            ? ("status doubt", "Converged, with doubts.")
            : ("status", "Converged.");
    }
}
