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
    /// Sizes on 1 January, joined by straight lines along each cohort. The oldest age grows as the age below it does,
    /// and the last year as the year before it did (MSVPA-X's rule).
    /// </summary>
    public static SizeAtAge FromTable(YearAgeTable onFirstJanuary)
    {
        ArgumentNullException.ThrowIfNull(onFirstJanuary);
        YearAgeTable table = onFirstJanuary;
        return new((year, age, time) => table[year, age] + (time * Increment(table, year, age)), table.Years, table.Ages);
    }

    /// <summary>L = L∞·(1 − e^(−K·(age + time − t0))), in cm, with each year's parameters serving all its ages; 0 before t0.</summary>
    public static SizeAtAge VonBertalanffyLength(Func<int, (double Limit, double K, double T0)> parametersByYear) =>
        VonBertalanffy(parametersByYear, 1);

    /// <summary>W = W∞·(1 − e^(−K·(age + time − t0)))³, in kg, with each year's parameters serving all its ages; 0 before t0.</summary>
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
            length.Ages);
    }

    /// <summary>The size at <paramref name="time"/>, a fraction of the year from 0 (1 January) to 1.</summary>
    public double At(int year, int age, double time) => size(year, age, time);

    internal bool Covers(InclusiveRange years, InclusiveRange ages) => (Years?.Covers(years) ?? true) && (Ages?.Covers(ages) ?? true);

    private static SizeAtAge VonBertalanffy(Func<int, (double Limit, double K, double T0)> parametersByYear, int power) =>
        new((year, age, time) =>
        {
            (double limit, double k, double t0) = parametersByYear(year);
            return limit * Math.Pow(Math.Max(0, 1 - Math.Exp(-k * (age + time - t0))), power);
        });

    private static double Increment(YearAgeTable table, int year, int age)
    {
        int fromYear = Math.Max(table.Years.First, Math.Min(year, table.Years.Last - 1));
        int fromAge = Math.Max(table.Ages.First, Math.Min(age, table.Ages.Last - 1));
        return table[Math.Min(fromYear + 1, table.Years.Last), Math.Min(fromAge + 1, table.Ages.Last)] - table[fromYear, fromAge];
    }
}
