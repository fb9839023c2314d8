using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Binding;

/// <summary>The future of one biomass predator.</summary>
internal sealed class PredatorScenario
{
    private readonly BiomassPredator historical;
    private readonly ScenarioReader scenario;
    private readonly Outlook outlook;
    private readonly QuantityReader reader;

    /// <summary>Its table in the scenario; null if it has none.</summary>
    private readonly Section? section;

    private PredatorScenario(
        BiomassPredator historical,
        Section? section,
        ScenarioReader scenario,
        Outlook outlook,
        QuantityReader reader
    )
    {
        this.historical = historical;
        this.section = section;
        this.scenario = scenario;
        this.outlook = outlook;
        this.reader = reader.For(historical.Name, "predator", "species");
    }

    /// <summary>Each predator as the scenario has it. What the scenario leaves open follows the outlook.</summary>
    /// <param name="scenario">The analysis's scenario.</param>
    /// <param name="historical">The predators of the historical run.</param>
    /// <param name="outlook">How what the scenario leaves alone carries on from the history.</param>
    /// <param name="reader">Reads the scenario's quantities.</param>
    /// <param name="readHabits">Reads the feeding of new size classes; null if the model cannot have any.</param>
    public static BiomassPredator[] Predators(
        ScenarioReader scenario,
        IReadOnlyList<BiomassPredator> historical,
        Outlook outlook,
        QuantityReader reader,
        HabitsReader? readHabits = null
    )
    {
        IEnumerable<string> names = historical.Select(predator => predator.Name);
        Dictionary<string, Section> sections = scenario.ByName(PredatorScenarioKeys.Predators, names);
        List<BiomassPredator> future = [];
        foreach (BiomassPredator predator in historical)
        {
            Section? section = sections.GetValueOrDefault(predator.Name);
            future.Add(new PredatorScenario(predator, section, scenario, outlook, reader).Project(readHabits));
        }

        return [.. future];
    }

    private BiomassPredator Project(HabitsReader? readHabits)
    {
        BiomassPredator future = historical with { Biomass = ReadBiomass() };
        if (section is null || !NewSizeClasses.Keys.Any(key => section.Has(key)))
        {
            return future with { SharesByYear = ReadShares(historical.Classes.Count) };
        }

        if (readHabits is null)
        {
            RefuseNewClasses(section);
            return future;
        }

        SizeClass[]? classes = new NewSizeClasses(section, historical).Read(readHabits, reader);
        if (classes is null)
        {
            return future;
        }

        return future with
        {
            Classes = classes,
            HasNewClasses = true,
            SharesByYear = ReadShares(classes.Length) ?? PastShare,
        };
    }

    private static void RefuseNewClasses(Section predator)
    {
        const string Message =
            "gives new size classes, which only an MSVPA can feed; "
            + "this model has fitted the feeding of the historical classes, so change their shares instead";
        foreach (Key key in NewSizeClasses.Keys.Where(key => predator.Has(key)))
        {
            predator.Error(ProblemCode.Unsupported, key, Message);
        }
    }

    /// <summary>Tonnes on 1 January by year: as given or else as in the history, times any multiplier.</summary>
    private Func<int, double> ReadBiomass()
    {
        Scheduled? biomass = scenario.Read(section, PredatorScenarioKeys.PredatorBiomass, reader);
        Scheduled? multiplier = scenario.Read(section, ScenarioKeys.Multiplier, reader);
        return year =>
        {
            // The scenario of the last year also holds on the 1 January after it.
            int scenarioYear = Math.Min(year, outlook.Years.Last);
            double tonnes = biomass?.In(scenarioYear) ?? outlook.Value(year, historical.Biomass);
            double factor = multiplier?.In(scenarioYear) ?? 1;
            return tonnes * factor;
        };
    }

    /// <summary>The shares by year and class; null if they are the history's, and those never change.</summary>
    private Func<int, int, double>? ReadShares(int classCount)
    {
        var classes = new InclusiveRange(1, classCount);
        int failures = scenario.Analysis.Problems.Failures;
        Scheduled? given = scenario.Read(section, PredatorScenarioKeys.Shares, reader, classes);
        bool isSound = scenario.Analysis.Problems.Failures == failures;
        if (classCount != historical.Classes.Count && given?.Years != scenario.Years && isSound)
        {
            return SharesWithoutPast(classCount);
        }

        if (given is null)
        {
            return historical.SharesByYear is null ? null : PastShare;
        }

        var shares = new YearlyShares(given.Values, classes);
        shares.AddUpToOne(section!, given.Years);
        return (year, sizeClass) =>
            given.Years.Contains(year) ? shares.Share(year, sizeClass) : PastShare(year, sizeClass);
    }

    /// <summary>Another number of classes cannot take the history's shares. One class holds all the biomass.</summary>
    private Func<int, int, double> SharesWithoutPast(int classCount)
    {
        if (classCount > 1)
        {
            string message =
                $"must be given for all of {scenario.Years}, since the forecast has {classCount} size "
                + $"classes and the history has {historical.Classes.Count}";
            section!.Error(ProblemCode.MissingData, PredatorScenarioKeys.Shares, message);
        }

        return (_, _) => 1;
    }

    private double PastShare(int year, int sizeClass) =>
        outlook.Value(year, pastYear => historical.Share(pastYear, sizeClass));
}
