using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Statistical;
using Forage.Analyses.Uncertainty;
using Forage.Analyses.Vpa;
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
        IEnumerable<string> coupled = view[CoupledTables.Budget]
            .ByText(Column.Species)
            .Select(stock => CoupledClause(view, stock.Last()));
        IEnumerable<string> withAges = InOrderOfMention(view, lastYears)
            .Select(totals => SizeClause(view, totals, intervals));
        string finding =
            $"In {when}, {Answer.Clauses(withAges.Concat(coupled))}."
            + BenchmarkStatus.Sentence(view, lastYears)
            + StateSpaceText.OfFishing(view, intervals)
            + Predation(view, lastYears, intervals)
            + StartsSection.Sentence(view)
            + RefitSections.Sentence(view);
        return new Answer(finding, Headline.LastYear(view), Uncertainty(view, intervals), Section(view));
    }

    /// <summary>Where not all can be named, the stock that is eaten most comes first, and then the largest.</summary>
    private static IEnumerable<ResultRow> InOrderOfMention(ResultView view, ResultRow[] lastYears)
    {
        if (lastYears.Length <= Answer.MostStocksNamed)
        {
            return lastYears;
        }

        ResultRow? prey = MostEaten(view, lastYears);
        return lastYears
            .OrderByDescending(totals => totals == prey)
            .ThenByDescending(totals => totals[Indicator.Biomass.Column]);
    }

    /// <summary>Null if none is eaten.</summary>
    private static ResultRow? MostEaten(ResultView view, ResultRow[] lastYears) =>
        lastYears.Where(totals => EatenOf(view, totals) > 0).MaxBy(totals => EatenOf(view, totals));

    private static double EatenOf(ResultView view, ResultRow totals) =>
        Headline.Eaten(view, totals.Text(Column.Species), totals[Column.Year]);

    /// <summary>A number with its interval in brackets, if it has one.</summary>
    public static string WithRange(string text, string? range) =>
        range is null or Figures.Missing ? text : $"{text} ({range})";

    private static string SizeClause(ResultView view, ResultRow totals, HeadlineIntervals? intervals)
    {
        string species = totals.Text(Column.Species);
        bool hasSsb = totals[Indicator.Ssb.Column] > 0;
        Indicator size = hasSsb ? Indicator.Ssb : Indicator.Biomass;
        string clause = $"{species} had {(hasSsb ? "an SSB" : "a biomass")} of {Answer.Tonnes(totals[size.Column])}";
        return WithRange(clause, intervals?.OfAmount(view, species, totals[Column.Year], size));
    }

    private static string CoupledClause(ResultView view, ResultRow last)
    {
        string clause = $"{last.Text(Column.Species)} had a biomass of {Answer.Tonnes(last[CoupledTables.Biomass])}";
        return WithRange(clause, CoupledSection.Interval(view, last, Indicator.Biomass.Name, Figures.Amount));
    }

    /// <summary>A sentence on the stock of which most was eaten; empty if none was.</summary>
    private static string Predation(ResultView view, ResultRow[] lastYears, HeadlineIntervals? intervals)
    {
        if (MostEaten(view, lastYears) is not { } prey)
        {
            return "";
        }

        string species = prey.Text(Column.Species);
        double year = prey[Column.Year];
        string eaten = WithRange(Answer.Tonnes(EatenOf(view, prey)), intervals?.OfEaten(view, species, year));
        string taken = IsCatchFitted(view, species, year) ? "fitted catch" : "catch";
        if (StateSpaceText.LastCatchYear(view, species) < year)
        {
            taken = "predicted catch";
        }

        // The sentence before this one may be about the last year with a catch.
        bool followsOtherYear = lastYears.Any(last =>
            StateSpaceText.LastCatchYear(view, last.Text(Column.Species)) < year
        );
        string start = followsOtherYear ? $"In {Figures.Whole(year)} predators" : "Predators";
        return $" {start} ate {eaten} of {species}, against a {taken} of "
            + $"{Answer.Tonnes(prey[SummaryTable.CatchBiomass])}.";
    }

    /// <summary>ICA reports its fitted catches, unless it was asked to reproduce the given ones.</summary>
    private static bool IsCatchFitted(ResultView view, string species, double year)
    {
        const double Rounding = 1e-6;
        ResultRow[] ages = view.Of(PopulationTable.Schema, species).WithNumber(Column.Year, year);
        bool IsReplaced(ResultRow fit)
        {
            double reported = ages.WithNumber(Column.Age, fit[Column.Age]).Numbers(PopulationTable.Catch).Sum();
            return Math.Abs(reported - fit[CatchFitTable.Observed]) > Rounding * reported;
        }

        return view.HasRows(TotalFitTable.Schema)
            || view.IsStateSpace
            || view.Of(CatchFitTable.Schema, species).WithNumber(Column.Year, year).Any(IsReplaced);
    }

    private static string Uncertainty(ResultView view, HeadlineIntervals? intervals)
    {
        bool isStatistical = view.HasRows(EstimatesTable.Schema);
        bool hasPredation = view.HasRows(PredationTables.Predation.Yearly);
        if (intervals is null && view.IsStateSpace)
        {
            return "There are no intervals, since this run gave no standard errors.";
        }

        if (intervals is null)
        {
            string inputs = hasPredation ? "indices, catches, M1 and feeding inputs" : "indices, catches and M1";
            return $"These are point estimates, with no intervals: they leave out the error of the {inputs}. The last "
                + "year is the least certain. A bootstrap that extends this analysis gives intervals.";
        }

        if (!intervals.Table.Equals(BootstrapTable.Schema) && view.IsStateSpace)
        {
            return StateSpaceText.Uncertainty(view);
        }

        if (!intervals.Table.Equals(BootstrapTable.Schema))
        {
            return "The 95% intervals come from the standard errors of the fit. They take the form of the model, the "
                + "weights of the data and every input that is not estimated as right.";
        }

        int solved = view[VariantsTable.Schema].WithNumber(VariantsTable.Converged, 1).Length;
        string exact = isStatistical ? "any M1 that is given" : "the catches, M1";
        string feeding = hasPredation && !isStatistical ? ", feeding inputs that were given no CV," : "";
        string processes = view.IsStateSpace ? " They leave out the process errors, which the fit's own hold." : "";
        return $"The intervals hold 90% of {solved} bootstrap refits, centred on the estimate. They take "
            + $"{exact}{feeding} and the form of the model as right.{processes}";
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
