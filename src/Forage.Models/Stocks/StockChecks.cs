using Forage.Models.Vpa;

namespace Forage.Models.Stocks;

/// <summary>What every model asks of a stock.</summary>
internal static class StockChecks
{
    /// <summary>A cohort can be followed only over two years and two true ages or more.</summary>
    private const int LeastYearsAndAges = 2;

    /// <summary>
    /// How far, in years, an index may start before the recruits enter. It allows for a timing that is rounded to two
    /// decimals.
    /// </summary>
    private const double TimingRounding = 0.005;

    public static IEnumerable<Finding> Errors(Stock stock)
    {
        var errors = new List<Finding>();
        CheckCatch(stock, errors);
        CheckM1(stock, errors);
        CheckSeasonalPlusGroup(stock, errors);
        foreach (AbundanceIndex index in stock.Indices)
        {
            CheckIndexFollowsRecruitment(stock, index, errors);
            CheckIndexValuesAndTiming(stock, index, errors);
        }

        return errors;
    }

    /// <summary>Whether a value is a finite number, 0 or more.</summary>
    public static bool IsAmount(double value) => value >= 0 && double.IsFinite(value);

    private static void CheckCatch(Stock stock, List<Finding> errors)
    {
        void Refuse(string message) => errors.Add(Finding.Error(stock.Name, "catch", message));

        if (stock.Years.Count < LeastYearsAndAges || stock.TrueAges.Count < LeastYearsAndAges)
        {
            Refuse("a VPA needs the catch of at least two years and two ages besides the plus group");
        }

        if (!AllAmounts(stock.Catch))
        {
            Refuse("every catch must be a number, 0 or more");
        }
        else if (!stock.Catch.Values.ContainsAnyExcept(0.0))
        {
            Refuse("every catch is zero, and a VPA takes the size of a stock from its catch");
        }
    }

    private static void CheckM1(Stock stock, List<Finding> errors)
    {
        if (!stock.M1.Covers(stock.Years, stock.Ages) || !AllAmounts(stock.M1))
        {
            string message = $"M1 must be a number, 0 or more, for years {stock.Years} and ages {stock.Ages}";
            errors.Add(Finding.Error(stock.Name, "m1", message));
        }
    }

    private static void CheckSeasonalPlusGroup(Stock stock, List<Finding> errors)
    {
        if (stock.Seasonal is null || !stock.HasPlusGroup)
        {
            return;
        }

        if (stock.Vpa.PlusGroup != PlusGroupRule.Own)
        {
            string message = "a VPA that steps by season needs plus_group = \"own\"";
            errors.Add(Finding.Error(stock.Name, "vpa.plus_group", message));
        }
    }

    private static void CheckIndexFollowsRecruitment(Stock stock, AbundanceIndex index, List<Finding> errors)
    {
        if (stock.Seasonal is null || stock.Seasonal.RecruitSeason <= 0)
        {
            return;
        }

        double entry = stock.Seasonal.Seasons.Start(stock.Seasonal.RecruitSeason);
        bool countsRecruits = index.Values.Ages.First <= stock.Ages.First;
        if (countsRecruits && index.Timing.Start < entry - TimingRounding)
        {
            string entryText = Prose.Number(entry, digits: 3);
            string message = $"counts age {stock.Ages.First} before it enters, at {entryText} of the year";
            errors.Add(index.Error(stock, message));
        }
    }

    private static void CheckIndexValuesAndTiming(Stock stock, AbundanceIndex index, List<Finding> errors)
    {
        (double start, double end) = index.Timing;
        bool timingRunsForwards = 0 <= start && start <= end && end <= 1;
        if (!timingRunsForwards || index.Values.Values.Contains(double.PositiveInfinity))
        {
            errors.Add(index.Error(stock, "needs finite values and a timing that runs forwards between 0 and 1"));
        }
    }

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
