#nullable disable

using Forage.Models;
using Forage.Models.StateSpace;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Tests.Support;

/// <summary>
/// A stock of ages 1-5+ that is simulated as the state-space model has it, by code of its own. Its catch and its survey
/// have independent errors. Its recruits and F are drawn back towards their means, so that any number of years can
/// be simulated.
/// </summary>
internal sealed class WanderingStock
{
    public const double SurveySd = 0.25;

    private const double M = 0.2;
    private const double CatchSd = 0.15;
    private const double RecruitSd = 0.3;
    private const double SurvivalSd = 0.1;
    private const double StepSd = 0.12;
    private const double Memory = 0.95;
    private const double Timing = 0.4;

    private static readonly InclusiveRange Ages = new(1, 5);
    private static readonly double[] MeanLogF = [-2.5, -1.5, -1, -0.9];

    private readonly Random random;
    private readonly InclusiveRange years;
    private readonly double[,] logN;
    private readonly double[,] logF;

    public WanderingStock(int yearCount, int seed)
    {
        random = new Random(seed);
        years = new InclusiveRange(1, yearCount);
        logN = new double[yearCount + 1, Ages.Last + 1];
        logF = new double[yearCount + 1, Ages.Last + 1];
        foreach (int year in years)
        {
            DrawF(year);
            DrawNumbers(year);
        }
    }

    public static double Weight(int age) => 0.1 * age * age;

    public double Ssb(int year) => Ages.Where(age => age >= 3).Sum(age => Weight(age) * Math.Exp(logN[year, age]));

    /// <summary>New observations each time, with SAM's default parameters.</summary>
    public StateSpaceStock Observe(string name = "cod")
    {
        double Catch(int year, int age) =>
            Math.Exp(logN[year, age] + logF[year, age] + Error(CatchSd)) * (1 - Math.Exp(-Z(year, age))) / Z(year, age);
        double Index(int year, int age) => 1e-3 * Math.Exp(logN[year, age] - (Timing * Z(year, age)) + Error(SurveySd));

        var catches = new YearAgeTable(years, Ages, Catch);
        var stock = new Stock
        {
            Name = name,
            Catch = catches,
            HasPlusGroup = true,
            M1 = new YearAgeTable(years, Ages, (_, _) => M),
            Vpa = new NoVpa(),
            Weight = SizeAtAge.FromFunction((_, age, _) => Weight(age)),
        };
        var measures = new StockMeasures
        {
            Maturity = new YearAgeTable(years, Ages, (_, age) => age >= 3 ? 1 : 0),
            FemaleFraction = 1,
            SpawningTime = 0,
            MeanFAges = new InclusiveRange(2, 4),
            MeanFWeighting = MeanFWeighting.None,
        };
        FleetColumn[] ofCatch = [.. Ages.Select(_ => new FleetColumn("log_sd_obs.catch.1"))];
        FleetColumn[] ofSurvey =
        [
            .. Ages.Select(age => new FleetColumn("log_sd_obs.survey.1")
            {
                Catchability = $"log_q.survey.{Math.Min(age, 4)}",
            }),
        ];
        ObservedFleet[] fleets =
        [
            new(ObservedFleet.CatchName, FleetMeasure.CatchAtAge, catches, ofCatch),
            new("survey", FleetMeasure.Numbers, new YearAgeTable(years, Ages, Index), ofSurvey) { Timing = Timing },
        ];
        var processes = Ages.Select(age => new AgeProcess(
            Math.Min(age, 4),
            "log_sd_f.1",
            $"log_sd_n.{Math.Min(age, 2)}"
        ));
        return new StateSpaceStock(stock, measures, years, [.. processes], fleets);
    }

    private double Z(int year, int age) => M + Math.Exp(logF[year, age]);

    private double Error(double sd) =>
        sd * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private void DrawF(int year)
    {
        for (int age = 1; age <= MeanLogF.Length; age++)
        {
            double departure = year == 1 ? 0 : logF[year - 1, age] - MeanLogF[age - 1];
            logF[year, age] = MeanLogF[age - 1] + (Memory * departure) + Error(StepSd);
        }

        logF[year, Ages.Last] = logF[year, Ages.Last - 1];
    }

    private void DrawNumbers(int year)
    {
        const double MeanLogRecruits = 11;
        double Survivors(int age) => Math.Exp(logN[year - 1, age] - Z(year - 1, age));

        foreach (int age in Ages)
        {
            if (year == 1)
            {
                logN[year, age] = MeanLogRecruits - (0.5 * (age - 1));
            }
            else if (age == 1)
            {
                logN[year, age] =
                    MeanLogRecruits + (Memory * (logN[year - 1, age] - MeanLogRecruits)) + Error(RecruitSd);
            }
            else
            {
                double survivors = Survivors(age - 1) + (age == Ages.Last ? Survivors(age) : 0);
                logN[year, age] = Math.Log(survivors) + Error(SurvivalSd);
            }
        }
    }
}
