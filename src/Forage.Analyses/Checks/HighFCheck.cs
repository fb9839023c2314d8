using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Checks;

/// <summary>A model can converge on an F that no fishery has.</summary>
internal static class HighFCheck
{
    private const double HighestLikelyMeanF = 2;
    private const double HighestPossibleF = 5;

    private const string Advice =
        "The model then holds hardly more fish of those ages than were caught, so it probably has too few of them "
        + "in that year, whatever the size of the whole stock. "
        + "Look for a wrong or sparse catch at those ages, gather them with plus_group_age, "
        + "or try another selectivity or method.";

    public static Check Of(StockResult stock)
    {
        string name = stock.Stock.Name;
        double MeanF(int year) => Indicator.MeanF.InYear(stock, year);
        int peakYear = stock.Stock.Years.MaxBy(MeanF);
        double peakF = MeanF(peakYear);
        string seen = $"Mean F is at most {Prose.Number(peakF, 3)}, in {peakYear}.";
        string[] places = PlacesOfImpossibleF(stock);
        if (places.Length == 0 && !(peakF > HighestLikelyMeanF))
        {
            return CommonChecks.HighF.Pass(name, peakF, seen);
        }

        seen = $"Mean F reaches {Prose.Number(peakF, 3)} in {peakYear}";
        if (places.Length > 0)
        {
            seen +=
                $", and F is above {HighestPossibleF} at {Prose.Some(places, most: 4)}. "
                + "That leaves fewer than 1 fish in 100 alive, which no fishery does.";
        }
        else
        {
            seen += ". That leaves fewer than 1 fish in 7 alive, which few fisheries do.";
        }

        return peakF > HighestPossibleF
            ? CommonChecks.HighF.Fail(name, peakF, $"{seen} {Advice}")
            : CommonChecks.HighF.Warn(name, peakF, $"{seen} {Advice}");
    }

    /// <summary>The years and ages at which F is beyond belief, from the highest F on.</summary>
    private static string[] PlacesOfImpossibleF(StockResult stock)
    {
        YearAgeTable f = stock.Estimate.F;
        IEnumerable<string> places =
            from year in f.Years
            from age in f.Ages
            where f[year, age] > HighestPossibleF
            orderby f[year, age] descending
            select $"age {stock.Stock.AgeLabel(age)} in {year}";
        return [.. places];
    }
}
