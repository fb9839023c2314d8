namespace Forage.Models.Stocks;

/// <summary>What every model asks of a stock.</summary>
internal static class StockChecks
{
    public static IEnumerable<Finding> Errors(Stock stock)
    {
        if (stock.Years.Count < 2 || stock.Catch.Ages.Count < (stock.HasPlusGroup ? 3 : 2))
        {
            yield return Finding.Error(
                stock.Name,
                "catch",
                "a VPA needs the catch of at least two years and two ages besides the plus group"
            );
        }

        if (!AllAmounts(stock.Catch))
        {
            yield return Finding.Error(stock.Name, "catch", "every catch must be a number, 0 or more");
        }
        else if (!stock.Catch.Values.ContainsAnyExcept(0.0))
        {
            yield return Finding.Error(
                stock.Name,
                "catch",
                "every catch is zero, and a VPA takes the size of a stock from its catch"
            );
        }

        if (!stock.M1.Covers(stock.Years, stock.Ages) || !AllAmounts(stock.M1))
        {
            yield return Finding.Error(
                stock.Name,
                "m1",
                $"M1 must be a number, 0 or more, for years {stock.Years} and ages {stock.Ages}"
            );
        }

        if (stock is { Seasonal: not null, HasPlusGroup: true, Vpa.PlusGroup: not Vpa.PlusGroupRule.Own })
        {
            yield return Finding.Error(
                stock.Name,
                "vpa.plus_group",
                "a VPA that steps by season needs plus_group = \"own\""
            );
        }

        foreach (AbundanceIndex index in stock.Indices)
        {
            if (
                stock.Seasonal is { RecruitSeason: > 0 } seasonal
                && index.Values.Ages.First <= stock.Ages.First
                && index.Timing.Start < seasonal.Seasons.Start(seasonal.RecruitSeason) - 0.005
            )
            {
                yield return Finding.Error(
                    stock.Name,
                    $"indices.{index.Name}",
                    $"index \"{index.Name}\" counts age {stock.Ages.First} before it enters, at {Prose.Number(seasonal.Seasons.Start(seasonal.RecruitSeason), 3)} of the year"
                );
            }

            if (
                index.Timing is not (>= 0, <= 1)
                || index.Timing.End < index.Timing.Start
                || index.Values.Values.Contains(double.PositiveInfinity)
            )
            {
                yield return Finding.Error(
                    stock.Name,
                    $"indices.{index.Name}",
                    $"index \"{index.Name}\" needs finite values and a timing that runs forwards between 0 and 1"
                );
            }
        }
    }

    public static bool IsAmount(double value) => value >= 0 && double.IsFinite(value);

    private static bool AllAmounts(YearAgeTable table)
    {
        foreach (double value in table.Values)
        {
            if (!IsAmount(value))
            {
                return false;
            }
        }

        return true;
    }
}
