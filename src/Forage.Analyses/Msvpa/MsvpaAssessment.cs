using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Msvpa;

/// <summary>An MSVPA, ready to run.</summary>
/// <param name="VpaStocks">Its stocks, which take the place of those in the system.</param>
/// <param name="System">Its seasons, biomass predators and other prey, and the settings of its loop.</param>
/// <param name="Reader">Reads the quantities of a scenario.</param>
internal sealed record MsvpaAssessment(IReadOnlyList<VpaStock> VpaStocks, MsvpaInput System, QuantityReader Reader)
    : VpaAssessment(VpaStocks),
        IProfiledAssessment
{
    /// <summary>
    /// Multiplies the feeding inputs of the system, in any years, by the factors that a bootstrap drew for this run.
    /// </summary>
    public Func<MsvpaInput, MsvpaInput> WithFeedingErrors { get; private init; } = system => system;

    /// <summary>Reads the feeding of the new size classes that a scenario gives a biomass predator.</summary>
    public HabitsReader? ReadHabits { get; init; }

    /// <summary>The coupled stocks as the project gives them.</summary>
    public IReadOnlyList<BoundCoupledStock> Coupled { get; init; } = [];

    public IReadOnlyList<string> CoupledStocks => [.. Coupled.Select(stock => stock.Name)];

    public override bool StocksInteract => true;

    public override IEnumerable<string> KeysWithoutProjection =>
        base.KeysWithoutProjection.Union(System.IcesParts).Union(ExtraLosses);

    private IEnumerable<string> ExtraLosses =>
        Coupled.Where(stock => stock.Bound.HasExtraLoss).Select(stock => $"extra_loss for the coupled {stock.Name}");

    public override AssessmentResult Run(RunControl control)
    {
        MsvpaInput input = System with
        {
            Stocks = [.. VpaStocks.Select(stock => stock.Stock)],
            Threads = control.Threads,
        };
        PassProgress? progress = control.Progress is null ? null : new PassProgress(control.Progress);
        MsvpaResult result = MsvpaModel.Run(input, progress, control.Cancellation);
        IEnumerable<StockEstimate> alone = VpaStocks.Zip(result.SingleSpecies, (stock, onM1) =>
            OnWholeM(stock, control.Cancellation) ?? onM1
        );
        return new MsvpaHistory(WithMeasures(result.Stocks), WithMeasures(alone), result);
    }

    public override ProjectionRules BindProjection(ScenarioReader scenario, Outlook conditions)
    {
        MsvpaInput future = new ConditionsScenario(scenario, System, conditions, Reader).Bind(ReadHabits);
        WarnOfHeldPredators(scenario.Analysis);
        bool plusGroupGrows = scenario.Analysis.Flag(DailyScenarioKeys.PlusGroupGrows) == true;
        return new DailyProjectionRules(future, plusGroupGrows);
    }

    public override Func<AssessmentResult, IResampler> BindResampling(Section analysis, FeedingUncertainty feeding)
    {
        if (Coupled.Count == 0)
        {
            RequireSomethingToDraw(analysis, feeding);
        }

        WarnOfUnusedCvs(analysis.ChildOrEmpty(FeedingCvKeys.Cv));
        return basis => new FeedingResampler(this, basis, feeding);
    }

    string? IProfiledAssessment.WhyNoObjective(string? stock) => Coupled.Count > 0 ? null : WhyNoObjective(stock);

    /// <summary>The indices of the coupled stocks count beside those of the VPAs.</summary>
    FitObjective IProfiledAssessment.ObjectiveOf(AssessmentResult run, string? stock)
    {
        FitObjective total = ObjectiveOf(run, stock);
        foreach (FitObjective coupled in run.CoupledFits.Select(fit => fit.Objective()))
        {
            total = total with
            {
                Parts = [.. total.Parts, .. coupled.Parts],
                DegreesOfFreedom = total.DegreesOfFreedom + coupled.DegreesOfFreedom,
                TotalWeight = total.TotalWeight + coupled.TotalWeight,
            };
        }

        return total;
    }

    /// <summary>The single-species VPA of a prey on its whole M; null if it has none.</summary>
    private static StockEstimate? OnWholeM(VpaStock prey, CancellationToken cancellation)
    {
        if (prey.WholeM is not { } wholeM)
        {
            return null;
        }

        Stock stock = prey.Stock;
        Stock alone = stock with
        {
            M1 = wholeM.Slice(stock.Years, stock.Ages),
            Vpa = stock.Vpa with { StartingM2 = null },
        };
        return VpaModel.Run(alone, cancellation);
    }

    private void WarnOfHeldPredators(Section analysis)
    {
        foreach (BoundCoupledStock stock in Coupled.Where(stock => stock.Bound.OwnPredators.Length > 0))
        {
            string message =
                $"the projection of {stock.Name} holds the predators of its own production model, "
                + $"{Prose.Some(stock.Bound.OwnPredators)}, at their last known abundance";
            analysis.TableWarning(ProblemCode.Assumed, message);
        }
    }

    private void WarnOfUnusedCvs(Section cv)
    {
        void WarnIfGiven(NumberKey key, string message)
        {
            if (cv.Number(key) > 0)
            {
                cv.Warning(ProblemCode.UnusedKey, key, message);
            }
        }

        if (System.BiomassPredators.Count == 0)
        {
            WarnIfGiven(FeedingCvKeys.PredatorBiomass, "is not used: this analysis has no biomass predator");
        }

        if (System.OtherPrey.Count == 0)
        {
            WarnIfGiven(FeedingCvKeys.OtherPreyBiomass, "is not used: this analysis has no other prey");
        }

        const string NotIfCoupled = "is not used for a coupled stock, whose biomass is refitted to drawn indices";
        if (System.BiomassPredators.Any(predator => CoupledStocks.Contains(predator.Name)))
        {
            WarnIfGiven(FeedingCvKeys.PredatorBiomass, NotIfCoupled);
        }

        if (System.OtherPrey.Any(prey => CoupledStocks.Contains(prey.Name)))
        {
            WarnIfGiven(FeedingCvKeys.OtherPreyBiomass, NotIfCoupled);
        }

        if (System.Habits.Any(habits => habits.Stomachs is not null))
        {
            const string NotWithStomachs = "is not used for a predator whose suitabilities come from stomachs";
            WarnIfGiven(FeedingCvKeys.Overlap, NotWithStomachs);
            WarnIfGiven(FeedingCvKeys.SizePreference, NotWithStomachs);
        }
    }

    /// <summary>Draws the feeding inputs as well as the residuals of the indices.</summary>
    private sealed class FeedingResampler(
        MsvpaAssessment assessment,
        AssessmentResult basis,
        FeedingUncertainty feeding
    ) : ResidualResampler(assessment, basis)
    {
        private readonly MsvpaAssessment original = assessment;
        private readonly IReadOnlyList<ICoupledFit> coupledFits = basis.CoupledFits;

        public override IAssessment Draw(RandomStream random)
        {
            Stock[] stocks = DrawStocks(random);
            CoupledStock[] coupled =
            [
                .. original.System.CoupledStocks.Zip(coupledFits, (stock, fit) =>
                    stock with
                    {
                        Model = fit.Resample(random),
                    }
                ),
            ];
            RandomStream ofFeeding = random.Copy();

            // The same random numbers give the same factors, for the history and for any future.
            MsvpaInput WithErrors(MsvpaInput input) => feeding.Draw(input, ofFeeding.Copy());

            MsvpaInput system = WithErrors(original.System with { Stocks = stocks, CoupledStocks = coupled });
            MsvpaAssessment drawn = original with { System = system, WithFeedingErrors = WithErrors };
            return drawn.WithStocks(system.Stocks);
        }
    }

    private sealed class PassProgress(Action<string> show) : IProgress<(int Pass, double Change)>
    {
        public void Report((int Pass, double Change) value) =>
            show($"pass {value.Pass}, M2 moves by {Prose.Number(value.Change, 2)}");
    }
}
