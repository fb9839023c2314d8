using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>All that is known of a stock when its project is written.</summary>
/// <param name="Name">Its name in the project.</param>
/// <param name="Data">Its files.</param>
/// <param name="Model">Its state-space model.</param>
/// <param name="Years">The years of its analyses.</param>
internal sealed record ImportedStock(string Name, LowestoftStock Data, SamModel Model, AssessedYears Years)
{
    /// <summary>The years of the catch, and those of the surveys next to them for which a table is complete.</summary>
    public static InclusiveRange YearsOfBiology(LowestoftTable table, LowestoftStock stock, SamModel model)
    {
        bool IsKept(int year) => model.Years.Contains(year) && model.Ages.All(age => !double.IsNaN(table[year, age]));

        int first = stock.Years.First;
        while (IsKept(first - 1))
        {
            first--;
        }

        int last = stock.Years.Last;
        while (IsKept(last + 1))
        {
            last++;
        }

        return new InclusiveRange(first, last);
    }

    /// <summary>One of its keys in full, as the <c>set</c> of an analysis spells it.</summary>
    public string FullKey(params string[] path) => TomlText.Key(["species", Name, .. path]);
}
