using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Checks;

/// <summary>Measures how alike two indices of one stock are. Each measure is NaN where the data are too few.</summary>
internal sealed class IndexPair(AbundanceIndex first, AbundanceIndex second)
{
    private readonly InclusiveRange years = first.Values.Years.Overlap(second.Values.Years);
    private readonly InclusiveRange ages = first.Values.Ages.Overlap(second.Values.Ages);

    /// <summary>The standard deviation of ln(first ÷ second), about the mean of each age.</summary>
    public double SpreadOfRatiosAtAge(int fewestValues)
    {
        List<double> deviations = [];
        foreach (int age in ages)
        {
            double LogRatio(int year) => Math.Log(first.Values[year, age] / second.Values[year, age]);
            double[] logRatios = [.. years.Select(LogRatio).Where(double.IsFinite)];
            if (logRatios.Length > 1)
            {
                deviations.AddRange(Centred(logRatios));
            }
        }

        return deviations.Count < fewestValues ? double.NaN : RootMeanSquare(deviations);
    }

    /// <summary>
    /// The correlation of the two indices' sampling errors. Along a cohort, ln I(y + 1, a + 1) − ln I(y, a) is free of
    /// the year class's size. Less the mean of its age and then of its year, it is free of catchability and of most of
    /// Z too, and what remains is error.
    /// </summary>
    /// <param name="fewestErrors">The fewest degrees of freedom that will do.</param>
    /// <param name="leastError">The least standard deviation that counts as sampling error.</param>
    public double CorrelationOfErrors(int fewestErrors, double leastError)
    {
        IEnumerable<CohortStep> allSteps =
            from year in years.SkipLast(1)
            from age in ages.SkipLast(1)
            select new CohortStep(year, age, LogChange(first, year, age), LogChange(second, year, age));
        CohortStep[] steps = [.. allSteps.Where(step => double.IsFinite(step.OfFirst + step.OfSecond))];
        int means = steps.DistinctBy(step => step.Age).Count() + steps.DistinctBy(step => step.Year).Count();
        if (steps.Length - means < fewestErrors)
        {
            return double.NaN;
        }

        CohortStep[] errors = LessMeans(LessMeans(steps, step => step.Age), step => step.Year);
        double errorOfFirst = RootMeanSquare(errors.Select(step => step.OfFirst));
        double errorOfSecond = RootMeanSquare(errors.Select(step => step.OfSecond));
        if (Math.Min(errorOfFirst, errorOfSecond) < leastError)
        {
            return double.NaN;
        }

        double covariance = errors.Average(step => step.OfFirst * step.OfSecond);
        return covariance / (errorOfFirst * errorOfSecond);
    }

    /// <summary>
    /// Where one index is a total and the other is by age: the standard deviation of ln(total ÷ the sum over its ages),
    /// with the sum taken in the total's own measure.
    /// </summary>
    public double SpreadAboutSum(Stock stock, int fewestYears)
    {
        AbundanceIndex total = first.Values.Ages.Count == 1 ? first : second;
        AbundanceIndex byAge = ReferenceEquals(total, first) ? second : first;
        int column = total.Values.Ages.First;
        InclusiveRange summed = total.AgesOf(column).Overlap(byAge.Values.Ages).Overlap(stock.Ages);
        bool needsWeights = total.IsBiomass && !byAge.IsBiomass;
        if (total.Values.Ages.Count > 1 || summed.Count < 2 || (needsWeights && stock.Weight is null))
        {
            return double.NaN;
        }

        double time = (byAge.Timing.Start + byAge.Timing.End) / 2;
        double PerFish(int year, int age) => needsWeights ? stock.Weight!.At(year, age, time) : 1;
        double Sum(int year) => summed.Sum(age => byAge.Values[year, age] * PerFish(year, age));
        double LogRatio(int year) => Math.Log(total.Values[year, column] / Sum(year));

        double[] logRatios = [.. years.Overlap(stock.Years).Select(LogRatio).Where(double.IsFinite)];
        return logRatios.Length < fewestYears ? double.NaN : RootMeanSquare(Centred(logRatios));
    }

    private static double LogChange(AbundanceIndex index, int year, int age) =>
        Math.Log(index.Values[year + 1, age + 1] / index.Values[year, age]);

    private static CohortStep[] LessMeans(CohortStep[] steps, Func<CohortStep, int> groupOf)
    {
        List<CohortStep> centred = [];
        foreach (IGrouping<int, CohortStep> group in steps.GroupBy(groupOf))
        {
            double meanOfFirst = group.Average(step => step.OfFirst);
            double meanOfSecond = group.Average(step => step.OfSecond);
            centred.AddRange(
                group.Select(step =>
                    step with
                    {
                        OfFirst = step.OfFirst - meanOfFirst,
                        OfSecond = step.OfSecond - meanOfSecond,
                    }
                )
            );
        }

        return [.. centred];
    }

    private static IEnumerable<double> Centred(double[] values)
    {
        double mean = values.Average();
        return values.Select(value => value - mean);
    }

    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Average(value => value * value));

    /// <summary>The change in each log index as a cohort goes on from a year and age to the next.</summary>
    private sealed record CohortStep(int Year, int Age, double OfFirst, double OfSecond);
}
