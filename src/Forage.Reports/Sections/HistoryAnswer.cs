using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Statistical;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The state of the stocks with ages in the last year, and what predators took of them.</summary>
internal static class HistoryAnswer
{
    public static Answer? Of(ResultView view)
    {
        if (!view.HasRows(StocksTable.Schema) || !view.HasRows(SummaryTable.Schema))
        {
            return null;
        }

        HeadlineIntervals? intervals = HeadlineIntervals.Of(view);
        ResultRow[] lastYears = [.. view.Species.Select(species => view.Of(SummaryTable.Schema, species)[^1])];
        double[] years = lastYears.DistinctNumbers(Column.Year);
        string when = years.Length == 1 ? Figures.Whole(years[0]) : "their last years";
        IEnumerable<string> coupled = view[CoupledTables.Budget].ByText(Column.Species).Select(CoupledClause);
        string sizes = Answer.Clauses(lastYears.Select(totals => SizeClause(view, totals, intervals)).Concat(coupled));
        string finding = $"In {when}, {sizes}.{Predation(view, lastYears)}";
        return new Answer(finding, Headline.LastYear(view), Uncertainty(view, intervals), Section(view));
    }

    private static string SizeClause(ResultView view, ResultRow totals, HeadlineIntervals? intervals)
    {
        string species = totals.Text(Column.Species);
        bool hasSsb = totals[Indicator.Ssb.Column] > 0;
        Indicator size = hasSsb ? Indicator.Ssb : Indicator.Biomass;
        string clause = $"{species} had {(hasSsb ? "an SSB" : "a biomass")} of {Answer.Tonnes(totals[size.Column])}";
        string range = intervals?.OfAmount(view, species, totals[Column.Year], size) ?? Figures.Missing;
        return range == Figures.Missing ? clause : $"{clause} ({range})";
    }

    private static string CoupledClause(IGrouping<string, ResultRow> stock) =>
        $"{stock.Key} had a biomass of {Answer.Tonnes(stock.Last()[CoupledTables.Biomass])}";

    /// <summary>A sentence on the stock of which most was eaten; empty if none was.</summary>
    private static string Predation(ResultView view, ResultRow[] lastYears)
    {
        double EatenOf(ResultRow totals) => Headline.Eaten(view, totals.Text(Column.Species), totals[Column.Year]);

        ResultRow prey = lastYears.MaxBy(EatenOf)!;
        if (!(EatenOf(prey) > 0))
        {
            return "";
        }

        return $" Predators ate {Answer.Tonnes(EatenOf(prey))} of {prey.Text(Column.Species)}, against a catch of "
            + $"{Answer.Tonnes(prey[SummaryTable.CatchBiomass])}.";
    }

    private static string Uncertainty(ResultView view, HeadlineIntervals? intervals)
    {
        bool isStatistical = view.HasRows(EstimatesTable.Schema);
        bool hasPredation = view.HasRows(PredationTables.Predation.Yearly);
        if (intervals is null)
        {
            string inputs = hasPredation ? "indices, catches, M1 and feeding inputs" : "indices, catches and M1";
            return $"These are point estimates, with no intervals: they leave out the error of the {inputs}. The last "
                + "year is the least certain. A bootstrap that extends this analysis gives intervals.";
        }

        if (!intervals.Table.Equals(BootstrapTable.Schema))
        {
            return "The 95% intervals come from the standard errors of the fit. They take the form of the model, the "
                + "weights of the data and every input that is not estimated as right.";
        }

        int solved = view[VariantsTable.Schema].WithNumber(VariantsTable.Converged, 1).Length;
        string exact = isStatistical ? "any M1 that is given" : "the catches, M1";
        string feeding = hasPredation && !isStatistical ? ", feeding inputs that were given no CV," : "";
        return $"The intervals hold 90% of {solved} bootstrap refits, centred on the estimate. They take "
            + $"{exact}{feeding} and the form of the model as right.";
    }

    private static string Section(ResultView view)
    {
        if (view.HasRows(BootstrapTable.Schema))
        {
            return SectionTitles.Bootstrap;
        }

        return view.HasRows(EstimatesTable.Schema) ? SectionTitles.Estimates : SectionTitles.Trends;
    }
}
