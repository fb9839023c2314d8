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

    /// <summary>A unit stands near the end of a title, and a slug keeps only this many characters.</summary>
    private const int TitleEndLength = 80;

    private static readonly Content[] InputsWithUnits =
    [
        Content.CatchNumbers,
        Content.CatchWeights,
        Content.StockWeights,
    ];

    private static readonly string[] OtherUnits = ["million", "millions", "hundreds", "grams", "g", "lb", "pounds"];

    /// <summary>Catch numbers in thousands times their weights in kg should come near the landings in tonnes.</summary>
    public static void CompareWithLandings(LowestoftStock stock, InclusiveRange years, LowestoftAssumptions assumptions)
    {
        double? ratio = MedianLandingsRatio(stock, years);
        if (ratio is < LowestPlausibleRatio or > HighestPlausibleRatio)
        {
            assumptions.Note(
                ProblemCode.Unit,
                new Place(stock.Catch.Path),
                $"the landings are {Prose.Number(ratio.Value, 3)} times the catch numbers times their weights, "
                    + "so the units are probably not thousands, kg and tonnes; correct unit in the project"
            );
        }
    }

    /// <summary>A file's title may name another unit.</summary>
    public static void ReadTitles(LowestoftStock stock, LowestoftAssumptions assumptions)
    {
        foreach (Content content in InputsWithUnits)
        {
            LowestoftTable? table = stock.Tables.GetValueOrDefault(content);
            if (table is null)
            {
                continue;
            }

            string? unit = OtherUnitIn(table.Title);
            if (unit is not null)
            {
                assumptions.Note(
                    ProblemCode.Unit,
                    new Place(table.Path, Line: 1),
                    $"the title says \"{unit}\", but the project assumes thousands and kg; "
                        + "if the title is right, correct unit in the project"
                );
            }
        }
    }

    /// <summary>The median over the years of landings ÷ Σ C·w; null if no year has all of these.</summary>
    private static double? MedianLandingsRatio(LowestoftStock stock, InclusiveRange years)
    {
        LowestoftTable? landings = stock.Tables.GetValueOrDefault(Content.Landings);
        LowestoftTable? weights = stock.Tables.GetValueOrDefault(Content.CatchWeights);
        if (landings is null || weights is null)
        {
            return null;
        }

        List<double> ratios = [];
        foreach (int year in years)
        {
            double tonnesLanded = landings[year, landings.Values.Ages.First];
            double sumOfProducts = stock.Ages.Sum(age => stock.Catch[year, age] * weights[year, age]);
            double ratio = tonnesLanded / sumOfProducts;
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
