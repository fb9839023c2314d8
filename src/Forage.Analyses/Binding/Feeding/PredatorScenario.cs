using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Binding;

/// <summary>The future of the biomass predators.</summary>
internal static class PredatorScenario
{
    /// <summary>Each predator as the scenario has it. What the scenario leaves open follows the outlook.</summary>
    public static BiomassPredator[] Predators(
        ScenarioReader scenario,
        IReadOnlyList<BiomassPredator> historical,
        Outlook outlook,
        QuantityReader reader
    )
    {
        IEnumerable<string> names = historical.Select(predator => predator.Name);
        Dictionary<string, Section> sections = scenario.ByName(PredatorScenarioKeys.Predators, names);
        List<BiomassPredator> future = [];
        foreach (BiomassPredator predator in historical)
        {
            Section? section = sections.GetValueOrDefault(predator.Name);
            QuantityReader predatorReader = reader.For(predator.Name, "predator", "species");
            future.Add(Project(predator, section, scenario, outlook, predatorReader));
        }

        return [.. future];
    }

    private static BiomassPredator Project(
        BiomassPredator predator,
        Section? section,
        ScenarioReader scenario,
        Outlook outlook,
        QuantityReader reader
    )
    {
        var classes = new InclusiveRange(1, predator.Classes.Count);
        Scheduled? biomass = scenario.Read(section, PredatorScenarioKeys.PredatorBiomass, reader);
        Scheduled? multiplier = scenario.Read(section, ScenarioKeys.Multiplier, reader);
        Scheduled? shares = scenario.Read(section, PredatorScenarioKeys.Shares, reader, classes);
        if (shares is not null)
        {
            CheckShares(section!, shares, classes);
        }

        double Biomass(int year)
        {
            // The scenario of the last year also holds on the 1 January after it.
            int scenarioYear = Math.Min(year, outlook.Years.Last);
            double tonnes = biomass?.In(scenarioYear) ?? outlook.Value(year, predator.Biomass);
            double factor = multiplier?.In(scenarioYear) ?? 1;
            return tonnes * factor;
        }

        double Share(int year, int sizeClass)
        {
            if (shares?.In(year, sizeClass) is { } share)
            {
                return share / TotalShare(shares, year, classes);
            }

            return outlook.Value(year, pastYear => predator.Share(pastYear, sizeClass));
        }

        bool sharesVary = shares is not null || predator.SharesByYear is not null;
        return predator with { Biomass = Biomass, SharesByYear = sharesVary ? Share : null };
    }

    private static double TotalShare(Scheduled shares, int year, InclusiveRange classes) =>
        classes.Sum(sizeClass => shares.Values[year, sizeClass]);

    private static void CheckShares(Section section, Scheduled shares, InclusiveRange classes)
    {
        bool MissesOne(int year) => Math.Abs(TotalShare(shares, year, classes) - 1) > SizeClassLimits.RoundingOfShares;

        int[] faultyYears = [.. shares.Years.Where(MissesOne)];
        if (faultyYears.Length > 0)
        {
            string message = $"must add up to 1, but do not in {Prose.Runs("year", faultyYears)}";
            section.Error(ProblemCode.InvalidValue, PredatorScenarioKeys.Shares, message);
        }
    }
}
