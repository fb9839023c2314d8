using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The forecast of a stock without ages. As <see cref="ForecastRun"/> does, it projects a scenario once from the
/// estimate without chance, and in replicates that each have their own future and, unless it is exact, their own
/// history.
/// </summary>
internal sealed class BiomassForecastRun
{
    public static readonly CheckKind StockLost = new(
        "stock-lost",
        Value: "The share of a forecast's replicates in which a stock without ages dies out, under the worst of any "
            + "options. A coupled stock counts as lost below 1% of its highest fitted biomass.",
        Threshold: "It warns above 0.05, the share at which the lowest percentile of biomass is that of a lost stock.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "harvest",
    };

    public static readonly CheckKind CovarianceDraws = new(
        "covariance-draws",
        Value: "The share of the draws from a production model's covariance that cannot have borne the known harvest, "
            + "or whose sum of squares lies outside the 99.9% confidence region.",
        Threshold: "It warns above 0.1, and fails above 0.5.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "harvest",
    };

    public const double GreatestShareLost = 0.05;

    private const double DoubtfulShareUnfit = 0.1;
    private const double IncredibleShareUnfit = 0.5;

    private readonly BiomassForecastSettings settings;
    private readonly BiomassScenario scenario;
    private readonly BiomassHistories histories;
    private readonly BiomassReplicate central;
    private readonly BiomassSpread spread;

    private BiomassForecastRun(
        BiomassForecastSettings settings,
        IBiomassHistory estimate,
        CancellationToken cancellation
    )
    {
        this.settings = settings;
        scenario = settings.Scenario;
        if (settings.History == HistoryKind.Covariance && !estimate.HasCovariance)
        {
            const string Message =
                "history is \"covariance\", but the fit has none, since no parameter is free or the data cannot tell "
                + "the parameters apart; choose \"bootstrap\", or fix the weak parameters with bounds";
            throw new ModelInputException(Finding.Error(Species, StockLost.Setting, Message));
        }

        histories = new BiomassHistories(settings.History, estimate, settings.Replicates, settings.Seed, cancellation);
        central = Project(estimate, estimate, future: () => null);
        spread = new BiomassSpread(scenario, settings.Benchmarks, central, settings.History);
    }

    private string Species => scenario.Stock.Species;

    /// <summary>Null if there are errors.</summary>
    public static ModelRun? Bind(BiomassModel basis, AnalysisContext context)
    {
        if (basis is not IProjectableBiomassModel model)
        {
            return basis.RefuseExtension(context);
        }

        IProjectableBiomass? stock = model.BindProjectable(context);
        BiomassScenario? scenario = stock is null ? null : BiomassScenario.Bind(context.Analysis, stock);
        if (scenario is null)
        {
            return null;
        }

        BiomassForecastSettings settings = BiomassForecastSettings.Read(context, scenario);
        Outcome Forecast(Outcome fit, IBiomassHistory estimate, RunControl control) =>
            new BiomassForecastRun(settings, estimate, control.Cancellation).Run(fit, control);

        return control => scenario.Stock.Extend(control, (fit, estimate) => Forecast(fit, estimate, control));
    }

    /// <summary>
    /// The fit's own tables stay as they are, but for its summary, which makes way for the central run's.
    /// </summary>
    private static ResultTable AsHistorical(ResultTable table)
    {
        TableSchema historical = HistoricalTables.Summary;
        return table.Is(SummaryTable.Schema)
            ? table with
            {
                Schema = table.Schema.Renamed(historical.Name, historical.Description),
            }
            : table;
    }

    private Outcome Run(Outcome fit, RunControl control)
    {
        // Without anything random, the central run stands as the only replicate.
        var centralOutcome = new VariantOutcome(spread.ValuesOf(central), fit.Convergence);
        VariantPlan plan = settings.IsRandom
            ? VariantPlan.Replicates(settings.Replicates, spread.Width, Replicate)
            : VariantPlan.Replicates(1, spread.Width, _ => centralOutcome);
        using VariantResults results = plan.Run(control);

        Convergence ending = fit.Convergence;
        string message = $"{ending.Message}; projected {scenario.Years}; {settings.History.Clause()}";
        Outcome outcome = fit with
        {
            Tables = [.. spread.Tables(results), .. CentralTables(), Sources(), .. fit.Tables.Select(AsHistorical)],
            Convergence = new Convergence(converged: true, ending.Iterations, ending.Change, message),
            Warnings = [.. fit.Warnings, .. Warnings(results)],
            Checks = [.. fit.Checks, CheckLosses(results), .. CheckHistories(results)],
        };
        return settings.IsRandom ? outcome.With(results, "are left out of the percentiles and probabilities") : outcome;
    }

    private VariantOutcome Replicate(int k)
    {
        IBiomassHistory drawn = histories.Draw(k);
        if (!drawn.Convergence.Converged)
        {
            return new VariantOutcome(Values: [], drawn.Convergence);
        }

        BiomassReplicate replicate = Project(drawn, histories.Centred(drawn), () => histories.Future(k));
        return new VariantOutcome(spread.ValuesOf(replicate), drawn.Convergence);
    }

    /// <summary>The fished and the unfished run have one history, and meet the same good and bad years.</summary>
    private BiomassReplicate Project(IBiomassHistory drawn, IBiomassHistory history, Func<RandomStream?> future)
    {
        var forecaster = new BiomassForecaster(scenario, history);
        BiomassYear[] fished = forecaster.Run(future(), isFished: true);
        BiomassYear[] unfished = settings.WithUnfished ? forecaster.Run(future(), isFished: false) : [];
        return new BiomassReplicate(drawn, history, fished, unfished);
    }

    private IEnumerable<ResultTable> CentralTables()
    {
        yield return scenario.Stock.SummaryOf(scenario.Years, central.Fished);

        BiomassQuantity[] repeated = [BiomassQuantity.Biomass, BiomassQuantity.MeanF];
        List<Cell[]> hindcast = [];
        foreach (BiomassQuantity quantity in repeated)
        {
            foreach (int year in scenario.Years.Overlap(scenario.Stock.Years))
            {
                double historical = quantity.Historical!(central.History, year);
                double projected = quantity.Projected(central.Fished[year - scenario.Years.First], central.History);
                hindcast.Add([
                    Species,
                    year,
                    quantity.Name,
                    historical,
                    projected,
                    100 * ((projected / historical) - 1),
                ]);
            }
        }

        if (hindcast.Count > 0)
        {
            yield return HindcastTable.Schema.WithRows(hindcast);
        }
    }

    private ResultTable Sources()
    {
        string Treatment(bool varies, string otherwise) =>
            settings.IsRandom && varies ? UncertaintySourcesTable.Random : otherwise;

        // A biomass that the fit is given is the same in every history.
        bool isBiomassGiven = scenario.Stock.HasProcessError;
        string ofBiomass = isBiomassGiven ? UncertaintySourcesTable.Exact : settings.History.Word();
        Cell[][] rows =
        [
            [UncertaintySourcesTable.History, settings.History.Word()],
            [UncertaintySourcesTable.StartingNumbers, Treatment(scenario.InitialCv > 0, ofBiomass)],
            [
                UncertaintySourcesTable.ProcessError,
                Treatment(scenario.Stock.HasProcessError, UncertaintySourcesTable.Exact),
            ],
        ];
        return UncertaintySourcesTable.Schema.WithRows(rows);
    }

    private string HowOften(double share, VariantResults results)
    {
        int solved = results.Solved.Length;
        return settings.IsRandom
            ? $"in {(int)Math.Round(share * solved)} of {Prose.Count(solved, "replicate")}"
            : "in this projection";
    }

    private List<Finding> Warnings(VariantResults results)
    {
        List<Finding> warnings = [.. new BiomassForecaster(scenario, central.History).Warnings()];
        double fellShort = spread.ShareThatFellShort(results);
        if (fellShort > 0)
        {
            string message =
                $"{HowOften(fellShort, results)} its removals needed more than max_f or more than there was, "
                + "so less was taken";
            warnings.Add(Finding.Warning(Species, StockLost.Setting, message));
        }

        if (scenario.InitialCv > 0 && !histories.IsExact && !scenario.Stock.HasProcessError)
        {
            const string CountedTwice =
                "each replicate has a history of its own and also a given spread of its starting biomass, so that "
                + "uncertainty is counted twice; keep the spread only for errors that the history leaves out";
            warnings.Add(Finding.Warning("", AnalysisKeys.Analyses, CountedTwice));
        }

        return warnings;
    }

    private IEnumerable<Check> CheckHistories(VariantResults results) =>
        settings.History == HistoryKind.Covariance && settings.IsRandom
            ? [CheckDraws(results), .. MedianShift.CheckCovariance(Species, spread.Shifts(results))]
            : MedianShift.CheckBootstrap(Species, spread.Shifts(results));

    private Check CheckDraws(VariantResults results)
    {
        int solved = results.Solved.Length;
        int leftOut = settings.Replicates - solved;
        int ruledOut = solved == 0 ? 0 : (int)Math.Round(spread.ShareRuledOut(results) * solved);
        double share = (double)(leftOut + ruledOut) / settings.Replicates;
        string seen =
            $"Of {Prose.Count(settings.Replicates, "draw")}, {leftOut} cannot have borne the known harvest and are "
            + $"left out, and {ruledOut} of the rest fit the data far worse than the covariance implies.";
        if (share <= DoubtfulShareUnfit)
        {
            return CovarianceDraws.Pass(Species, share, seen);
        }

        string message =
            $"{seen} So the covariance describes this fit poorly, and the bands and risks are not to be trusted. "
            + "Use history = \"bootstrap\".";
        return share > IncredibleShareUnfit
            ? CovarianceDraws.Fail(Species, share, message)
            : CovarianceDraws.Warn(Species, share, message);
    }

    private Check CheckLosses(VariantResults results)
    {
        double share = spread.ShareLost(results);
        if (!(share > 0))
        {
            return StockLost.Pass(Species, share, "The stock lasts to the end of every projection.");
        }

        string seen = $"The stock dies out {HowOften(share, results)}";
        if (share <= GreatestShareLost)
        {
            return StockLost.Pass(Species, share, $"{seen}.");
        }

        string message = $"{seen}, and then stays at 0. A production model says little of a stock that small.";
        if (settings.IsRandom && scenario.Stock.HasProcessError)
        {
            message +=
                $" Its process error is {Prose.Number(central.History.ProcessSd, 3)} t a year however small the stock "
                + "is, which may overstate the risk; unfished = true shows how much of it is not the fishery's.";
        }

        return StockLost.Warn(Species, share, message);
    }
}
