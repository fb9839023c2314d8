using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.Forecast;

/// <summary>Writes the keys of the forecast that does what the levers of the what-if page say.</summary>
/// <param name="original">The historical analysis, as it is written.</param>
/// <param name="levers">All that can be multiplied.</param>
/// <param name="factors">The factor on each lever that has one, by its <see cref="Lever.Id"/>.</param>
internal sealed class WhatIfKeys(AnalysisContext original, Lever[] levers, IReadOnlyDictionary<string, double> factors)
{
    private IEnumerable<Lever> MovedLevers => levers.Where(lever => FactorOn(lever) != 1);

    /// <summary>A central forecast that extends the analysis of a name.</summary>
    public TableNode Forecast(string basis, int lastYear) =>
        InlineTable([
            (AnalysisKeys.Extends, Key.Of(basis)),
            (AnalysisKeys.Model, Key.Of(ForecastAnalysis.ModelName)),
            (ScenarioKeys.LastYear, Key.Of(lastYear)),
            (ForecastKeys.Deterministic, Key.Of(true)),
            (AnalysisKeys.Set, ScaledInputs()),
            (FishingKeys.Fishing, ScaledFishing()),
        ]);

    private static TableNode InlineTable(List<(string Key, Node Value)> entries) =>
        new(Place: default, entries, IsInline: true);

    private double FactorOn(Lever lever) => factors.GetValueOrDefault(lever.Id, 1);

    private TableNode ScaledInputs()
    {
        SectionKey projectKeys = original.Source.Catalogue.Keys;
        List<(string Key, Node Value)> entries = [];
        foreach (Lever lever in MovedLevers.Where(lever => !lever.IsFutureF))
        {
            Override? change = Scaling.Of(projectKeys, original.Project.Table, lever.Path, FactorOn(lever), default);
            if (change is not null)
            {
                entries.Add((TomlText.Key(change.Path), change.Value));
            }
        }

        return InlineTable(entries);
    }

    private TableNode ScaledFishing()
    {
        List<(string Key, Node Value)> entries = [];
        foreach (Lever lever in MovedLevers.Where(lever => lever.IsFutureF))
        {
            TableNode fishing = InlineTable([(FishingKeys.FMultiplier, Key.Of(FactorOn(lever)))]);
            entries.Add((lever.Name, fishing));
        }

        return InlineTable(entries);
    }
}
