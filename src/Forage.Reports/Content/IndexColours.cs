using Forage.Analyses.Production;
using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Analyses.Vpa;
using Forage.Data.Results;

namespace Forage.Reports;

/// <summary>
/// One colour for each index and fleet of a result. Those of one stock differ, and one that several stocks share by
/// name has the same colour for them all. Others may repeat, as they never meet in a chart.
/// </summary>
internal sealed class IndexColours
{
    /// <summary>What is no index, such as shrinkage or the fishery's catch, is drawn in these greys.</summary>
    private static readonly Dictionary<string, string> Greys = new()
    {
        ["F shrinkage"] = "#55606b",
        ["population shrinkage"] = "#c3c9cf",
        [StatisticalColumns.Fishery] = "#55606b",
    };

    private readonly Dictionary<string, int> places = [];

    private IndexColours(ResultView view)
    {
        IndexOfStock[] all =
        [
            .. In(view, IndexFitTable.Schema, IndexFitTable.Index),
            .. In(view, CatchabilityTable.Schema, CatchabilityTable.Index),
            .. In(view, SurvivorsTable.Schema, SurvivorsTable.Source),
            .. In(view, PartialFTable.Schema, PartialFTable.Fleet),
            .. In(view, TotalFitTable.Schema, TotalFitTable.Fleet),
            .. In(view, SelectivityTable.Schema, SelectivityTable.Fleet),
            .. In(view, ObservationFitTable.Schema, ObservationFitTable.Fleet),
            .. In(view, ProductionFitTable.Schema, ProductionFitTable.Index),
            .. In(view, CoupledFitTable.Schema, ProductionFitTable.Index),
        ];
        ILookup<string, string> namesOfStock = all.ToLookup(index => index.Species, index => index.Name);
        foreach (var alike in all.Where(index => !Greys.ContainsKey(index.Name)).GroupBy(index => index.Name))
        {
            HashSet<int> taken =
            [
                .. alike
                    .SelectMany(index => namesOfStock[index.Species])
                    .Where(places.ContainsKey)
                    .Select(neighbour => places[neighbour]),
            ];
            places[alike.Key] = Enumerable.Range(0, taken.Count + 1).First(place => !taken.Contains(place));
        }
    }

    public static IndexColours Of(ResultView view) => new(view);

    /// <summary>Its colour, as "#rrggbb".</summary>
    public string ColourOf(string index) =>
        Greys.GetValueOrDefault(index) ?? DistinctColours.At(places.GetValueOrDefault(index));

    private static IEnumerable<IndexOfStock> In(ResultView view, TableSchema table, Column name) =>
        view[table].Select(row => new IndexOfStock(row.Text(Column.Species), row.Text(name))).Distinct();

    private sealed record IndexOfStock(string Species, string Name);
}
