using System.Collections.Concurrent;

namespace Forage.Models.Stocks;

/// <summary>The length (cm) or weight (kg) of one fish at any time of any year.</summary>
public sealed class SizeAtAge
{
    /// <summary>The size by year, age and fraction of the year.</summary>
    private readonly Func<int, int, double, double> size;

    private SizeAtAge(Func<int, int, double, double> size)
    {
        this.size = size;
    }

    /// <summary>The a and b of W = a·L^b by year, in kg and cm; null unless these are weights made so.</summary>
    internal Func<int, (double A, double B)>? LengthWeight { get; private init; }

    /// <summary>The years in which a scenario has put other sizes in place of the usual ones.</summary>
    private InclusiveRange[] ReplacedYears { get; init; } = [];

    /// <summary>The years of the table behind the sizes; null if no table is behind them.</summary>
    private InclusiveRange? Years { get; init; }

    /// <summary>The ages of that table.</summary>
    private InclusiveRange? Ages { get; init; }

    /// <summary>Rebuilds the sizes from that table as it stood at the end of an earlier year.</summary>
    private Func<int, SizeAtAge>? RebuildUntil { get; init; }

    /// <summary>
    /// Sizes on 1 January, joined by straight lines along each cohort. The oldest age grows as the age below it does,
    /// and the last year as the year before it did (MSVPA-X's rule).
    /// </summary>
    public static SizeAtAge FromTable(YearAgeTable onFirstJanuary)
    {
        ArgumentNullException.ThrowIfNull(onFirstJanuary);

        double Size(int year, int age, double time) =>
            onFirstJanuary[year, age] + (time * YearlyIncrement(onFirstJanuary, year, age));

        return new SizeAtAge(Size)
        {
            Years = onFirstJanuary.Years,
            Ages = onFirstJanuary.Ages,
            RebuildUntil = lastYear => FromTable(onFirstJanuary.Until(lastYear)),
        };
    }

    /// <summary>
    /// L = L∞·(1 − e^(−K·(age + time − t0))), in cm, with each year's parameters serving all its ages; 0 before t0.
    /// </summary>
    public static SizeAtAge VonBertalanffyLength(Func<int, (double Limit, double K, double T0)> parametersByYear)
    {
        double Length(int year, int age, double time)
        {
            (double limit, double k, double t0) = parametersByYear(year);
            return limit * ShareOfLimitingLength(age + time, k, t0);
        }

        return new SizeAtAge(Length);
    }

    /// <summary>
    /// W = W∞·(1 − e^(−K·(age + time − t0)))³, in kg, with each year's parameters serving all its ages; 0 before t0.
    /// </summary>
    public static SizeAtAge VonBertalanffyWeight(Func<int, (double Limit, double K, double T0)> parametersByYear)
    {
        double Weight(int year, int age, double time)
        {
            (double limit, double k, double t0) = parametersByYear(year);
            double share = ShareOfLimitingLength(age + time, k, t0);
            return limit * (share * share * share);
        }

        return new SizeAtAge(Weight);
    }

    /// <summary>W = a·L^b, with L in cm and W in kg.</summary>
    public static SizeAtAge WeightFromLength(SizeAtAge length, Func<int, (double A, double B)> parametersByYear)
    {
        ArgumentNullException.ThrowIfNull(length);

        double Weight(int year, int age, double time)
        {
            (double a, double b) = parametersByYear(year);
            return a * Math.Pow(length.At(year, age, time), b);
        }

        return new SizeAtAge(Weight)
        {
            LengthWeight = parametersByYear,
            Years = length.Years,
            Ages = length.Ages,
            RebuildUntil = lastYear => WeightFromLength(length.Until(lastYear), parametersByYear),
        };
    }

    /// <summary>The size at <paramref name="time"/>, a fraction of the year from 0 (1 January) to 1.</summary>
    public double At(int year, int age, double time) => size(year, age, time);

    /// <summary>Sizes given by any function of year, age and fraction of the year.</summary>
    internal static SizeAtAge FromFunction(Func<int, int, double, double> byYearAgeAndTime) => new(byYearAgeAndTime);

    /// <summary>Given sizes in some years, and in all others the usual ones, or NaN if there are none.</summary>
    internal static SizeAtAge Replaced(SizeAtAge? usual, InclusiveRange years, SizeAtAge given)
    {
        double Size(int year, int age, double time)
        {
            SizeAtAge? source = years.Contains(year) ? given : usual;
            return source?.At(year, age, time) ?? double.NaN;
        }

        return new SizeAtAge(Size) { ReplacedYears = [.. usual?.ReplacedYears ?? [], years] };
    }

    internal bool IsReplacedIn(int year) => Array.Exists(ReplacedYears, years => years.Contains(year));

    /// <summary>The sizes as they were known at the end of an earlier year.</summary>
    internal SizeAtAge Until(int year) => RebuildUntil is null ? this : RebuildUntil(year);

    /// <summary>
    /// The mean size over some years, to serve for any year. Each age is tilted so that it ends the year at the size
    /// with which the next begins it: size(a, t) = mean(a, t) + t·(mean(a + 1, 0) − mean(a, 1)).
    /// </summary>
    internal SizeAtAge Typical(InclusiveRange years, InclusiveRange ages)
    {
        double Mean(int age, double time) => years.Average(year => At(year, age, time));

        // The oldest age has no next age to meet, so its gap stays 0.
        double[] gapsToNextAge = new double[ages.Count];
        for (int age = ages.First; age < ages.Last; age++)
        {
            gapsToNextAge[age - ages.First] = Mean(age + 1, time: 0) - Mean(age, time: 1);
        }

        double Tilted((int Age, double Time) moment)
        {
            double tilt = moment.Time * gapsToNextAge[moment.Age - ages.First];
            return Math.Max(0, Mean(moment.Age, moment.Time) + tilt);
        }

        // A forecast asks for the same few moments again and again, from several threads.
        var cache = new ConcurrentDictionary<(int Age, double Time), double>();
        Func<(int Age, double Time), double> compute = Tilted;
        return new SizeAtAge((_, age, time) => cache.GetOrAdd((age, time), compute));
    }

    /// <summary>Whether there is a size for all these years and ages. A growth curve has one for any.</summary>
    internal bool Covers(InclusiveRange years, InclusiveRange ages)
    {
        bool coversYears = Years is null || Years.Value.Covers(years);
        bool coversAges = Ages is null || Ages.Value.Covers(ages);
        return coversYears && coversAges;
    }

    /// <summary>L/L∞ = 1 − e^(−K·(age − t0)) on the von Bertalanffy curve, and 0 before t0.</summary>
    private static double ShareOfLimitingLength(double exactAge, double k, double t0) =>
        Math.Max(0, 1 - Math.Exp(-k * (exactAge - t0)));

    /// <summary>
    /// What a cohort gains from one 1 January to the next. The last year and the oldest age have no next cell, so they
    /// take the gain of the year before and of the age below.
    /// </summary>
    private static double YearlyIncrement(YearAgeTable table, int year, int age)
    {
        int fromYear = Math.Max(table.Years.First, Math.Min(year, table.Years.Last - 1));
        int fromAge = Math.Max(table.Ages.First, Math.Min(age, table.Ages.Last - 1));

        // A table of a single year or age has no next one at all.
        int toYear = Math.Min(fromYear + 1, table.Years.Last);
        int toAge = Math.Min(fromAge + 1, table.Ages.Last);
        return table[toYear, toAge] - table[fromYear, fromAge];
    }
}
