using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>Divides a stock's indices into XSA's series, and warns of what cannot be used as it was meant.</summary>
internal static class XsaIndices
{
    /// <summary>The series of all indices, each plateau age before the ages that borrow from it.</summary>
    public static XsaSeries[] Arrange(Stock stock, Xsa settings, CohortTable table, List<Finding> findings)
    {
        var allSeries = new List<XsaSeries>();
        foreach (AbundanceIndex index in stock.Indices)
        {
            index.WarnOfOtherColumns(stock, "XSA", findings);
            List<XsaSeries> byAge = SeriesOf(index, settings, table);

            int[] unusedAges = AgesWhere(byAge, series => !series.IsUsed);
            if (unusedAges.Length > 0)
            {
                string reason =
                    $"it has too few observations inside the taper ({table.LastYears(settings.TaperYears)})";
                findings.Add(index.NotUsedAt(stock, unusedAges, reason));
            }

            int[] shortAges = AgesWhere(byAge, series => IsTooShortForPowerModel(series, settings));
            if (shortAges.Length > 0)
            {
                string ages = Prose.Runs("age", shortAges);
                string message = $"is too short for the power model at {ages}, and is taken as proportional to N";
                findings.Add(index.Warning(stock, message));
            }

            allSeries.AddRange(byAge);
        }

        if (!allSeries.Exists(series => series.IsUsed))
        {
            string message =
                "no index tunes XSA, so shrinkage alone sets the last year's F, and recent years are an assumption";
            findings.Add(Finding.Warning(stock.Name, "vpa", message));
        }

        return [.. allSeries];
    }

    /// <summary>One series for each age of an index. Those above the plateau age borrow its catchability.</summary>
    private static List<XsaSeries> SeriesOf(AbundanceIndex index, Xsa settings, CohortTable table)
    {
        int plateauAge = settings.PlateauAge(table.TrueAges);
        XsaSeries? plateau = null;
        var byAge = new List<XsaSeries>();
        foreach (int age in index.SingleAges(table.TrueAges))
        {
            var series = new XsaSeries(index, age, plateau, settings, table);
            byAge.Add(series);
            if (age == plateauAge)
            {
                plateau = series;
            }
        }

        return byAge;
    }

    private static bool IsTooShortForPowerModel(XsaSeries series, Xsa settings) =>
        series.IsUsed && series.Age <= settings.PowerModelLastAge && !series.HasPowerModel;

    private static int[] AgesWhere(List<XsaSeries> byAge, Func<XsaSeries, bool> condition) =>
        [.. byAge.Where(condition).Select(series => series.Age)];
}
