using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Projects every option as a forecast would. A variant is one replicate of all the options, which thus share its
/// history and its good and bad years.
/// </summary>
internal sealed class OptionsRun
{
    private readonly Settings settings;
    private readonly OptionSet set;
    private readonly Histories histories;

    /// <summary>Each option's projection from the estimate.</summary>
    private readonly Forecaster[] forecasters;
    private readonly OptionsLayout layout;

    /// <summary>Null if the history is exact.</summary>
    private readonly HistorySpread? historySpread;

    private OptionsRun(Settings settings, OptionSet set, AssessmentResult basis, Histories histories)
    {
        this.settings = settings;
        this.set = set;
        this.histories = histories;
        forecasters = [.. set.Options.Select(set.Forecasters(scenario => scenario.Build(basis)))];
        layout = new OptionsLayout(set.Options, Baseline.Projection);
        historySpread = histories.IsExact ? null : new HistorySpread(set.Baseline, basis, firstPosition: layout.Width);
    }

    private Forecaster Baseline => forecasters[0];

    private bool IsRandom =>
        !settings.IsDeterministic && (!histories.IsExact || forecasters.Any(forecaster => forecaster.IsRandom));

    /// <summary>Null if there are errors.</summary>
    public static ModelRun? Bind(AnalysisContext context, NamedKey scenariosKey)
    {
        Section analysis = context.Analysis;
        var settings = new Settings(
            Replicates: analysis.Integer(AnalysisKeys.Replicates) ?? 1,
            Seed: analysis.Integer(AnalysisKeys.Seed) ?? 1,
            IsDeterministic: analysis.Flag(ForecastKeys.Deterministic) == true
        );
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        OptionSet? set = OptionSet.Bind(context, assessment, scenariosKey);
        if (set is null)
        {
            return null;
        }

        HistorySource source = HistorySource.Bind(context, assessment, settings.IsDeterministic);
        new UnusedScenarioKeys(context, set.Baseline.Years).NoteOfForecast();
        Outcome Project(AssessmentResult basis, RunControl control)
        {
            Histories histories = source.Start(basis, settings.Replicates, settings.Seed, control);
            return new OptionsRun(settings, set, basis, histories).Run(control);
        }

        return control => assessment.Extend(control, basis => Project(basis, control));
    }

    private Outcome Run(RunControl control)
    {
        CentralOption[] central = RunCentral(control);

        // Without anything random, the central runs stand as the only replicate.
        int width = layout.Width + (historySpread?.Width ?? 0);
        VariantPlan plan = IsRandom
            ? VariantPlan.Replicates(settings.Replicates, width, k => Replicate(k, control.Cancellation))
            : VariantPlan.Replicates(1, width, _ => layout.OutcomeOf([.. central.Select(option => option.Trajectory)]));
        using VariantResults results = plan.Run(control);

        OptionSpread[] spreads = [.. central.Select((run, option) => new OptionSpread(option, run, layout, results))];
        var outcome = new Outcome(Tables(spreads), Verdict(central[0].Trajectory), Warnings(spreads))
        {
            Checks =
            [
                OptionChecks.Solved(spreads),
                .. OptionChecks.SameStart(spreads, set.AdviceYear),
                .. RecruitJumpCheck.Of(Baseline, central[0].Trajectory),
                .. CoupledCollapse.Checks(spreads.SelectMany(spread => spread.Collapses())),
            ],
        };
        if (historySpread is not null)
        {
            outcome = outcome with
            {
                Tables = [.. outcome.Tables, historySpread.Intervals(results)],
                Checks = [.. outcome.Checks, .. historySpread.Checks(results, histories.Kind)],
            };
        }

        outcome = histories.Describe(outcome, Baseline, IsRandom);
        return IsRandom ? outcome.With(results, "are left out of every option") : outcome;
    }

    private CentralOption[] RunCentral(RunControl control)
    {
        var central = new CentralOption[forecasters.Length];
        Threads.ForEach(
            Enumerable.Range(0, central.Length),
            control.Threads,
            option =>
                central[option] = CentralOption.Of(set.Options[option], forecasters[option], control.Cancellation),
            control.Cancellation
        );
        return central;
    }

    private VariantOutcome Replicate(int k, CancellationToken cancellation)
    {
        ReplicateHistory history = histories.Of(k);
        if (!history.Convergence.Converged)
        {
            return new VariantOutcome(Values: [], history.Convergence);
        }

        Func<Option, Forecaster> fromHistory = set.Forecasters(scenario => scenario.Build(history));
        Trajectory Project(int option)
        {
            Forecaster forecaster = histories.IsExact ? forecasters[option] : fromHistory(set.Options[option]);
            return forecaster.Run(forecaster.Projection, history.Future(), cancellation);
        }

        // A history that even the baseline refuses fails as a whole. Any other refusal costs only its own option.
        var runs = new Trajectory[forecasters.Length];
        for (int option = 0; option < runs.Length; option++)
        {
            try
            {
                runs[option] = Project(option);
            }
            catch (ModelInputException refusal) when (option > 0)
            {
                string reasons = string.Join("; ", refusal.Findings);
                var failure = new Convergence(converged: false, iterations: 0, change: double.NaN, reasons);
                runs[option] = new Trajectory(Years: [], failure);
            }
        }

        VariantOutcome outcome = layout.OutcomeOf(runs);
        return outcome with { Values = [.. outcome.Values, .. historySpread?.ValuesOf(history, runs[0]) ?? []] };
    }

    private List<ResultTable> Tables(OptionSpread[] spreads)
    {
        List<ResultTable> tables =
        [
            OptionsTable.Of(spreads, set.AdviceYear),
            OptionProjectionTable.Of(spreads),
            OptionEffectsTable.Of(spreads),
            OptionStocksTable.Of(Baseline),
        ];
        ResultTable predation = OptionPredationTable.Of(spreads);
        if (predation.Rows.Any())
        {
            tables.Add(predation);
        }

        tables.AddRange(CoupledOptionsTable.IfAny(spreads, set.AdviceYear));
        tables.AddRange(OptionBiologyTable.IfAny(set.Options, forecasters));
        return [.. tables, StocksTable.Of(Baseline.Basis.Stocks), .. Baseline.HistoryTables(IsRandom)];
    }

    /// <summary>Why the baseline failed, or else how the historical run ended.</summary>
    private Convergence Verdict(Trajectory baseline)
    {
        if (!baseline.Convergence.Converged)
        {
            return baseline.Convergence;
        }

        Convergence history = Baseline.Basis.Convergence;
        string projected = $"projected {Baseline.Projection.Years} under {Prose.Count(forecasters.Length, "option")}";
        return new Convergence(converged: true, history.Iterations, history.Change, $"{history.Message}; {projected}");
    }

    private List<Finding> Warnings(OptionSpread[] spreads)
    {
        List<Finding> warnings = [.. forecasters.SelectMany(forecaster => forecaster.HistoryWarnings()).Distinct()];
        foreach (OptionSpread spread in spreads)
        {
            string HowOften(int count)
            {
                string runs = IsRandom ? $"in {count} of {Prose.Count(spread.Solved, "replicate")}" : "in some years";
                return $"under the option \"{spread.Name}\", {runs}";
            }

            warnings.AddRange(Shortfalls.Warnings(Baseline.Projection, spread.ShortfallCounts, HowOften));
        }

        return warnings;
    }

    private sealed record Settings(int Replicates, int Seed, bool IsDeterministic);
}
