using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Statistical;

/// <summary>What the surveys of a statistical fit tell of its last year, and what they should be in the next.</summary>
internal static class StatisticalIndices
{
    /// <summary>One total only sets a survey's catchability.</summary>
    private const int FewestTotals = 2;

    /// <summary>The model counts millions, and an estimate thousands.</summary>
    private const double ThousandsPerMillion = 1000;

    /// <summary>Whether a survey has seen any of the year classes that are alive in the last year.</summary>
    public static bool TuneLastYear(StatisticalResult fit, int stock)
    {
        int earliestYear = fit.Input.Years.Last - fit.Input.AgesOf(stock).Count + 1;
        return Surveys(fit, stock).Any(survey => survey.Any(total => total.Year >= earliestYear));
    }

    /// <summary>
    /// The youngest age of the last year whose year class is in any age composition, or in a survey's total. Without
    /// any such, the first age of the catch.
    /// </summary>
    public static int FirstObservedAge(StatisticalResult fit, int stock)
    {
        int AgeInLastYear(int year, int age) => age + (fit.Input.Years.Last - year);

        IEnumerable<int> inCompositions = fit.FittedAges()
            .Where(share => share.Datum.Stock == stock)
            .Select(share => AgeInLastYear(share.Datum.Year, share.Datum.Age));
        IEnumerable<int> inTotals = Surveys(fit, stock)
            .SelectMany(survey => survey)
            .SelectMany(
                total => CountedAges(fit, stock, total.Survey!, total.Year).Take(1),
                (total, age) => AgeInLastYear(total.Year, age)
            );

        Stock biology = fit.Input.Stocks[stock].Stock;
        int youngest = inCompositions.Concat(inTotals).DefaultIfEmpty(biology.Catch.Ages.First).Min();
        return Math.Clamp(youngest, biology.Ages.First, biology.Ages.Last);
    }

    /// <summary>The total of each survey.</summary>
    public static IEnumerable<FittedIndex> Fitted(
        StatisticalResult fit,
        int stock,
        StockEstimate estimate,
        NextYear next
    )
    {
        foreach (IGrouping<Survey, TotalDatum> totals in Surveys(fit, stock))
        {
            Survey survey = totals.Key;
            int[] ages = [.. CountedAges(fit, stock, survey, fit.Input.Years.Last + 1)];
            double thousands = ages.Sum(age => next.Numbers(age) * PerFish(fit, stock, estimate, survey, age));
            double forecast = fit.CatchabilityOf(stock, survey) * thousands / ThousandsPerMillion;

            // A survey may have no ages beyond the last year, so those that it ever counts tell what it is.
            IEnumerable<int> everCounted = totals.SelectMany(total => CountedAges(fit, stock, survey, total.Year));
            Dictionary<int, double> observed = totals.ToDictionary(total => total.Year, total => total.Observed);
            yield return new FittedIndex(survey.Index.Name, Age: double.NaN, observed, forecast)
            {
                IsOfRecruits = !everCounted.Any(next.IsEstimated),
            };
        }
    }

    /// <summary>The totals of each survey that has weight and can show a trend.</summary>
    private static IEnumerable<IGrouping<Survey, TotalDatum>> Surveys(StatisticalResult fit, int stock) =>
        fit.FittedTotals()
            .Select(total => total.Datum)
            .Where(total => total.Stock == stock && total.Survey is { Data.Lambda: > 0 })
            .GroupBy(total => total.Survey!)
            .Where(survey => survey.Count() >= FewestTotals);

    /// <summary>The ages that a survey's total covers in a year, from the youngest.</summary>
    private static IEnumerable<int> CountedAges(StatisticalResult fit, int stock, Survey survey, int year)
    {
        IEnumerable<int> columns = survey.TotalIsSum ? survey.Data.Columns(year) : survey.Index.Values.Ages;
        InclusiveRange selected = survey.Selectivity?.Ages ?? fit.Input.AgesOf(stock);
        return columns.SelectMany(column => survey.Index.AgesOf(column).Overlap(selected));
    }

    /// <summary>
    /// What one fish of 1 January adds to a survey, apart from q, as in the last year: selectivity·e^(−Z·t) at the
    /// middle t of the survey, times its weight in kg if the survey measures biomass.
    /// </summary>
    private static double PerFish(StatisticalResult fit, int stock, StockEstimate estimate, Survey survey, int age)
    {
        int year = fit.Input.Years.Last;
        AbundanceIndex index = survey.Index;
        double fittedSelectivity = survey.Selectivity is null ? 1 : fit.SelectivityAt(stock, survey.Selectivity, age);
        double givenSelectivity = index.Selectivity?.Ages.Contains(age) == true ? index.Selectivity[year, age] : 1;
        double weight = index.IsBiomass ? estimate.Stock.Weight!.At(year, age, survey.Time) : 1;
        double z = estimate.F[year, age] + estimate.M(year, age);
        return fittedSelectivity * givenSelectivity * weight * Math.Exp(-z * survey.Time);
    }
}
