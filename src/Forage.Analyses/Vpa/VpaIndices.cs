using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>The indices of a tuned VPA as the diagnostics need them: their residuals, and next year's values.</summary>
internal static class VpaIndices
{
    /// <summary>
    /// A series for each index, and for the catches that ICA fits. One by age gives the mean residual of each year,
    /// which shows a change in catchability best, and then a series for each age.
    /// </summary>
    public static IEnumerable<ResidualSeries> Residuals(StockEstimate estimate)
    {
        string species = estimate.Stock.Name;
        IEnumerable<IndexFit> catches = estimate
            .Diagnostics.CatchFits.Where(fit => fit.Weight > 0)
            .Select(fit => new IndexFit(Ica.CatchSource, fit.Year, fit.Age, fit.Observed, fit.Fitted, fit.Weight));
        IEnumerable<IndexFit> fits = estimate
            .Diagnostics.IndexFits.Concat(catches)
            .Where(fit => double.IsFinite(LogResidual(fit)));
        foreach (IGrouping<string, IndexFit> index in fits.GroupBy(fit => fit.Index))
        {
            IGrouping<int, IndexFit>[] ages = [.. index.GroupBy(fit => fit.Age)];
            if (ages.Length == 1)
            {
                yield return new ResidualSeries(species, index.Key, ResidualSeries.Total, YearlyMeans(index));
                continue;
            }

            yield return new ResidualSeries(species, index.Key, ResidualSeries.MeanOfAges, YearlyMeans(index));
            foreach (IGrouping<int, IndexFit> age in ages)
            {
                yield return new ResidualSeries(species, index.Key, ResidualSeries.AtAge, YearlyMeans(age))
                {
                    Age = age.Key,
                };
            }
        }
    }

    /// <summary>Each index at each age that has a catchability.</summary>
    public static IEnumerable<FittedIndex> Fitted(StockEstimate estimate, NextYear next)
    {
        Stock stock = estimate.Stock;
        foreach (Catchability catchability in estimate.Catchabilities.Where(q => q.Kind != CatchabilityKind.Unused))
        {
            AbundanceIndex index = stock.Indices.First(candidate => candidate.Name == catchability.Index);
            int column = catchability.Age;
            Dictionary<int, double> observed = index
                .ObservedYears(column, stock.Years)
                .Where(year => !(stock.Vpa.FitsIndicesByLeastSquares && index.IsLeftOut(year, column)))
                .ToDictionary(year => year, year => index.Values[year, column]);

            // A peel that is tuned by next year's survey has seen what it would predict.
            bool hasSeenNextYear = stock.Vpa.FitsIndicesByLeastSquares && index.YearAfterCatch is not null;
            double forecast = hasSeenNextYear ? double.NaN : Expected(estimate, index, catchability, next.Numbers);
            yield return new FittedIndex(index.Name, column, observed, forecast)
            {
                IsOfRecruits = !index.AgesOf(column).Overlap(stock.Ages).Any(next.IsEstimated),
            };
        }
    }

    public static double LogResidual(IndexFit fit) => Math.Log(fit.Observed / fit.Fitted);

    /// <summary>
    /// The index that some numbers on 1 January would give, with the last year's mortality, weights and selectivity:
    /// q·Σ (what one fish adds)·N·T, where T is the share alive in the sampling period. XSA's power model gives
    /// T·exp((ln N − intercept)/slope), and ICA's has the whole sum in place of N, without the first T.
    /// </summary>
    private static double Expected(
        StockEstimate estimate,
        AbundanceIndex index,
        Catchability catchability,
        Func<int, double> numbers
    )
    {
        Stock stock = estimate.Stock;
        int year = stock.Years.Last;
        double ShareAlive(int age) => estimate.MeanSurvival(year, age, index.Timing.Start, index.Timing.End);
        if (catchability.Kind == CatchabilityKind.Power && stock.Vpa is Xsa)
        {
            double logN = Math.Log(numbers(catchability.Age));
            return ShareAlive(catchability.Age) * Math.Exp((logN - catchability.Intercept) / catchability.Slope);
        }

        InclusiveRange ages = index.AgesOf(catchability.Age).Overlap(stock.Ages);
        double samplingTime = (index.Timing.Start + index.Timing.End) / 2;
        double available = 0;
        foreach (int age in ages)
        {
            if (index.Spawners is { } spawners)
            {
                available += numbers(age) * estimate.SsbPerFish(spawners, year, age);
                continue;
            }

            double selectivity = ages.Count > 1 && index.Selectivity is not null ? index.Selectivity[year, age] : 1;
            double weight = index.IsBiomass ? stock.Weight!.At(year, age, samplingTime) : 1;
            available += selectivity * weight * numbers(age) * ShareAlive(age);
        }

        return catchability.Kind == CatchabilityKind.Power
            ? Math.Exp((Math.Log(available) - catchability.Intercept) / catchability.Slope)
            : catchability.Q * available;
    }

    private static YearlyResidual[] YearlyMeans(IEnumerable<IndexFit> fits)
    {
        int firstYear = fits.Min(fit => fit.Year);
        int yearCount = fits.Max(fit => fit.Year) - firstYear + 1;
        double[] sums = new double[yearCount];
        int[] counts = new int[yearCount];
        foreach (IndexFit fit in fits)
        {
            sums[fit.Year - firstYear] += LogResidual(fit);
            counts[fit.Year - firstYear]++;
        }

        IEnumerable<int> observed = Enumerable.Range(0, yearCount).Where(i => counts[i] > 0);
        return [.. observed.Select(i => new YearlyResidual(firstYear + i, sums[i] / counts[i]))];
    }
}
