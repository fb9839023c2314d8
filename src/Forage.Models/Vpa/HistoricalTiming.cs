using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>The seasons of fishing and natural death that forecasts and sums per recruit take from a history.</summary>
internal static class HistoricalTiming
{
    /// <summary>
    /// The timing of each age over some years: a season's share is its F summed over those years ÷ the yearly F summed
    /// over them, and likewise for M. Null for a stock that steps by year.
    /// </summary>
    public static SeasonalTiming[]? TimingIn(this StockEstimate history, InclusiveRange years)
    {
        SeasonalSteps? steps = history.Steps;
        if (steps is null)
        {
            return null;
        }

        SeasonalTiming TimingAt(int age)
        {
            int[] cellsOfAge = Cells(history, years, new InclusiveRange(age, age));
            return steps.TimingOf(FishedCells(history, years, cellsOfAge), cellsOfAge);
        }

        return [.. history.Stock.Ages.Select(TimingAt)];
    }

    /// <summary>
    /// A scenario may fish an age that these years did not. It then has the seasons of the whole fishery in these
    /// years, or in all years if the fishery was closed.
    /// </summary>
    private static int[] FishedCells(StockEstimate history, InclusiveRange years, int[] cellsOfAge)
    {
        bool IsFished(int cell) => history.F.Values[cell] > 0;

        if (Array.Exists(cellsOfAge, IsFished))
        {
            return cellsOfAge;
        }

        int[] cellsOfAllAges = Cells(history, years, history.Stock.Ages);
        if (Array.Exists(cellsOfAllAges, IsFished))
        {
            return cellsOfAllAges;
        }

        return Cells(history, history.Stock.Years, history.Stock.Ages);
    }

    private static int[] Cells(StockEstimate history, InclusiveRange years, InclusiveRange ages) =>
        [.. from year in years from age in ages select history.F.Cell(year, age)];
}
