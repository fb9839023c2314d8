using System.Globalization;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Tests.Support;

/// <summary>
/// A simulated stock whose F is a level times a selectivity. It is projected forwards, by none of Forage's code.
/// </summary>
internal sealed class SeparableStock
{
    public const int FirstYear = 2001;
    public const int LastYear = 2015;
    public const int PlusAge = 6;

    public static readonly InclusiveRange Years = new(FirstYear, LastYear);
    public static readonly InclusiveRange Ages = new(1, PlusAge);

    // By age, from 0, which the stock does not have.
    public static readonly double[] Selectivity = [0, 0.1, 0.5, 1, 1.2, 0.8, 0.8];
    public static readonly double[] M = [0, 0.6, 0.4, 0.3, 0.25, 0.2, 0.2];
    public static readonly double[] Weight = [0, 0.1, 0.3, 0.6, 0.9, 1.2, 1.6];
    public static readonly double[] Maturity = [0, 0, 0.4, 0.9, 1, 1, 1];

    private readonly Dictionary<(int Year, int Age), double> numbers = [];
    private readonly Func<int, double> level;

    /// <param name="level">F at age 3 by year. The year after the last has the last year's.</param>
    public SeparableStock(Func<int, double> level = null)
    {
        this.level = level ?? (year => 0.5 + (0.2 * Math.Sin(0.9 * year)));
        for (int year = FirstYear; year <= LastYear + 1; year++)
        {
            numbers[(year, 1)] = 10_000 * Math.Exp(0.6 * Math.Sin(2.1 * year));
            for (int age = 2; age <= PlusAge; age++)
            {
                numbers[(year, age)] = year == FirstYear ? 10_000 * Math.Exp(-0.7 * age) : Survivors(year - 1, age - 1);
            }

            numbers[(year, PlusAge)] += year == FirstYear ? 0 : Survivors(year - 1, PlusAge);
        }
    }

    public double N(int year, int age) => numbers[(year, age)];

    public double F(int year, int age) => level(Math.Min(year, LastYear)) * Selectivity[age];

    public double Catch(int year, int age) => F(year, age) * MeanN(year, age, 0, 1);

    public double MeanN(int year, int age, double start, double end)
    {
        double z = F(year, age) + M[age];
        return N(year, age) * (Math.Exp(-z * start) - Math.Exp(-z * end)) / (z * (end - start));
    }

    public double Biomass(int year) => Ages.Sum(age => N(year, age) * Weight[age]);

    /// <summary>Of both sexes, on the weights of 1 January, after a fifth of F and half of M.</summary>
    public double Ssb(int year) =>
        Ages.Sum(age => N(year, age) * Weight[age] * Maturity[age] * Math.Exp(-(0.2 * F(year, age)) - (0.5 * M[age])));

    public static YearAgeTable Table(InclusiveRange ages, Func<int, int, double> value) => new(Years, ages, value);

    /// <summary>A table by year and age as CSV.</summary>
    public static string Csv(IEnumerable<int> years, InclusiveRange ages, Func<int, int, double> value)
    {
        string header = string.Join(',', ages.Select(age => age == PlusAge ? $"{age}+" : $"{age}"));
        string Row(int year) => $"{year},{string.Join(',', ages.Select(age => Text(value(year, age))))}";
        return $"year,{header}\n{string.Join('\n', years.Select(Row))}\n";
    }

    /// <summary>A series by year as CSV.</summary>
    public static string Csv(IEnumerable<int> years, Func<int, double> value) =>
        $"year,value\n{string.Join('\n', years.Select(year => $"{year},{Text(value(year))}"))}\n";

    /// <summary>A project of this stock, named "fish", with further lines in and after the stock's table.</summary>
    public Sandbox Project(string lines)
    {
        static string List(double[] byAge) => $"[{string.Join(", ", byAge.Skip(1).Select(Text))}]";

        string toml = $$"""
            format = 1
            [species.fish]
            catch = { file = "catch.csv", unit = "thousands" }
            weight = { value = {{List(Weight)}}, unit = "kg" }
            first_age = 1
            maturity = {{List(Maturity)}}
            m1 = {{List(M)}}
            female_fraction = 1
            f_before_spawning = 0.2
            m_before_spawning = 0.5
            {{lines}}
            [analyses.base]
            model = "vpa"
            """;
        return new Sandbox().Write("forage.toml", toml).Write("catch.csv", Csv(Years, Ages, Catch));
    }

    private static string Text(double value) =>
        double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture);

    private double Survivors(int year, int age) => N(year, age) * Math.Exp(-F(year, age) - M[age]);
}
