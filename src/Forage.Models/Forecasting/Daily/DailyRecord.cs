using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting.Daily;

/// <summary>The days of one replicate, summed up by season in the form of a historical run.</summary>
internal sealed class DailyRecord(DailyConditions conditions) : ISeasonalRecord
{
    private readonly Totals[][] totals = new Totals[conditions.Future.Years.Count][];

    /// <summary>By stock, year, day's end and age.</summary>
    private readonly double[][][][] surplus =
    [
        .. conditions.Growth.Select(_ => new double[conditions.Future.Years.Count][][]),
    ];

    public FoodWeb Web => conditions.Web;

    public InclusiveRange Years => conditions.Future.Years;

    public Seasons Seasons => conditions.Future.Seasons;

    public SeasonOfFeeding In(int year, int season) => totals[year - Years.First][season].Feeding;

    public double MeanSuitableBiomass(int predatorClass, int season) => conditions.MeanFood[season][predatorClass];

    public double SeasonalM2(int stock, int year, int season, int age) =>
        totals[year - Years.First][season].M2[stock][age];

    public double MeanNumbers(int stock, StockEstimate estimate, int year, int season, int age) =>
        totals[year - Years.First][season].Numbers[stock][age];

    /// <summary>A stock with the sizes to which it grew.</summary>
    public Stock Grown(int stock) =>
        conditions
            .Growth[stock]
            ?.Grown(conditions.Future.Stocks[stock], [0, .. conditions.Days.Select(day => day.End)], surplus[stock])
        ?? conditions.Future.Stocks[stock];

    public void Restart(int year)
    {
        int t = year - Years.First;
        totals[t] = [.. Enumerable.Range(0, Seasons.Count).Select(_ => new Totals(conditions))];
        for (int stock = 0; stock < surplus.Length; stock++)
        {
            surplus[stock][t] = new double[conditions.Days.Length + 1][];
            surplus[stock][t][0] =
                t == 0 || conditions.Growth[stock] is null
                    ? conditions.StartSurplus[stock]
                    : PredatorGrowth.NextYear(surplus[stock][t - 1][^1]);
        }
    }

    public void Add(int year, int day, double[] suitabilities, SeasonOfFeeding today, DailyStock[] stocks)
    {
        (int season, double start, double end) = conditions.Days[day];
        Totals sums = totals[year - Years.First][season];
        double share = (end - start) / Seasons.Fraction(season);
        double[] served = [.. today.PreyBiomass.Select(_ => 1.0)];
        for (int i = 0; i < stocks.Length; i++)
        {
            DailyStock stock = stocks[i];
            surplus[i][year - Years.First][day + 1] = [.. stock.Surplus];
            for (int age = 0; age < stock.Alive.Length; age++)
            {
                sums.Numbers[i][age] += share * stock.MeanAlive[age];
                sums.M2[i][age] += stock.M2Today[age];
                if (Web.FirstPreyCell[i] + age is var cell && Web.FirstPreyCell[i] >= 0)
                {
                    double wanted = today.Mortality[cell] * today.PreyBiomass[cell];
                    served[cell] =
                        wanted > 0 ? stock.M2Today[age] * stock.MeanAlive[age] * stock.Weights[age] / wanted : 0;
                    sums.Feeding.Mortality[cell] += stock.M2Today[age];
                }
            }
        }

        sums.AddFeeding(share, suitabilities, today, served);
        if (day + 1 == conditions.Days.Length || conditions.Days[day + 1].Season != season)
        {
            sums.Close();
        }
    }

    private sealed class Totals(DailyConditions conditions)
    {
        private readonly FoodWeb web = conditions.Web;
        private readonly double[] eaten = new double[conditions.Web.Entries],
            suitable = new double[conditions.Web.Entries],
            eatenOfCell = new double[conditions.Web.PreyCells];

        public SeasonOfFeeding Feeding { get; } = new(conditions.Web, new double[conditions.Web.Entries]);

        public double[][] Numbers { get; } =
        [.. conditions.Future.Stocks.Select(stock => new double[stock.Ages.Count])];

        public double[][] M2 { get; } = [.. conditions.Future.Stocks.Select(stock => new double[stock.Ages.Count])];

        /// <summary>
        /// Adds a day that is some share of the season. <paramref name="served"/> is the part of the demand for each
        /// prey cell that was met.
        /// </summary>
        public void AddFeeding(double share, double[] suitabilities, SeasonOfFeeding today, double[] served)
        {
            for (int cell = 0; cell < web.PreyCells; cell++)
            {
                Feeding.PreyBiomass[cell] += share * today.PreyBiomass[cell];
            }

            for (int i = 0; i < web.Classes.Length; i++)
            {
                Feeding.PredatorBiomass[i] += share * today.PredatorBiomass[i];
                Feeding.SuitableBiomass[i] += share * today.SuitableBiomass[i];
                Feeding.FullnessFactor[i] += share * today.FullnessFactor[i];
            }

            ForEntries(
                (i, entry, cell) =>
                {
                    double food = today.SuitableBiomass[i] == 0 ? 0 : suitabilities[entry] * today.PreyBiomass[cell],
                        meal = today.Eaten(i, food) * served[cell];
                    suitable[entry] += share * food;
                    eaten[entry] += meal;
                    eatenOfCell[cell] += meal;
                    Feeding.Consumption[i] += meal;
                }
            );
        }

        /// <summary>
        /// Finds the biomasses and suitabilities at which the seasonal equations give the sums of the days, in meals
        /// and in M2.
        /// </summary>
        public void Close()
        {
            for (int cell = 0; cell < web.PreyCells; cell++)
            {
                Feeding.PreyBiomass[cell] =
                    Feeding.Mortality[cell] > 0 && eatenOfCell[cell] > 0
                        ? eatenOfCell[cell] / Feeding.Mortality[cell]
                        : Feeding.PreyBiomass[cell];
            }

            ForEntries(
                (i, entry, cell) =>
                    Feeding.Suitabilities[entry] =
                        Feeding.PreyBiomass[cell] == 0
                            ? 0
                            : (
                                Feeding.Consumption[i] > 0
                                    ? eaten[entry] / Feeding.Consumption[i] * Feeding.SuitableBiomass[i]
                                    : suitable[entry]
                            ) / Feeding.PreyBiomass[cell]
            );
        }

        private void ForEntries(Action<int, int, int> classEntryAndCell)
        {
            for (int i = 0; i < web.Classes.Length; i++)
            {
                foreach (FoodLink link in web.Classes[i].Links)
                {
                    for (int cell = 0; cell < link.Prey.Cells; cell++)
                    {
                        classEntryAndCell(i, link.FirstEntry + cell, link.Prey.FirstCell + cell);
                    }
                }
            }
        }
    }
}
