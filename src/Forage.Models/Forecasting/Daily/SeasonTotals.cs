using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Models.Forecasting.Daily;

/// <summary>
/// The days of one season of a forecast. Numbers, biomass and gut fullness are averaged over them, and M2 and the
/// tonnes eaten are summed.
/// </summary>
internal sealed class SeasonTotals
{
    private readonly FoodWeb web;
    private readonly double[] eatenByEntry;
    private readonly double[] eatenByPreyCell;
    private readonly double[] meanSuitableByEntry;

    public SeasonTotals(DailyConditions conditions)
    {
        web = conditions.Web;
        eatenByEntry = new double[web.Entries];
        eatenByPreyCell = new double[web.PreyCells];
        meanSuitableByEntry = new double[web.Entries];
        Feeding = new SeasonOfFeeding(web, new double[web.Entries]);
        MeanNumbers = [.. conditions.Future.Stocks.Select(stock => new double[stock.Ages.Count])];
        M2 = [.. conditions.Future.Stocks.Select(stock => new double[stock.Ages.Count])];
    }

    /// <summary>The season as a historical run would describe it, once it is closed.</summary>
    public SeasonOfFeeding Feeding { get; }

    /// <summary>Thousands, by stock and age.</summary>
    public double[][] MeanNumbers { get; }

    /// <summary>Accumulated over the season, by stock and age.</summary>
    public double[][] M2 { get; }

    public void AddDay(double shareOfSeason, double[] suitabilities, SeasonOfFeeding today, DailyStock[] stocks)
    {
        AddNumbersAndM2(shareOfSeason, stocks);
        AddBiomassAndFullness(shareOfSeason, today);
        AddEaten(shareOfSeason, suitabilities, today, SharesOfDemandMet(today, stocks));
    }

    /// <summary>
    /// Finds the biomasses and suitabilities at which the seasonal equations give the sums of the days, in tonnes eaten
    /// and in M2. For a prey cell that was eaten, that biomass is B = eaten ÷ M2.
    /// </summary>
    public void Close()
    {
        for (int cell = 0; cell < web.PreyCells; cell++)
        {
            if (Feeding.Mortality[cell] > 0 && eatenByPreyCell[cell] > 0)
            {
                Feeding.PreyBiomass[cell] = eatenByPreyCell[cell] / Feeding.Mortality[cell];
            }
        }

        for (int predatorClass = 0; predatorClass < web.Classes.Length; predatorClass++)
        {
            foreach (FoodLink link in web.Classes[predatorClass].Links)
            {
                for (int age = 0; age < link.Prey.Cells; age++)
                {
                    int entry = link.FirstEntry + age;
                    Feeding.Suitabilities[entry] = EffectiveSuitability(
                        predatorClass,
                        entry,
                        link.Prey.FirstCell + age
                    );
                }
            }
        }
    }

    private void AddNumbersAndM2(double shareOfSeason, DailyStock[] stocks)
    {
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            double[] m2Today = stocks[stock].M2Today;
            for (int age = 0; age < m2Today.Length; age++)
            {
                MeanNumbers[stock][age] += shareOfSeason * stocks[stock].MeanAliveToday[age];
                M2[stock][age] += m2Today[age];
                if (web.IsEaten(stock))
                {
                    Feeding.Mortality[web.FirstPreyCell[stock] + age] += m2Today[age];
                }
            }
        }
    }

    private void AddBiomassAndFullness(double shareOfSeason, SeasonOfFeeding today)
    {
        for (int cell = 0; cell < web.PreyCells; cell++)
        {
            Feeding.PreyBiomass[cell] += shareOfSeason * today.PreyBiomass[cell];
        }

        for (int predatorClass = 0; predatorClass < web.Classes.Length; predatorClass++)
        {
            Feeding.PredatorBiomass[predatorClass] += shareOfSeason * today.PredatorBiomass[predatorClass];
            Feeding.SuitableBiomass[predatorClass] += shareOfSeason * today.SuitableBiomass[predatorClass];
            Feeding.FullnessFactor[predatorClass] += shareOfSeason * today.FullnessFactor[predatorClass];
        }
    }

    /// <summary>
    /// The tonnes eaten ÷ the tonnes that predators wanted, by prey cell. It is below 1 where they wanted more of an
    /// age than there was, and always 1 for other prey.
    /// </summary>
    private double[] SharesOfDemandMet(SeasonOfFeeding today, DailyStock[] stocks)
    {
        double[] sharesMet = new double[web.PreyCells];
        Array.Fill(sharesMet, 1);
        foreach (PreyType prey in web.Prey)
        {
            if (prey.Stock is null)
            {
                continue;
            }

            DailyStock stock = stocks[prey.StockIndex];
            for (int age = 0; age < prey.Cells; age++)
            {
                int cell = prey.FirstCell + age;
                double wanted = today.Mortality[cell] * today.PreyBiomass[cell];
                double eaten = stock.M2Today[age] * stock.MeanAliveToday[age] * stock.Weights[age];
                sharesMet[cell] = wanted > 0 ? eaten / wanted : 0;
            }
        }

        return sharesMet;
    }

    /// <summary>
    /// Adds what each predator class ate of each prey cell. All classes share alike in any shortfall.
    /// </summary>
    private void AddEaten(double shareOfSeason, double[] suitabilities, SeasonOfFeeding today, double[] sharesMet)
    {
        for (int predatorClass = 0; predatorClass < web.Classes.Length; predatorClass++)
        {
            bool hasFood = today.SuitableBiomass[predatorClass] != 0;
            foreach (FoodLink link in web.Classes[predatorClass].Links)
            {
                for (int age = 0; age < link.Prey.Cells; age++)
                {
                    int entry = link.FirstEntry + age;
                    int cell = link.Prey.FirstCell + age;
                    double suitable = hasFood ? suitabilities[entry] * today.PreyBiomass[cell] : 0;
                    double eaten = today.Eaten(predatorClass, suitable) * sharesMet[cell];
                    meanSuitableByEntry[entry] += shareOfSeason * suitable;
                    eatenByEntry[entry] += eaten;
                    eatenByPreyCell[cell] += eaten;
                    Feeding.Consumption[predatorClass] += eaten;
                }
            }
        }
    }

    /// <summary>
    /// Suitability = (eaten ÷ C)·SB ÷ B, which inverts the equation for the tonnes eaten. A class that ate nothing
    /// takes the mean suitable biomass of the prey cell ÷ B.
    /// </summary>
    private double EffectiveSuitability(int predatorClass, int entry, int cell)
    {
        double biomass = Feeding.PreyBiomass[cell];
        if (biomass == 0)
        {
            return 0;
        }

        double consumption = Feeding.Consumption[predatorClass];
        if (consumption > 0)
        {
            double shareOfDiet = eatenByEntry[entry] / consumption;
            return shareOfDiet * Feeding.SuitableBiomass[predatorClass] / biomass;
        }

        return meanSuitableByEntry[entry] / biomass;
    }
}
