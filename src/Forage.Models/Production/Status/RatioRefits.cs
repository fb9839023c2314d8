using Forage.Models.Numerics;
using MathNet.Numerics.Distributions;

namespace Forage.Models.Production;

/// <summary>Parameters and a path that a profile has reached.</summary>
/// <param name="Point">The unknowns of the <see cref="ShootingProblem"/>.</param>
/// <param name="State">The parameters and the biomass.</param>
/// <param name="Msy">The reference points.</param>
/// <param name="Misfit">
/// √(the rise in the sum of squares ÷ the critical rise). It is 0 at the fit and 1 at a limit of the interval, and it
/// grows in proportion to the distance from the fit where the curvature holds.
/// </param>
internal sealed record RatioRefit(double[] Point, ProductionState State, MsyPoint Msy, double Misfit);

/// <summary>
/// Refits a production model with B/Bmsy or F/Fmsy pulled towards a value, by one more residual. The pull need not be
/// rigid: whatever ratio the refit ends with, no other parameters with that ratio fit the data better nearby, so it is
/// a point of the ratio's profile. A robust fit keeps its final weights. One thread may use it at a time.
/// </summary>
internal sealed class RatioRefits
{
    public const double Confidence = 0.95;

    /// <summary>A step that misses the path by 1% counts as a residual of 1 of an average weight.</summary>
    private const double Stiffness = 100;

    /// <summary>
    /// The cost of the defects is known to first order, so it may be this share of the critical rise.
    /// </summary>
    private const double GreatestCostOfDefects = 0.02;

    /// <summary>
    /// The peak that is followed may fall short of another by this share at the cost of the critical rise.
    /// </summary>
    private const double ShortfallSlack = 0.02;

    /// <summary>One residual keeps that peak the highest, and one pulls the ratio.</summary>
    private const int FurtherResiduals = 2;

    private const double LeastGain = 1e-5;
    private const int MaxIterations = 60;
    private const int MaxRounds = 6;

    private readonly ProductionFit fit;
    private readonly MovingPeak peak;
    private readonly ShootingProblem problem;
    private readonly LeastSquares solver;
    private readonly CancellationToken cancellation;
    private readonly double[] biomass;

    /// <summary>least·t²/df, which is least·F(1, df)/df, since the variance is estimated.</summary>
    private readonly double criticalRise;
    private Pull pull;

    /// <param name="fit">A Schaefer or Gompertz fit with some free parameter.</param>
    /// <param name="predatorYear">
    /// The year, from 0, whose predators the reference points allow for; null for none.
    /// </param>
    /// <param name="cancellation">Stops a refit.</param>
    public RatioRefits(ProductionFit fit, int? predatorYear, CancellationToken cancellation)
    {
        this.fit = fit;
        this.cancellation = cancellation;
        peak = new MovingPeak(fit, predatorYear);
        biomass = new double[fit.Biomass.Length];
        CriticalT = StudentT.InvCDF(location: 0, scale: 1, fit.DegreesOfFreedom, (1 + Confidence) / 2);
        criticalRise = fit.SumOfSquares * CriticalT * CriticalT / fit.DegreesOfFreedom;

        var objective = new ProductionObjective(fit.Input);
        fit.Weights.CopyTo(objective.Weights, 0);
        problem = new ShootingProblem(fit.Input, objective)
        {
            Stiffness = Stiffness * Math.Sqrt(fit.Weights.Average()),
        };
        solver = new LeastSquares(
            problem.Unknowns,
            problem.ResidualCount + FurtherResiduals,
            FillResiduals,
            LeastSquaresSettings.Exploring,
            problem.Bounds
        );
    }

    /// <summary>Student's t for the confidence, with the fit's degrees of freedom.</summary>
    public double CriticalT { get; }

    public double LogRatio(StatusRatio ratio, RatioRefit refit) =>
        Math.Log(ratio.Of(fit.Input.Harvest, refit.State.Biomass, refit.Msy));

    public double LogRatio(StatusRatio ratio, ReadOnlySpan<double> point)
    {
        problem.MoveTo(point);
        return LogRatioAtLastPoint(ratio, peak.Highest(problem.Values));
    }

    /// <summary>What is known of a point whose path the model can run.</summary>
    public RatioRefit At(double[] point)
    {
        double sumOfSquares = problem.MoveTo(point);
        return Describe(point, sumOfSquares, peak.Highest(problem.Values));
    }

    /// <summary>
    /// Refits in which another peak of the yield is the highest. They start from the refits in which a peak at less
    /// biomass than their own, and one at more, come nearest to that.
    /// </summary>
    public RatioRefit[] OnOtherPeaks(IEnumerable<RatioRefit> refits, StatusRatio anyRatio)
    {
        var rivals = refits.SelectMany(
            refit => peak.Lesser(refit.State.Values).Where(rival => rival.Msy != refit.Msy),
            (refit, rival) => (Refit: refit, Rival: rival)
        );
        List<RatioRefit?> found = [];
        foreach (var side in rivals.GroupBy(pair => pair.Rival.Msy.Bmsy < pair.Refit.Msy.Bmsy).ToArray())
        {
            (RatioRefit start, YieldPeak rival) = side.MinBy(pair => pair.Rival.Shortfall);
            found.Add(Towards(start with { Msy = rival.Msy }, anyRatio, logTarget: 0, slack: double.PositiveInfinity));
        }

        return [.. found.OfType<RatioRefit>()];
    }

    /// <summary>Null if no path that the model can run was found.</summary>
    /// <param name="start">Where the refit starts, in whose valley it stays.</param>
    /// <param name="ratio">What is pulled.</param>
    /// <param name="logTarget">The logarithm that it is pulled towards.</param>
    /// <param name="slack">The miss in that logarithm which costs as much as the critical rise.</param>
    public RatioRefit? Towards(RatioRefit start, StatusRatio ratio, double logTarget, double slack)
    {
        double shareOfK = start.Msy.Bmsy / start.State.Values[ProductionDynamics.K];
        pull = new Pull(ratio, logTarget, Strength: Math.Sqrt(criticalRise) / slack, shareOfK);
        problem.ClearShifts();
        double[] point = [.. start.Point];
        for (int round = 0; round < MaxRounds; round++)
        {
            var rule = new SmallGainRule(LeastGain, MaxIterations);
            LeastSquaresStatus status = solver.Minimise(point, rule, cancellation).Status;
            if (status == LeastSquaresStatus.NotFinite)
            {
                return null;
            }

            double sumOfSquares = problem.MoveTo(point);
            double costOfDefects = problem.CostOfDefects;
            if (Math.Abs(costOfDefects) < GreatestCostOfDefects * criticalRise)
            {
                YieldPeak followed = peak.Nearest(problem.Values, shareOfK);
                double costOfShortfall = Math.Pow(ShortfallResidual(followed), 2);
                return Describe(point, sumOfSquares + costOfDefects + costOfShortfall, followed.Msy);
            }

            problem.ShiftByDefects();
        }

        return null;
    }

    private RatioRefit Describe(double[] point, double sumOfSquares, MsyPoint msy)
    {
        problem.FillBiomass(biomass);
        var state = new ProductionState([.. problem.Values], [.. biomass]);
        double rise = Math.Max(0, sumOfSquares - fit.SumOfSquares);
        return new RatioRefit(point, state, msy, Math.Sqrt(rise / criticalRise));
    }

    private double LogRatioAtLastPoint(StatusRatio ratio, MsyPoint msy)
    {
        problem.FillBiomass(biomass);
        return Math.Log(ratio.Of(fit.Input.Harvest, biomass, msy));
    }

    private double ShortfallResidual(YieldPeak followed) =>
        Math.Sqrt(criticalRise) * followed.Shortfall / ShortfallSlack;

    private void FillResiduals(ReadOnlySpan<double> point, Span<double> residuals)
    {
        problem.FillResiduals(point, residuals);
        YieldPeak followed = peak.Nearest(problem.Values, pull.PeakShareOfK);
        residuals[^2] = ShortfallResidual(followed);
        residuals[^1] = pull.Strength * (LogRatioAtLastPoint(pull.Ratio, followed.Msy) - pull.LogTarget);
    }

    private readonly record struct Pull(StatusRatio Ratio, double LogTarget, double Strength, double PeakShareOfK);
}
