using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Looks for signs that the files are not in thousands and kg, which the import has to assume.</summary>
internal static class UnitChecks
{
    /// <summary>
    /// Landings within a factor of five of the sum of products raise no doubt about the units.
    /// </summary>
    private const double LowestPlausibleRatio = 0.2;
    private const double HighestPlausibleRatio = 5;

    /// <summary>Reported landings commonly differ from the sum of products by up to this share.</summary>
    private const double UsualDiscrepancy = 0.2;

    /// <summary>In kg. The oldest bluefin tuna average under half of this.</summary>
    private const double HeaviestFish = 1000;

    /// <summary>In kg. Grown sandeel and anchovy weigh over ten times as much.</summary>
    private const double LightestAdult = 0.001;

    /// <summary>In tonnes. The largest stocks have reached a few tens of millions.</summary>
    private const double GreatestBiomass = 1e8;
    private const double LeastBiomass = 1;

    /// <summary>A unit stands near the end of a title, and a slug keeps only this many characters.</summary>
    private const int TitleEndLength = 80;

    private static readonly Content[] InputsWithUnits =
    [
        Content.CatchNumbers,
        Content.CatchWeights,
        Content.StockWeights,
    ];

    private static readonly string[] OtherUnits =
    [
        "million",
        "millions",
        "billions",
        "hundreds",
        "individuals",
        "gram",
        "grams",
        "g",
        "lb",
        "lbs",
        "pounds",
    ];

    /// <summary>Warns of titles, weights and landings that belie the units.</summary>
    public static void Run(LowestoftStock stock, ProblemList problems)
    {
        CompareWithLandings(stock, problems);
        foreach (Content content in InputsWithUnits.Where(stock.Tables.ContainsKey))
        {
            ReadTitle(stock.Tables[content], problems);
        }

        CheckWeights(stock, problems);
    }

    /// <summary>Warns if the greatest biomass of an assessment, in tonnes, is one that no stock has.</summary>
    public static void CheckBiomass(LowestoftStock stock, double greatestBiomass, ProblemList problems)
    {
        if (greatestBiomass is > GreatestBiomass or (> 0 and < LeastBiomass))
        {
            problems.Warning(
                ProblemCode.Implausible,
                new Place(stock.Catch.Path),
                $"the stock's biomass comes to {Prose.Number(greatestBiomass, 3)} t at its greatest, which no fished "
                    + "stock has; the catch may not be in thousands or the weights in kg, "
                    + "so correct unit in the project"
            );
        }
    }

    /// <summary>Catch numbers in thousands times their weights in kg should come near the landings in tonnes.</summary>
    private static void CompareWithLandings(LowestoftStock stock, ProblemList problems)
    {
        if (MedianLandingsRatio(stock) is not { } ratio || Math.Abs(ratio - 1) <= UsualDiscrepancy)
        {
            return;
        }

        string cause = ratio is < LowestPlausibleRatio or > HighestPlausibleRatio
            ? "so the units are probably not thousands, kg and tonnes; correct unit in the project"
            : "so they may not be of the same catch; check whether only one of them counts discards";
        problems.Warning(
            ProblemCode.Unit,
            new Place(stock.Catch.Path),
            $"the landings are {Prose.Number(ratio, 3)} times the catch numbers times their weights, {cause}"
        );
    }

    /// <summary>A word in a title may name another unit. Only a unit that is stated as one is used.</summary>
    private static void ReadTitle(LowestoftTable table, ProblemList problems)
    {
        string? unit = table.StatedUnit is null ? OtherUnitIn(table.Title) : null;
        if (unit is not null)
        {
            problems.Warning(
                ProblemCode.Unit,
                new Place(table.Path, Line: 1),
                $"the title says \"{unit}\", but the project assumes thousands and kg; "
                    + "if the title is right, correct unit in the project"
            );
        }
    }

    private static void CheckWeights(LowestoftStock stock, ProblemList problems)
    {
        foreach ((Content content, LowestoftTable table) in stock.Tables.Where(entry => entry.Key.IsWeights()))
        {
            double heaviest = table.Factor * table.Values.Values.ToArray().Where(double.IsFinite).Append(0).Max();
            if (heaviest is > HeaviestFish or (> 0 and < LightestAdult))
            {
                problems.Warning(
                    ProblemCode.Implausible,
                    new Place(table.Path),
                    $"the greatest of the {content.Describe()} is {Prose.Number(heaviest, 3)} kg, which no fished "
                        + "stock has; if they are not in kg, correct unit in the project"
                );
            }
        }
    }

    /// <summary>The median over the years of landings ÷ Σ C·w; null if no year has all of these.</summary>
    private static double? MedianLandingsRatio(LowestoftStock stock)
    {
        LowestoftTable? weights = stock.Tables.GetValueOrDefault(Content.CatchWeights);
        if (weights is null)
        {
            return null;
        }

        List<double> ratios = [];
        foreach (int year in stock.Years)
        {
            double sumOfProducts = stock.Ages.Sum(age => stock.Catch[year, age] * weights[year, age]);
            double ratio = stock.ReportedTonnes(year) / (sumOfProducts * stock.Catch.Factor * weights.Factor);
            if (double.IsNormal(ratio))
            {
                ratios.Add(ratio);
            }
        }

        ratios.Sort();
        return ratios.Count > 0 ? ratios[ratios.Count / 2] : null;
    }

    private static string? OtherUnitIn(string title)
    {
        string titleEnd = title[Math.Max(0, title.Length - TitleEndLength)..];
        string[] words = FileNames.Slug(titleEnd).Split('-');
        return Array.Find(words, word => OtherUnits.Contains(word));
    }
}
