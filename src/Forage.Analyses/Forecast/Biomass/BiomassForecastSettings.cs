using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Forecast;

/// <summary>The keys of the forecast of a stock without ages.</summary>
internal sealed record BiomassForecastSettings(
    BiomassScenario Scenario,
    BiomassBenchmarks Benchmarks,
    HistoryKind History
)
{
    public required int Replicates { get; init; }

    public required int Seed { get; init; }

    /// <summary>Whether replicates are run.</summary>
    public required bool IsRandom { get; init; }

    public required bool WithUnfished { get; init; }

    /// <summary>The fit's search takes the seed too, so that is never unused.</summary>
    public static BiomassForecastSettings Read(AnalysisContext context, BiomassScenario scenario)
    {
        Section analysis = context.Analysis;
        bool isDeterministic = analysis.Flag(ForecastKeys.Deterministic) == true;
        HistoryKind history = isDeterministic ? HistoryKind.Exact : HistorySource.ReadKind(context);
        var settings = new BiomassForecastSettings(scenario, new BiomassBenchmarks(scenario.Stock), history)
        {
            Replicates = analysis.Integer(AnalysisKeys.Replicates) ?? 1,
            Seed = analysis.Integer(AnalysisKeys.Seed) ?? 1,
            IsRandom = !isDeterministic && (scenario.IsRandom || history != HistoryKind.Exact),
            WithUnfished = analysis.Flag(ForecastKeys.Unfished) == true,
        };
        if (isDeterministic)
        {
            analysis.NoteUnused([AnalysisKeys.Replicates, ScenarioKeys.InitialCv], "with deterministic = true");
        }
        else if (!settings.IsRandom)
        {
            const string Reason =
                "since a fit by observation error has no chance in its future; "
                + "history = \"bootstrap\" or \"covariance\" adds the uncertainty of the fit";
            analysis.NoteUnused([AnalysisKeys.Replicates], Reason);
        }

        return settings;
    }
}
