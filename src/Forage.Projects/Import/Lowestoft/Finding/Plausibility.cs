using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Judges from its values whether a file can hold what a code or a position says that it does.</summary>
internal sealed class Plausibility
{
    /// <summary>The greatest M per year that a project accepts.</summary>
    private const double HighestMortality = 10;

    private readonly Dictionary<string, YearAgeTable?> tables = [];

    /// <summary>A file that cannot be read is allowed, so that reading it later reports its own fault.</summary>
    public bool Allows(string path, Content content)
    {
        YearAgeTable? table = Read(path);
        if (table is null)
        {
            return true;
        }

        double[] meanByAge = [.. table.Ages.Select(age => MeanAt(table, age))];
        double highest = meanByAge.Max();
        bool variesByAge = meanByAge.Distinct().Count() > 1 || table.Ages.Count == 1;
        return content switch
        {
            Content.Landings => !variesByAge || table.Ages.Count == 1,
            Content.CatchNumbers => variesByAge && VariesByYear(table),
            Content.CatchWeights or Content.StockWeights => highest > 0 && RisesWithAge(meanByAge),
            Content.NaturalMortality => highest is > 0 and <= HighestMortality,
            Content.Maturity => highest is > 0 and <= 1,
            Content.FBeforeSpawning or Content.MBeforeSpawning => highest <= 1,
            _ => true,
        };
    }

    /// <summary>Whether any value of a file lies above 0 and below 1.</summary>
    public bool HasFractions(string path) => Read(path)?.Values.ToArray().Any(value => value is > 0 and < 1) ?? false;

    /// <summary>The mean of the years that have a value; 0 if none has.</summary>
    private static double MeanAt(YearAgeTable table, int age) =>
        table.Years.Select(year => table[year, age]).Where(double.IsFinite).DefaultIfEmpty().Average();

    private static bool VariesByYear(YearAgeTable table) =>
        table.Years.Any(year => table.Ages.Any(age => table[year, age] != table[table.Years.First, age]));

    /// <summary>Old fish weigh more than the youngest, whereas there are fewer of them. Zeros are padding.</summary>
    private static bool RisesWithAge(double[] meanByAge)
    {
        double[] weights = Array.FindAll(meanByAge, mean => mean > 0);
        return weights[^1] >= weights[0];
    }

    private YearAgeTable? Read(string path)
    {
        if (!tables.TryGetValue(path, out YearAgeTable? table))
        {
            table = DataFile.Read(path, SourceFiles.Silent())?.Values;
            tables[path] = table;
        }

        return table;
    }
}
