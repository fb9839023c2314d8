using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// The future of all that an MSVPA takes as given: temperature, biomass predators and other prey. A scenario numbers
/// its seasons from 1, and the model from 0.
/// </summary>
/// <param name="scenario">The analysis's scenario.</param>
/// <param name="system">The historical system.</param>
/// <param name="outlook">How what the scenario leaves alone carries on from the history.</param>
/// <param name="reader">Reads the scenario's quantities.</param>
internal sealed class ConditionsScenario(
    ScenarioReader scenario,
    MsvpaInput system,
    Outlook outlook,
    QuantityReader reader
)
{
    private readonly InclusiveRange seasonNumbers = new(1, system.Seasons.Count);

    /// <summary>The system over the years of the forecast, still with its historical stocks.</summary>
    /// <param name="readHabits">Reads the feeding of new size classes.</param>
    public MsvpaInput Bind(HabitsReader? readHabits)
    {
        Func<int, int, double> temperature = FutureTemperature();
        IEnumerable<string> preyNames = system.OtherPrey.Select(prey => prey.Name);
        Dictionary<string, Section> preyScenarios = scenario.ByName(DailyScenarioKeys.OtherPrey, preyNames);
        BiomassPredator[] predators = PredatorScenario.Predators(
            scenario,
            system.BiomassPredators,
            outlook,
            reader,
            readHabits
        );
        CheckNewClasses(predators);
        RefuseBiomassOfCoupled(DailyScenarioKeys.OtherPrey);
        RefuseBiomassOfCoupled(PredatorScenarioKeys.Predators);
        return system with
        {
            Temperature = temperature,
            BiomassPredators = predators,
            OtherPrey =
            [
                .. system.OtherPrey.Select(prey => FuturePrey(prey, preyScenarios.GetValueOrDefault(prey.Name))),
            ],
        };
    }

    /// <summary>New size classes may eat prey, or select them by a size, that the history had no need of.</summary>
    private void CheckNewClasses(BiomassPredator[] predators)
    {
        if (!predators.Any(predator => predator.HasNewClasses) || scenario.Analysis.Problems.HasErrors)
        {
            return;
        }

        IEnumerable<Finding> findings = MsvpaChecks.Check(system.WithClassesOf(predators));
        foreach (Finding error in findings.Where(finding => finding.IsError))
        {
            string message = $"gives size classes that cannot feed: {error}";
            scenario.Analysis.Error(ProblemCode.Model, PredatorScenarioKeys.Predators, message);
        }
    }

    private void RefuseBiomassOfCoupled(NamedKey tables)
    {
        Key[] ofBiomass = [PredatorScenarioKeys.PredatorBiomass, ScenarioKeys.Multiplier];
        foreach ((string name, Section table) in scenario.Analysis.Named(tables))
        {
            bool isCoupled = system.CoupledStocks.Any(stock => stock.Name == name);
            foreach (Key key in ofBiomass.Where(key => isCoupled && table.Has(key)))
            {
                string message =
                    $"cannot be set for a coupled stock, which goes on by its own equation; "
                    + $"change its fishery in fishing.{name}";
                table.Error(ProblemCode.Conflict, key, message);
            }
        }
    }

    /// <summary>°C by year and season: as given or else as in the history, plus any warming.</summary>
    private Func<int, int, double> FutureTemperature()
    {
        Scheduled? given = scenario.Read(scenario.Analysis, DailyScenarioKeys.Temperature, reader, seasonNumbers);
        Scheduled? warming = scenario.Read(scenario.Analysis, DailyScenarioKeys.Warming, reader, seasonNumbers);
        return (year, season) =>
        {
            double temperature = given?.In(year, season + 1)
                ?? outlook.Value(year, past => system.Temperature(past, season));
            double change = warming?.In(year, season + 1) ?? 0;
            return temperature + change;
        };
    }

    /// <summary>The prey with its biomass as given or else as in the history, times any multiplier.</summary>
    private OtherPrey FuturePrey(OtherPrey prey, Section? preyScenario)
    {
        QuantityReader preyReader = reader.For(prey.Name, "prey", "species");
        Scheduled? given = scenario.Read(preyScenario, DailyScenarioKeys.PreyBiomass, preyReader, seasonNumbers);
        Scheduled? multiplier = scenario.Read(preyScenario, ScenarioKeys.Multiplier, preyReader);

        double Biomass(int year, int season)
        {
            double tonnes = given?.In(year, season + 1) ?? outlook.Value(year, past => prey.Biomass(past, season));
            return tonnes * (multiplier?.In(year) ?? 1);
        }

        double[] BySeason(int year) => [.. seasonNumbers.Select(number => Biomass(year, number - 1))];

        // A projection asks for the biomass every day, so it is worked out beforehand.
        double[][] byYear = [.. outlook.Years.Select(BySeason)];
        int firstYear = outlook.Years.First;
        return prey with { Biomass = (year, season) => byYear[year - firstYear][season] };
    }
}
