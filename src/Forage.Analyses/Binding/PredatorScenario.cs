using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Binding;

/// <summary>The future of the biomass predators.</summary>
internal static class PredatorScenario
{
    public static BiomassPredator[] Predators(
        ScenarioReader scenario,
        IReadOnlyList<BiomassPredator> historical,
        Outlook outlook,
        QuantityReader reader
    )
    {
        Dictionary<string, Section> tables = scenario.ByName(
            PredatorScenarioKeys.Predators,
            historical.Select(one => one.Name)
        );
        return
        [
            .. historical.Select(one =>
                Predator(
                    one,
                    tables.GetValueOrDefault(one.Name),
                    scenario,
                    outlook,
                    reader.For(one.Name, "predator", "species")
                )
            ),
        ];
    }

    private static BiomassPredator Predator(
        BiomassPredator predator,
        Section? section,
        ScenarioReader scenario,
        Outlook outlook,
        QuantityReader reader
    )
    {
        var classes = new InclusiveRange(1, predator.Classes.Count);
        Scheduled? biomass = scenario.Read(section, PredatorScenarioKeys.PredatorBiomass, reader),
            factor = scenario.Read(section, ScenarioKeys.Multiplier, reader);
        Scheduled? shares = scenario.Read(section, PredatorScenarioKeys.Shares, reader, classes);
        double Total(int year) => classes.Sum(size => shares!.Values[year, size]);
        if (shares?.Years.Where(year => Math.Abs(Total(year) - 1) > 0.0100001).ToArray() is [_, ..] faulty)
        {
            section!.Error(
                PredatorScenarioKeys.Shares,
                $"must add up to 1, but do not in {Prose.Runs("year", faulty)}"
            );
        }

        // The scenario of the last year also holds on the 1 January after it.
        double InYear(int year, int scenarioYear) =>
            (biomass?.In(scenarioYear) ?? outlook.Value(year, predator.Biomass)) * (factor?.In(scenarioYear) ?? 1);
        return predator with
        {
            Biomass = year => InYear(year, Math.Min(year, outlook.Years.Last)),
            SharesByYear =
                shares is null && predator.SharesByYear is null
                    ? null
                    : (year, size) =>
                        shares?.In(year, size) is { } share
                            ? share / Total(year)
                            : outlook.Value(year, past => predator.Share(past, size)),
        };
    }
}
