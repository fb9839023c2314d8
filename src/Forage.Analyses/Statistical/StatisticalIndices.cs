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

    /// <summary>Whether a survey has seen any year class that is at a true age in the last year.</summary>
    public static bool TuneLastYear(StatisticalResult fit, int stock)
    {
        int oldestYearClass = fit.Input.Years.Last - fit.Input.Stocks[stock].Stock.TrueAges.Last;
        bool Sees(TotalDatum total) =>
            CountedAges(fit, stock, total.Survey!, total.Year).Any(age => total.Year - age >= oldestYearClass);
        return Surveys(fit, stock).Any(survey => survey.Any(Sees));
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

    /// <summary>
    /// Each age of a survey that is given by age, since recruits that no peel has seen would swamp its total; and the
    /// total of any other survey.
    /// </summary>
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
            double Forecast(IEnumerable<int> ages)
            {
                double thousands = ages.Sum(age => next.Numbers(age) * PerFish(fit, stock, estimate, survey, age));
                return fit.CatchabilityOf(stock, survey) * thousands / ThousandsPerMillion;
            }

            YearAgeTable byAge = survey.Data.ByAge;
            if (survey.TotalIsSum && byAge.Ages.Count > 1)
            {
                foreach (int column in byAge.Ages)
                {
                    InclusiveRange ages = AgesOfColumn(fit, stock, survey, column);
                    IEnumerable<int> years = totals.Select(total => total.Year).Where(year => byAge[year, column] > 0);
                    Dictionary<int, double> atAge = years.ToDictionary(year => year, year => byAge[year, column]);
                    yield return new FittedIndex(survey.Index.Name, column, atAge, Forecast(ages))
                    {
                        IsOfRecruits = !ages.Any(next.IsEstimated),
                    };
                }

                continue;
            }

            // A survey may have no ages beyond the last year, so those that it ever counts tell what it is.
            IEnumerable<int> everCounted = totals.SelectMany(total => CountedAges(fit, stock, survey, total.Year));
            double forecast = Forecast(CountedAges(fit, stock, survey, fit.Input.Years.Last + 1));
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
        return columns.SelectMany(column => AgesOfColumn(fit, stock, survey, column));
    }

    private static InclusiveRange AgesOfColumn(StatisticalResult fit, int stock, Survey survey, int column) =>
        survey.Index.AgesOf(column).Overlap(survey.Selectivity?.Ages ?? fit.Input.AgesOf(stock));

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
