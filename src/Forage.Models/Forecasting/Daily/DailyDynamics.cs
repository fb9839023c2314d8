using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting.Daily;

/// <summary>
/// The feeding model in daily steps (MSVPA-X manual, chapter 7). Each day predators feed on the morning's biomass, and
/// the numbers eaten give that day's M2 through the catch equation. One instance serves one replicate.
/// </summary>
internal sealed class DailyDynamics : IDynamics
{
    /// <summary>Predators get no more than this share of an age in a day.</summary>
    private const double MostEaten = 0.99;

    /// <summary>Fewer fish than this are none, since rounding would soon take over.</summary>
    private const double Extinct = 1e-100;

    private readonly DailyConditions conditions;
    private readonly DailyRecord? record;
    private readonly FoodWeb web;
    private readonly DailyStock[] stocks;
    private readonly SeasonOfFeeding today;
    private readonly double[][] lengths;
    private readonly bool anyGrows;

    public DailyDynamics(DailyConditions conditions, DailyRecord? record = null)
    {
        (this.conditions, this.record, web) = (conditions, record, conditions.Web);
        stocks =
        [
            .. conditions.Future.Stocks.Select(
                (stock, i) => new DailyStock(stock.Ages.Count, conditions.Growth[i], conditions.StartSurplus[i])
            ),
        ];
        (today, lengths, anyGrows) = (
            new(web, new double[web.Entries]),
            new double[stocks.Length][],
            conditions.History.Growth is not null
        );
    }

    public void Begin(int year, StockYear[] now)
    {
        for (int i = 0; i < stocks.Length; i++)
        {
            stocks[i].BeginYear(now[i], isFirst: year == conditions.Future.Years.First);
        }
    }

    public void Run(int year, StockYear[] now)
    {
        record?.Restart(year);
        for (int i = 0; i < stocks.Length; i++)
        {
            stocks[i].Restart(now[i]);
        }

        (Day[] days, DaySizes[] sizes) = (conditions.Days, conditions.SizesIn(year));
        for (int d = 0; d < days.Length; d++)
        {
            Day day = days[d];
            if (d == 0 || day.Season != days[d - 1].Season)
            {
                BeginSeason(year, day, now);
            }

            double[] suitabilities = Measure(day, sizes[d]);
            conditions
                .GivenBiomass(year, d)
                .CopyTo(today.PredatorBiomass.AsSpan(web.Classes.Length - conditions.GivenClasses));
            Feed(day.Season, suitabilities);
            for (int i = 0; i < stocks.Length; i++)
            {
                Die(stocks[i], now[i], web.FirstPreyCell[i]);
                if (stocks[i].Growth is not null)
                {
                    Grow(i, day, sizes[d].Gains[i], suitabilities);
                    stocks[i].NoteWeights(now[i], day);
                }
            }

            record?.Add(year, d, suitabilities, today, stocks);
        }

        for (int i = 0; i < stocks.Length; i++)
        {
            stocks[i].EndYear(now[i]);
        }
    }

    /// <summary>The M2 that takes a share of the morning's fish, beside other mortality (manual, eq. 7.3).</summary>
    private static double M2Taking(double share, double other)
    {
        if (share + other > 0.02)
        {
            return CatchEquation.FAtExploitation(share, other);
        }

        // Z/(1 − e^(−Z)) = 1 + Z/2 + Z²/12 − …; three passes leave an error of 1e-8 at most.
        double m2 = share;
        for (int pass = 0; pass < 3; pass++)
        {
            double z = m2 + other;
            m2 = share * (1 + (z * (0.5 + (z * (1.0 / 12)))));
        }

        return m2;
    }

    private void BeginSeason(int year, Day day, StockYear[] now)
    {
        double length = day.End - day.Start,
            temperature = conditions.Future.Temperature(year, day.Season);
        for (int i = 0; i < web.Classes.Length; i++)
        {
            today.Ration[i] = web.Classes[i].Habits.DailyRation(day.Season, temperature) * length * Seasons.DaysInYear;
        }

        foreach (PreyType prey in web.Prey)
        {
            today.PreyBiomass[prey.FirstCell] = prey.Other?.Biomass(year, day.Season) ?? 0;
        }

        for (int i = 0; i < stocks.Length; i++)
        {
            stocks[i].BeginSeason(now[i], length);
        }
    }

    /// <summary>Sets the stocks' biomass as prey and as predators, and returns the day's suitabilities.</summary>
    private double[] Measure(Day day, DaySizes sizes)
    {
        for (int i = 0; i < stocks.Length; i++)
        {
            lengths[i] = stocks[i].SetSizes(sizes.Weights[i], sizes.Lengths[i]);
            stocks[i].Biomass(today.PreyBiomass, web.FirstPreyCell[i]);
            stocks[i].Biomass(today.PredatorBiomass, web.FirstClass[i]);
        }

        if (sizes.Suitabilities is { } kept && !anyGrows)
        {
            return kept;
        }

        sizes.Suitabilities?.CopyTo(today.Suitabilities, 0);
        conditions.Model.Suitabilities(
            day.Season,
            lengths,
            today.Suitabilities,
            fleeting: true,
            onlyGrowing: sizes.Suitabilities is not null
        );
        return today.Suitabilities;
    }

    private void Feed(int season, double[] suitabilities)
    {
        conditions.Model.SuitableBiomass(suitabilities, today.PreyBiomass, today.SuitableBiomass);
        today.Consume(conditions.Future.FoodAvailability, conditions.MeanFood[season]);
        conditions.Model.Predation(suitabilities, today.Consumption, today.SuitableBiomass, today.Mortality);
    }

    private void Die(DailyStock stock, StockYear now, int firstCell)
    {
        double[] alive = stock.Alive,
            other = stock.OtherMortality,
            meanAlive = stock.MeanAlive,
            exposure = now.MeanAlive;
        for (int age = 0; age < alive.Length; age++)
        {
            double share = firstCell >= 0 && stock.Weights[age] > 0 ? today.Mortality[firstCell + age] : 0,
                z = other[age],
                mean = alive[age] * stock.MeanSurvival[age];
            if (share > 0)
            {
                now.PredatorsFellShort |= share > MostEaten && alive[age] > 0;
                double m2 = M2Taking(share > MostEaten ? MostEaten : share, z);
                z += m2;
                mean = alive[age] * Exponential.Relative(-z);
                now.M2[age] += m2;
                now.EatenAtAge[age] += m2 * mean;
                now.Eaten += m2 * mean * stock.Weights[age];
                share = m2;
            }

            (stock.M2Today[age], meanAlive[age]) = (share, mean);
            exposure[age] += mean * stock.DayLength;
            alive[age] = alive[age] - (z * mean) is > Extinct and double left ? left : 0;
        }
    }

    private void Grow(int stock, Day day, double[] gains, double[] suitabilities)
    {
        for (int age = 0; age < gains.Length; age++)
        {
            int i = web.FirstClass[stock] + age;
            double energy = conditions.Model.DietEnergy(
                i,
                suitabilities,
                today.PreyBiomass,
                conditions.Energies[day.Season]
            );
            stocks[stock].Surplus[age] += PredatorGrowth.SurplusGain(
                gains[age],
                PredatorGrowth.Intake(
                    today.FullnessFactor[i],
                    energy,
                    conditions.MeanDietEnergy[day.Season][i],
                    conditions.MeanFood[day.Season][i]
                )
            );
        }
    }
}
