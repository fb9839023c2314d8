using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>What a Lowestoft data file holds: one quantity by year and age, with NaN where it is missing.</summary>
internal sealed record LowestoftTable(string Path, string Title, YearAgeTable Values)
{
    /// <summary>NaN outside the table.</summary>
    public double this[int year, int age] =>
        Values.Years.Contains(year) && Values.Ages.Contains(age) ? Values[year, age] : double.NaN;
}
