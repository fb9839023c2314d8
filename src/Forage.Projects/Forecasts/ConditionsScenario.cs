using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;
using Forage.Projects.Binding;
using Forage.Projects.Settings;

namespace Forage.Projects.Forecasts;

/// <summary>The future of all that an MSVPA takes as given: temperature, biomass predators and other prey.</summary>
internal static class ConditionsScenario
{
    /// <summary>The system over the years of the forecast, still with its historical stocks.</summary>
    public static MsvpaInput Bind(ScenarioReader scenario, MsvpaInput system, Outlook outlook, QuantityReader reader)
    {
        var seasons = new InclusiveRange(1, system.Seasons.Count);
        Scheduled? temperature = scenario.Read(scenario.Analysis, ForecastKeys.Temperature, reader, seasons),
            warming = scenario.Read(scenario.Analysis, ForecastKeys.Warming, reader, seasons);
        Dictionary<string, Section> prey = scenario.ByName(
            ForecastKeys.OtherPrey,
            system.OtherPrey.Select(one => one.Name)
        );
        return system with
        {
            Temperature = (year, season) =>
                (temperature?.In(year, season + 1) ?? outlook.Value(year, past => system.Temperature(past, season)))
                + (warming?.In(year, season + 1) ?? 0),
            BiomassPredators = Predators(scenario, system.BiomassPredators, outlook, reader),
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

    public static BiomassPredator[] Predators(
        ScenarioReader scenario,
        IReadOnlyList<BiomassPredator> historical,
        Outlook outlook,
        QuantityReader reader
    )
    {
        Dictionary<string, Section> tables = scenario.ByName(
            ForecastKeys.Predators,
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
        Scheduled? biomass = scenario.Read(section, ForecastKeys.PredatorBiomass, reader),
            factor = scenario.Read(section, ForecastKeys.Multiplier, reader);
        Scheduled? shares = scenario.Read(section, ForecastKeys.Shares, reader, classes);
        double Total(int year) => classes.Sum(size => shares!.Values[year, size]);
        if (shares?.Years.Where(year => Math.Abs(Total(year) - 1) > 0.0100001).ToArray() is [_, ..] faulty)
        {
            section!.Error(ForecastKeys.Shares, $"must add up to 1, but do not in {Prose.Runs("year", faulty)}");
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

    private static OtherPrey Prey(
        OtherPrey prey,
        Section? section,
        ScenarioReader scenario,
        Outlook outlook,
        QuantityReader reader,
        InclusiveRange seasons
    )
    {
        Scheduled? biomass = scenario.Read(section, ForecastKeys.PreyBiomass, reader, seasons),
            factor = scenario.Read(section, ForecastKeys.Multiplier, reader);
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
