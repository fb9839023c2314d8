using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Models.Forecasting.Daily;

/// <summary>
/// The feeding model in daily steps (MSVPA-X manual, chapter 7). Each day predators feed on the morning's biomass, and
/// the numbers eaten give that day's M2 through the catch equation. One instance serves one replicate.
/// </summary>
internal sealed partial class DailyDynamics : IDynamics
{
    private readonly DailyConditions conditions;
    private readonly DailyRecord? record;
    private readonly FoodWeb web;
    private readonly DailyStock[] dailyStocks;
    private readonly bool anyStockGrows;

    /// <summary>The day's feeding, which every day overwrites.</summary>
    private readonly SeasonOfFeeding today;

    /// <summary>The day's lengths in cm, by stock and age.</summary>
    private readonly double[][] lengths;

    /// <summary>The last year that was begun. One that is begun again has aged its fish already.</summary>
    private int? begunYear;

    /// <param name="conditions">What all replicates share.</param>
    /// <param name="record">Takes the sums of the days, if the replicate's feeding is to be reported.</param>
    public DailyDynamics(DailyConditions conditions, DailyRecord? record = null)
    {
        this.conditions = conditions;
        this.record = record;
        web = conditions.Web;
        anyStockGrows = Array.Exists(conditions.Growth, curve => curve is not null);
        today = new SeasonOfFeeding(web, new double[web.Entries]);
        lengths = new double[conditions.Future.Stocks.Count][];
        dailyStocks = new DailyStock[conditions.Future.Stocks.Count];
        for (int stock = 0; stock < dailyStocks.Length; stock++)
        {
            PredatorGrowth? curve = conditions.Growth[stock];
            DailyGrowth? growth = curve is null ? null : new DailyGrowth(curve, conditions.StartSurplus[stock]);
            dailyStocks[stock] = new DailyStock(conditions.Future.Stocks[stock].Ages.Count, growth);
        }
    }

    public void Begin(int year, StockYear[] stocks)
    {
        bool followsAnotherYear = begunYear < year;
        begunYear = year;
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            dailyStocks[stock].Growth?.BeginYear(stocks[stock], followsAnotherYear);
        }
    }

    public void Run(int year, StockYear[] stocks)
    {
        RestartYear(year, stocks);
        Day[] days = conditions.Days;
        DaySizes[] sizes = conditions.SizesIn(year);
        for (int dayIndex = 0; dayIndex < days.Length; dayIndex++)
        {
            Day day = days[dayIndex];
            if (dayIndex == 0 || day.Season != days[dayIndex - 1].Season)
            {
                BeginSeason(year, day, stocks);
            }

            SetStockSizesAndBiomass(sizes[dayIndex]);
            conditions.SetSizeClassBiomass(year, dayIndex, today.PredatorBiomass);
            SetCoupledBiomassOfDay(year, day);
            double[] suitabilities = Suitabilities(day.Season, sizes[dayIndex]);
            Feed(day.Season, suitabilities);
            AddEatenOfCoupled();
            Die(stocks);
            Grow(stocks, day, sizes[dayIndex], suitabilities);
            record?.Add(year, dayIndex, suitabilities, today, dailyStocks);
            if (dayIndex == days.Length - 1 || day.Season != days[dayIndex + 1].Season)
            {
                EndSeason(day.Season);
            }
        }

        for (int stock = 0; stock < stocks.Length; stock++)
        {
            dailyStocks[stock].EndYear(stocks[stock]);
        }
    }

    /// <summary>Goes back to 1 January, since a year may be run again with another F.</summary>
    private void RestartYear(int year, StockYear[] stocks)
    {
        record?.RestartYear(year);
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            dailyStocks[stock].RestartYear(stocks[stock]);
        }
    }

    /// <summary>Sets what holds for every day of a season: the rations, the other prey, and F + M1.</summary>
    private void BeginSeason(int year, Day firstDay, StockYear[] stocks)
    {
        int season = firstDay.Season;
        double temperature = conditions.Future.Temperature(year, season);
        for (int predatorClass = 0; predatorClass < web.Classes.Length; predatorClass++)
        {
            // A step is only about a day long, since a season holds a whole number of them.
            double dailyRation = web.Classes[predatorClass].Habits.DailyRation(season, temperature);
            today.Ration[predatorClass] = dailyRation * firstDay.Length * Seasons.DaysInYear;
        }

        today.SetOtherPreyBiomass(year, season);
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            dailyStocks[stock].BeginSeason(stocks[stock], firstDay);
        }
    }

    private void EndSeason(int season)
    {
        foreach (DailyStock dailyStock in dailyStocks)
        {
            dailyStock.EndSeason(season);
        }
    }

    /// <summary>Gives each stock its midday sizes, and sets its biomass as prey and as predator.</summary>
    private void SetStockSizesAndBiomass(DaySizes sizes)
    {
        for (int stock = 0; stock < dailyStocks.Length; stock++)
        {
            DailyStock dailyStock = dailyStocks[stock];
            dailyStock.SetSizes(sizes.Weights[stock], sizes.Lengths[stock]);
            lengths[stock] = dailyStock.Lengths;
            if (web.IsEaten(stock))
            {
                dailyStock.WriteBiomass(today.PreyBiomass, web.FirstPreyCell[stock]);
            }

            if (web.IsPredator(stock))
            {
                dailyStock.WriteBiomass(today.PredatorBiomass, web.FirstClass[stock]);
            }
        }
    }

    /// <summary>
    /// The day's suitabilities. Any that were kept for the input lengths serve, except in the entries of growing
    /// stocks.
    /// </summary>
    private double[] Suitabilities(int season, DaySizes sizes)
    {
        double[]? kept = sizes.Suitabilities;
        if (kept is not null && !anyStockGrows)
        {
            return kept;
        }

        kept?.CopyTo(today.Suitabilities, 0);
        bool onlyGrowing = kept is not null;
        conditions.SuitabilityModel.Compute(season, lengths, today.Suitabilities, interpolate: true, onlyGrowing);
        return today.Suitabilities;
    }

    /// <summary>
    /// From the biomasses to the share of each prey cell that predators want. Gut fullness responds to the day's
    /// suitable biomass ÷ its historical mean.
    /// </summary>
    private void Feed(int season, double[] suitabilities)
    {
        conditions.Model.SuitableBiomass(suitabilities, today.PreyBiomass, today.SuitableBiomass);
        today.Consume(conditions.Future.FoodAvailability, conditions.MeanSuitableBiomass[season]);
        conditions.Model.Predation(suitabilities, today.Consumption, today.SuitableBiomass, today.Mortality);
    }

    private void Die(StockYear[] stocks)
    {
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            ReadOnlySpan<double> sharesWanted = web.IsEaten(stock)
                ? today.Mortality.AsSpan(web.FirstPreyCell[stock])
                : [];
            dailyStocks[stock].Die(stocks[stock], sharesWanted);
        }
    }

    /// <summary>G = Ḡ·e/ē for each age of the stocks that grow with their food.</summary>
    private void Grow(StockYear[] stocks, Day day, DaySizes sizes, double[] suitabilities)
    {
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            DailyGrowth? growth = dailyStocks[stock].Growth;
            if (growth is null)
            {
                continue;
            }

            double[] inputGains = sizes.Gains[stock];
            for (int age = 0; age < inputGains.Length; age++)
            {
                double intake = Intake(web.FirstClass[stock] + age, day.Season, suitabilities);
                growth.Surplus[age] += PredatorGrowth.SurplusGain(inputGains[age], intake);
            }

            growth.UpdateCatchAndSpawnerWeights(stocks[stock], day);
        }
    }

    /// <summary>e/ē: a predator class's energy intake today, relative to the historical mean for the season.</summary>
    private double Intake(int predatorClass, int season, double[] suitabilities)
    {
        double[] energyDensities = conditions.EnergyDensities[season];
        double dietEnergy = conditions.Model.DietEnergy(
            predatorClass,
            suitabilities,
            today.PreyBiomass,
            energyDensities
        );
        double meanDietEnergy = conditions.MeanDietEnergy[season][predatorClass];
        double meanFood = conditions.MeanSuitableBiomass[season][predatorClass];
        return PredatorGrowth.Intake(today.FullnessFactor[predatorClass], dietEnergy, meanDietEnergy, meanFood);
    }
}
