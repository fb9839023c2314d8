using Forage.Analyses.Core;
using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>The sentences that a state-space fit adds to the summary and the captions that it shares.</summary>
internal static class StateSpaceText
{
    /// <summary>The last year in which the fit had a catch of a stock; NaN for any other model.</summary>
    public static double LastCatchYear(ResultView view, string species) =>
        view.Of(ObservationFitTable.Schema, species)
            .WithText(ObservationFitTable.Fleet, StatisticalColumns.Fishery)
            .Numbers(Column.Year)
            .DefaultIfEmpty(double.NaN)
            .Max();

    /// <summary>
    /// Which last years have no catch, and mean F in the last year that has one. It starts with a space, and is empty
    /// for any other model.
    /// </summary>
    public static string OfFishing(ResultView view, HeadlineIntervals? intervals)
    {
        string[] stocks = [.. view.Species.Where(species => double.IsFinite(LastCatchYear(view, species)))];
        string text = "";
        foreach (IGrouping<string, string> alike in stocks.GroupBy(species => LackOfCatch(view, species)))
        {
            if (alike.Key.Length > 0)
            {
                string whose = stocks.Length == 1 ? "" : $"For {Prose.And(alike, Answer.MostStocksNamed)}, ";
                text += $" {whose}{alike.Key}";
            }
        }

        if (stocks.Length is 0 or > Answer.MostStocksNamed)
        {
            return text;
        }

        string Clause(string species)
        {
            double year = LastCatchYear(view, species);
            ResultRow totals = view.Of(SummaryTable.Schema, species).WithNumber(Column.Year, year)[0];
            string meanF = Figures.Rate(totals[SummaryTable.MeanF]);
            string whose = stocks.Length == 1 ? "" : $" for {species}";
            bool isLastYear = LackOfCatch(view, species).Length == 0;
            string when = isLastYear ? "" : $" in {Figures.Whole(year)}";
            return HistoryAnswer.WithRange(meanF, intervals?.OfMeanF(view, species, year)) + whose + when;
        }

        return $"{text} Mean F was {string.Join("; ", stocks.Select(Clause))}.";
    }

    /// <summary>A sentence for a caption, after a space; empty if the last year has a catch.</summary>
    public static string OfYearsWithoutCatch(ResultView view, string species) =>
        $" {LackOfCatch(view, species)}".TrimEnd();

    /// <summary>What the intervals of a fit hold, and what they leave out.</summary>
    public static string Uncertainty(ResultView view)
    {
        const string Text =
            "The 95% intervals come from the standard errors of the fit, and hold the error of the data, of the "
            + "processes and of the parameters. They take the form of the model and every input that is not "
            + "estimated, such as M1 and the weights at age, as right.";
        bool hasLimit = view[NaturalParametersTable.Schema].Any(NaturalParametersSection.IsAtLimit);
        return hasLimit ? $"{Text} A parameter that has run to its limit is taken as known." : Text;
    }

    /// <summary>A sentence on the years after a stock's last catch; empty if there are none.</summary>
    private static string LackOfCatch(ResultView view, string species)
    {
        double lastCatch = LastCatchYear(view, species);
        double[] modelYears = view.Of(EstimatesTable.Schema, species).DistinctNumbers(Column.Year);
        double[] years = Array.FindAll(modelYears, year => year > lastCatch);
        if (years.Length == 0)
        {
            return "";
        }

        bool hasSurvey = view.Of(ObservationFitTable.Schema, species).Any(row => row[Column.Year] > lastCatch);
        string data = hasSurvey ? "a survey but no catch" : "neither a catch nor a survey";
        string first = Figures.Whole(years[0]);
        return years.Length == 1
            ? $"{first} has {data}, so its F and yield are predictions."
            : $"{first}–{Figures.Whole(years[^1])} have {data}, so their F and yield are predictions.";
    }
}
