namespace Forage.Tests.Support;

/// <summary>
/// A stock of ages 1 to 7+ that is simulated forwards by the Baranov equations, with none of Forage's code. It has 20
/// years of history, and then three at a fixed F. Numbers are thousands, and weights kg.
/// </summary>
internal sealed class KnownStock
{
    public const int FirstYear = 2001;
    public const int LastYear = 2020;
    public const int LastProjectedYear = 2023;
    public const double M = 0.25;
    public const double UsualF = 0.4;

    public static readonly double[] Weight = [0.1, 0.3, 0.6, 0.9, 1.2, 1.5, 1.9];
    public static readonly double[] Maturity = [0, 0.3, 0.8, 1, 1, 1, 1];
    public static readonly double[] Selectivity = Logistic(ageAtHalf: 2, width: 0.5);

    private const int Ages = 7;
    private const double MedianRecruits = 100_000;
    private const double SigmaOfRecruits = 0.5;
    private const double SigmaOfF = 0.2;

    /// <summary>The stock is run for this many years before its history, so that every age has its own past.</summary>
    private const int YearsBefore = 15;

    /// <summary>A rising F doubles over this many last years.</summary>
    private const int YearsOfRise = 6;

    private static readonly double[] SurveySelectivity = Logistic(ageAtHalf: 1.2, width: 0.6);

    private readonly Dictionary<int, double[]> numbers = [];
    private readonly Dictionary<int, double> fullF = [];

    public KnownStock(SamplingErrors errors, bool fRises)
    {
        double[] n = new double[Ages];
        for (int year = FirstYear - YearsBefore; year <= LastProjectedYear; year++)
        {
            n[0] = MedianRecruits * errors.Lognormal(SigmaOfRecruits);
            numbers[year] = n;
            double rise = fRises ? Math.Max(0, year - (LastYear - YearsOfRise)) / (double)YearsOfRise : 0;
            fullF[year] = year > LastYear ? UsualF : UsualF * (1 + rise) * errors.Lognormal(SigmaOfF);

            n = new double[Ages];
            for (int age = 0; age < Ages; age++)
            {
                n[Math.Min(age + 1, Ages - 1)] += numbers[year][age] * Math.Exp(-Z(year, age));
            }
        }
    }

    public static IEnumerable<int> Years => Enumerable.Range(FirstYear, LastYear - FirstYear + 1);

    /// <summary>Tonnes of both sexes on 1 January.</summary>
    public double Ssb(int year) => ByAge(age => numbers[year][age] * Weight[age] * Maturity[age]).Sum();

    /// <summary>The plain mean over ages 3 to 5.</summary>
    public double MeanF(int year) => fullF[year] * Selectivity[2..5].Average();

    public double[] Catch(int year) =>
        ByAge(age => numbers[year][age] * (Z(year, age) - M) / Z(year, age) * (1 - Math.Exp(-Z(year, age))));

    /// <summary>What a survey at mid-year would see without error.</summary>
    public double[] Survey(int year) =>
        ByAge(age => 0.01 * SurveySelectivity[age] * numbers[year][age] * Math.Exp(-Z(year, age) / 2));

    private static double[] Logistic(double ageAtHalf, double width) =>
        ByAge(age => 1 / (1 + Math.Exp(-(age + 1 - ageAtHalf) / width)));

    /// <summary>Ages are counted from 0 here.</summary>
    private static double[] ByAge(Func<int, double> value) => [.. Enumerable.Range(0, Ages).Select(value)];

    private double Z(int year, int age) => M + (fullF[year] * Selectivity[age]);
}
