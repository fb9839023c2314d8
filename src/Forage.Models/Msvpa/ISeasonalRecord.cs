using Forage.Models.Feeding;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

/// <summary>What happened in each season of a historical run or a forecast. Ages count from a stock's first.</summary>
internal interface ISeasonalRecord
{
    FoodWeb Web { get; }

    InclusiveRange Years { get; }

    Seasons Seasons { get; }

    /// <summary>Who ate what in a season (from 0) of a calendar year.</summary>
    SeasonOfFeeding In(int year, int season);

    /// <summary>The mean over the historical years of a predator class's suitable biomass in a season.</summary>
    double MeanSuitableBiomass(int predatorClass, int season);

    /// <summary>The M2 that an age of a stock accumulates in a season.</summary>
    double SeasonalM2(int stock, int year, int season, int age);

    /// <summary>The thousands alive on average in a season.</summary>
    double MeanNumbers(int stock, StockEstimate estimate, int year, int season, int age);
}
