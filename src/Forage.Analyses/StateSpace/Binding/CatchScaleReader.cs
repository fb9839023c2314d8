using System.Text.RegularExpressions;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>Reads which catches share each estimated scale.</summary>
/// <param name="settings">The stock's table <c>state_space</c>.</param>
/// <param name="catches">The catch.</param>
/// <param name="listedYears">The years of the catch table, which may be more than those of the fit.</param>
internal sealed partial class CatchScaleReader(Section settings, FleetData catches, InclusiveRange listedYears)
{
    private static readonly TextListKey Key = StateSpaceStockKeys.CatchScales;

    /// <summary>The name of the parameter, by year and age.</summary>
    public Dictionary<(int Year, int Age), string> Read()
    {
        Dictionary<(int Year, int Age), string> scales = [];
        foreach (TextNode text in settings.Texts(Key) ?? [])
        {
            if (CellsOf(text) is not { } cells)
            {
                continue;
            }

            (int Year, int Age)[] repeated = [.. cells.Where(scales.ContainsKey)];
            if (repeated.Length > 0)
            {
                string fault = $"names age {repeated[0].Age} in {repeated[0].Year}, as an earlier scale does";
                AgeGroupReader.Refuse(settings, Key, text, fault);
                continue;
            }

            WarnIfIdle(text, cells);
            string name = NameOf(cells);
            foreach ((int Year, int Age) cell in cells)
            {
                scales[cell] = name;
            }
        }

        return scales;
    }

    [GeneratedRegex(@"\bat ages?\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AtAges();

    /// <summary>Null, with an error, if any part of the text is faulty.</summary>
    private SortedSet<(int Year, int Age)>? CellsOf(TextNode text)
    {
        InclusiveRange allAges = catches.Fleet.Values.Ages;
        SortedSet<(int Year, int Age)> cells = [];
        foreach (string part in text.Value.Split(';'))
        {
            string[] halves = AtAges().Split(part, count: 2);
            int[]? years = LabelText.Parse(halves[0], AllowedLabels.Years(listedYears, "the catch"), out string fault);
            int[]? ages = [.. allAges];
            if (years is not null && halves.Length > 1)
            {
                ages = LabelText.Parse(halves[1], AllowedLabels.Ages(allAges, "the catch"), out fault);
            }

            if (years is null || ages is null)
            {
                AgeGroupReader.Refuse(settings, Key, text, fault);
                return null;
            }

            cells.UnionWith(years.SelectMany(_ => ages, (year, age) => (year, age)));
        }

        return cells;
    }

    /// <summary>By its first year, and by its first age too if it leaves out any fitted age of that year.</summary>
    private string NameOf(SortedSet<(int Year, int Age)> cells)
    {
        (int year, int firstAge) = cells.Min;
        bool hasAllAges = catches.ObservedAges.All(age => cells.Contains((year, age)));
        return hasAllAges ? StateSpaceNames.CatchScale(year) : StateSpaceNames.CatchScale(year, firstAge);
    }

    private void WarnIfIdle(TextNode text, SortedSet<(int Year, int Age)> cells)
    {
        if (
            !cells.Any(cell => catches.ObservedAges.Contains(cell.Age) && catches.Fleet.IsObserved(cell.Year, cell.Age))
        )
        {
            string message = $"is not used for {Names.Quote(text.Value)}, where no catch is fitted";
            settings.Warning(ProblemCode.UnusedData, Key, message);
        }
    }
}
