using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>What a Lowestoft data file holds: one quantity by year and age, with NaN where it is missing.</summary>
internal sealed record LowestoftTable(string Path, string Title, YearAgeTable Values)
{
    /// <summary>
    /// What one unit of the values is in thousands, kg or tonnes, if the title states a unit; otherwise null.
    /// </summary>
    public double? StatedUnit { get; init; }

    /// <summary>What turns the values into thousands, kg or tonnes.</summary>
    public double Factor => StatedUnit ?? 1;

    public string FileName => System.IO.Path.GetFileName(Path);

    /// <summary>NaN outside the table.</summary>
    public double this[int year, int age] =>
        Values.Years.Contains(year) && Values.Ages.Contains(age) ? Values[year, age] : double.NaN;

    /// <summary>
    /// A year's tonnes, in a table of tonnes. That is the one value which stands for all ages, or else their sum.
    /// </summary>
    public double Total(int year)
    {
        double[] byAge = [.. Values.Ages.Select(age => this[year, age])];
        return Factor * (byAge.Distinct().Count() == 1 ? byAge[0] : byAge.Sum());
    }
}
