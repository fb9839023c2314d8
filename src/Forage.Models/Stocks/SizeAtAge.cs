using System.Collections.Concurrent;

namespace Forage.Models.Stocks;

/// <summary>The length (cm) or weight (kg) of one fish at any time of any year.</summary>
public sealed class SizeAtAge
{
    private readonly Func<int, int, double, double> size;

    private SizeAtAge(Func<int, int, double, double> size, InclusiveRange? years = null, InclusiveRange? ages = null) =>
        (this.size, Years, Ages) = (size, years, ages);

    /// <summary>The years and ages of the table behind the sizes, if there is one.</summary>
    private InclusiveRange? Years { get; }

    private InclusiveRange? Ages { get; }

    /// <summary>
    /// Rebuilds the sizes from their table as it stood in an earlier year; null if no table is behind them.
    /// </summary>
    private Func<int, SizeAtAge>? Shortened { get; init; }

    /// <summary>
    /// Sizes on 1 January, joined by straight lines along each cohort. The oldest age grows as the age below it does,
    /// and the last year as the year before it did (MSVPA-X's rule).
    /// </summary>
    public static SizeAtAge FromTable(YearAgeTable onFirstJanuary)
    {
        ArgumentNullException.ThrowIfNull(onFirstJanuary);
        YearAgeTable table = onFirstJanuary;
        return new(
            (year, age, time) => table[year, age] + (time * Increment(table, year, age)),
            table.Years,
            table.Ages
        )
        {
            Shortened = last => FromTable(table.Slice(table.Years with { Last = last }, table.Ages)),
        };
    }

    /// <summary>
    /// L = L∞·(1 − e^(−K·(age + time − t0))), in cm, with each year's parameters serving all its ages; 0 before t0.
    /// </summary>
    public static SizeAtAge VonBertalanffyLength(Func<int, (double Limit, double K, double T0)> parametersByYear) =>
        VonBertalanffy(parametersByYear, 1);

    /// <summary>
    /// W = W∞·(1 − e^(−K·(age + time − t0)))³, in kg, with each year's parameters serving all its ages; 0 before t0.
    /// </summary>
    public static SizeAtAge VonBertalanffyWeight(Func<int, (double Limit, double K, double T0)> parametersByYear) =>
        VonBertalanffy(parametersByYear, 3);

    /// <summary>W = a·L^b, with L in cm and W in kg.</summary>
    public static SizeAtAge WeightFromLength(SizeAtAge length, Func<int, (double A, double B)> parametersByYear)
    {
        ArgumentNullException.ThrowIfNull(length);
        return new(
            (year, age, time) =>
            {
                (double a, double b) = parametersByYear(year);
                return a * Math.Pow(length.At(year, age, time), b);
            },
            length.Years,
            length.Ages
        )
        {
            Shortened = last => WeightFromLength(length.Until(last), parametersByYear),
        };
    }

    /// <summary>The size at <paramref name="time"/>, a fraction of the year from 0 (1 January) to 1.</summary>
    public double At(int year, int age, double time) => size(year, age, time);

    internal static SizeAtAge Of(Func<int, int, double, double> byYearAgeAndTime) => new(byYearAgeAndTime);

    internal SizeAtAge Until(int year) => Shortened?.Invoke(year) ?? this;

    /// <summary>
    /// The mean over some years, for any year. Each age is tilted to end the year at the size with which the next
    /// begins it.
    /// </summary>
    internal SizeAtAge Typical(InclusiveRange years, InclusiveRange ages)
    {
        var known = new ConcurrentDictionary<(int Age, double Time), double>();
        double Mean(int age, double time) => years.Average(year => At(year, age, time));
        double[] gaps = [.. ages.Select(age => age == ages.Last ? 0 : Mean(age + 1, 0) - Mean(age, 1))];
        Func<(int Age, double Time), double> tilted = at =>
            Math.Max(0, Mean(at.Age, at.Time) + (at.Time * gaps[at.Age - ages.First]));
        return new((_, age, time) => known.GetOrAdd((age, time), tilted));
    }

    internal bool Covers(InclusiveRange years, InclusiveRange ages) =>
        (Years?.Covers(years) ?? true) && (Ages?.Covers(ages) ?? true);

    private static SizeAtAge VonBertalanffy(
        Func<int, (double Limit, double K, double T0)> parametersByYear,
        int power
    ) =>
        new(
            (year, age, time) =>
            {
                (double limit, double k, double t0) = parametersByYear(year);
                double share = Math.Max(0, 1 - Math.Exp(-k * (age + time - t0)));
                return limit * (power == 1 ? share : share * share * share);
            }
        );

    private static double Increment(YearAgeTable table, int year, int age)
    {
        int fromYear = Math.Max(table.Years.First, Math.Min(year, table.Years.Last - 1));
        int fromAge = Math.Max(table.Ages.First, Math.Min(age, table.Ages.Last - 1));
        return table[Math.Min(fromYear + 1, table.Years.Last), Math.Min(fromAge + 1, table.Ages.Last)]
            - table[fromYear, fromAge];
    }
}
