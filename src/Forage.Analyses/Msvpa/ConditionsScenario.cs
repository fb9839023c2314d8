using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>The future of all that an MSVPA takes as given: temperature, biomass predators and other prey.</summary>
internal static class ConditionsScenario
{
    /// <summary>The system over the years of the forecast, still with its historical stocks.</summary>
    public static MsvpaInput Bind(ScenarioReader scenario, MsvpaInput system, Outlook outlook, QuantityReader reader)
    {
        var seasons = new InclusiveRange(1, system.Seasons.Count);
        Scheduled? temperature = scenario.Read(scenario.Analysis, DailyScenarioKeys.Temperature, reader, seasons),
            warming = scenario.Read(scenario.Analysis, DailyScenarioKeys.Warming, reader, seasons);
        Dictionary<string, Section> prey = scenario.ByName(
            DailyScenarioKeys.OtherPrey,
            system.OtherPrey.Select(one => one.Name)
        );
        return system with
        {
            Temperature = (year, season) =>
                (temperature?.In(year, season + 1) ?? outlook.Value(year, past => system.Temperature(past, season)))
                + (warming?.In(year, season + 1) ?? 0),
            BiomassPredators = PredatorScenario.Predators(scenario, system.BiomassPredators, outlook, reader),
            OtherPrey =
            [
                .. system.OtherPrey.Select(one =>
                    Prey(
                        one,
                        prey.GetValueOrDefault(one.Name),
                        scenario,
                        outlook,
                        reader.For(one.Name, "prey", "species"),
                        seasons
                    )
                ),
            ],
        };
    }

    private static OtherPrey Prey(
        OtherPrey prey,
        Section? section,
        ScenarioReader scenario,
        Outlook outlook,
        QuantityReader reader,
        InclusiveRange seasons
    )
    {
        Scheduled? biomass = scenario.Read(section, DailyScenarioKeys.PreyBiomass, reader, seasons),
            factor = scenario.Read(section, ScenarioKeys.Multiplier, reader);
        double[][] byYear =
        [
            .. outlook.Years.Select(year =>
                seasons
                    .Select(season =>
                        (biomass?.In(year, season) ?? outlook.Value(year, past => prey.Biomass(past, season - 1)))
                        * (factor?.In(year) ?? 1)
                    )
                    .ToArray()
            ),
        ];
        return prey with { Biomass = (year, season) => byYear[year - outlook.Years.First][season] };
    }
}
