using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>A stock on 1 January after the last year of a run, from nothing but that run's estimates.</summary>
/// <param name="estimate">The run's numbers and mortality.</param>
/// <param name="firstEstimatedAge">The youngest age of the last year that the data have seen.</param>
internal sealed class NextYear(StockEstimate estimate, int firstEstimatedAge)
{
    private readonly int lastYear = estimate.Stock.Years.Last;

    /// <summary>Whether the fish of an age are the survivors of a year class that was estimated.</summary>
    public bool IsEstimated(int age) => age > firstEstimatedAge;

    /// <summary>
    /// N(T + 1, a) = N(T, a − 1)·e^(−Z), in thousands, and a plus group keeps its own survivors too. A year class that
    /// was not estimated has the geometric mean of the numbers at its age.
    /// </summary>
    public double Numbers(int age)
    {
        if (!IsEstimated(age))
        {
            return GeometricMean(age);
        }

        bool isPlusGroup = estimate.Stock.HasPlusGroup && age == estimate.Stock.Ages.Last;
        return isPlusGroup ? Survivors(age - 1) + Survivors(age) : Survivors(age - 1);
    }

    private double Survivors(int age)
    {
        double z = estimate.F[lastYear, age] + estimate.M(lastYear, age);
        return estimate.N[lastYear, age] * Math.Exp(-z);
    }

    /// <summary>Over the years in which the year class of that age was estimated.</summary>
    private double GeometricMean(int age)
    {
        int yearsUnseen = firstEstimatedAge - age;
        IEnumerable<double> numbers = estimate.Stock.Years.SkipLast(yearsUnseen).Select(year => estimate.N[year, age]);
        IEnumerable<double> logs = numbers.Where(n => n > 0).Select(n => Math.Log(n));
        return Math.Exp(logs.DefaultIfEmpty(double.NegativeInfinity).Average());
    }
}
