using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Keys;

namespace Forage.Reports.Sections;

/// <summary>Which figures of a projection are those of the projection that it extends.</summary>
internal static class SharedScenario
{
    /// <summary>The keys that are known to change neither the recruitment fits nor the future biology.</summary>
    private static readonly Key[] Harmless =
    [
        AnalysisKeys.Replicates,
        AnalysisKeys.Seed,
        .. ForecastKeys.OfReplicates,
        ForecastKeys.MaxF,
        FishingKeys.Fishing,
        PredatorScenarioKeys.Predators,
        OptionsKeys.AdviceYear,
        OptionsKeys.CatchOptions,
        OptionsKeys.Scenarios([]),
        GridKeys.Grid,
        GridKeys.ReferencePoint,
    ];

    /// <summary>The projection that has the same recruitment fits; null if there is none.</summary>
    public static ExtendedRun? OfRecruitment(Ancestry ancestry)
    {
        if (ancestry.Scenario is not { } scenario)
        {
            return ancestry.Projection;
        }

        bool isSet = scenario.LaterChanges.Any(change => change.Path.Contains(RecruitmentKeys.Recruitment.Name));
        Key[] harmless = [ScenarioKeys.LastYear, FutureBiologyKeys.Biology, FutureBiologyKeys.PlusGroupSurvives];
        return isSet ? null : RunIfOnly(scenario, harmless);
    }

    /// <summary>The projection that has the same future biology; null if there is none.</summary>
    public static ExtendedRun? OfBiology(Ancestry ancestry, ResultView view)
    {
        if (ancestry.Scenario is not { } scenario)
        {
            return ancestry.Projection;
        }

        // With another last year, a biology that is given by year may reach years that the other report lacks.
        return view.HasRows(BiologyTables.Changes)
            ? RunIfOnly(scenario, [ForecastKeys.Recruits])
            : RunIfOnly(scenario, [ForecastKeys.Recruits, ScenarioKeys.LastYear]);
    }

    private static ExtendedRun? RunIfOnly(ExtendedScenario scenario, Key[] alsoHarmless)
    {
        IEnumerable<string> harmless = Harmless.Concat(alsoHarmless).Select(key => key.Name);
        return scenario.LaterKeys.Except(harmless).Any() ? null : new ExtendedRun(scenario.Name, IsSame: true);
    }
}
