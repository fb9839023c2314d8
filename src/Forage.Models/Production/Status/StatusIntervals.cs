namespace Forage.Models.Production;

/// <summary>
/// The intervals of B/Bmsy and F/Fmsy in a Schaefer or Gompertz fit. See "Stock status" in docs/biomass.md. One thread
/// may use it at a time.
/// </summary>
internal sealed class StatusIntervals
{
    /// <summary>
    /// An interval this narrow on the log scale is that of exact data, whose profile is only rounding.
    /// </summary>
    private const double NegligibleHalfWidth = 1e-4;

    /// <summary>
    /// A limit from a profile is sought again if a refit lies beyond it by this share of the half-width.
    /// </summary>
    private const double ProfileTolerance = 0.02;

    private const int FurtherPasses = 2;

    private readonly ProductionFit fit;
    private readonly RatioRefits refits;

    /// <summary>Null to choose for each interval.</summary>
    private readonly IntervalMethod? method;

    /// <summary>The fit, and then every refit that is known to fit the data well enough.</summary>
    private readonly List<RatioRefit> plausible;

    /// <param name="fit">A fit with some free parameter.</param>
    /// <param name="predatorYear">
    /// The year, from 0, whose predators the reference points allow for; null for none.
    /// </param>
    /// <param name="method">Null for the curvature where the profile bears it out, and otherwise the profile.</param>
    /// <param name="earlier">
    /// The intervals of the same fit against other reference points, whose refits are used.
    /// </param>
    /// <param name="cancellation">Stops the refits.</param>
    public StatusIntervals(
        ProductionFit fit,
        int? predatorYear,
        IntervalMethod? method,
        StatusIntervals? earlier,
        CancellationToken cancellation
    )
    {
        this.fit = fit;
        this.method = method;
        refits = new RatioRefits(fit, predatorYear, cancellation);
        IEnumerable<double[]> points = earlier?.plausible.Select(refit => refit.Point)
            ?? fit.Searches.Where(descent => descent.Settled).Select(descent => descent.Point);
        plausible = [refits.At(fit.Best.Point), .. points.Select(refits.At).Where(refit => refit.Misfit <= 1)];
    }

    /// <summary>
    /// The interval of each ratio. It is sought again if the refits for later ratios, or those on another peak of the
    /// yield, reach beyond it.
    /// </summary>
    /// <param name="estimates">The value of each ratio in the fit. One that is 0 or missing has no interval.</param>
    public Dictionary<StatusRatio, StatusInterval> Of(IReadOnlyDictionary<StatusRatio, double> estimates)
    {
        StatusRatio[] known =
        [
            .. estimates
                .Keys.Where(ratio => estimates[ratio] > 0)
                .OrderBy(ratio => ratio.Kind)
                .ThenByDescending(ratio => ratio.T),
        ];

        // One step ahead the biomass and F are given, so all years share the error of the reference point.
        StatusRatio[] sought = fit.Input.IsOneStepAhead ? [.. known.DistinctBy(ratio => ratio.Kind)] : known;
        Dictionary<StatusRatio, StatusInterval> intervals = sought.ToDictionary(
            ratio => ratio,
            ratio => Of(ratio, estimates[ratio])
        );
        bool isProfiled = method != IntervalMethod.Curvature && sought.Length > 0;
        for (int pass = 0; isProfiled && pass < FurtherPasses; pass++)
        {
            plausible.AddRange(refits.OnOtherPeaks(plausible, sought[0]).Where(refit => refit.Misfit <= 1));
            foreach (StatusRatio ratio in sought.Where(ratio => IsTooNarrow(ratio, intervals[ratio])))
            {
                intervals[ratio] = Of(ratio, estimates[ratio]);
            }
        }

        foreach (StatusRatio ratio in known.Except(sought))
        {
            StatusRatio last = Array.Find(sought, other => other.Kind == ratio.Kind);
            intervals[ratio] = intervals[last].Times(estimates[ratio] / estimates[last]);
        }

        return intervals;
    }

    /// <summary>Whether a refit that fits well enough lies clearly beyond a closed end of an interval.</summary>
    private bool IsTooNarrow(StatusRatio ratio, StatusInterval interval)
    {
        double lower = Math.Log(interval.Least);
        double upper = Math.Log(interval.Greatest);
        double halfWidth = (upper - lower) / 2;
        if (!(halfWidth >= NegligibleHalfWidth))
        {
            return false;
        }

        double share = interval.Method == IntervalMethod.Curvature ? ProfileWalk.CurvatureTolerance : ProfileTolerance;
        double margin = share * halfWidth;
        bool LiesBeyond(double logRatio) =>
            (logRatio < lower - margin && !interval.IsOpenBelow)
            || (logRatio > upper + margin && !interval.IsOpenAbove);

        return plausible.Select(refit => refits.LogRatio(ratio, refit)).Where(double.IsFinite).Any(LiesBeyond);
    }

    private StatusInterval Of(StatusRatio ratio, double estimate)
    {
        if (!CanMove(ratio))
        {
            return StatusInterval.None;
        }

        double standardError = fit.StandardErrorWithPath(point => refits.LogRatio(ratio, point));
        double halfWidth = refits.CriticalT * standardError;
        double factor = Math.Exp(halfWidth);
        var byCurvature = new StatusInterval(
            IntervalMethod.Curvature,
            estimate / factor,
            estimate * factor,
            standardError
        );
        if (method == IntervalMethod.Curvature || halfWidth < NegligibleHalfWidth)
        {
            return double.IsFinite(factor) ? byCurvature : StatusInterval.None;
        }

        var down = new ProfileWalk(refits, ratio, direction: -1, halfWidth, plausible);
        var up = new ProfileWalk(refits, ratio, direction: 1, halfWidth, plausible);
        bool curvatureStands = method is null && down.ConfirmsCurvature() && up.ConfirmsCurvature();
        StatusInterval interval = curvatureStands
            ? byCurvature
            : ByProfile(down.FindEnd(), up.FindEnd(), standardError);
        plausible.AddRange(down.Furthest, up.Furthest);
        return interval;
    }

    /// <summary>Whether the ratio depends on any unknown. One step ahead, B/Bmsy does not if K is fixed.</summary>
    private bool CanMove(StatusRatio ratio)
    {
        const double Nudge = 1e-3;
        const double Rounding = 1e-9;
        double logEstimate = refits.LogRatio(ratio, plausible[0]);
        for (int unknown = 0; unknown < fit.Best.Point.Length; unknown++)
        {
            double[] point = [.. fit.Best.Point];
            point[unknown] += Nudge;
            if (Math.Abs(refits.LogRatio(ratio, point) - logEstimate) > Rounding)
            {
                return true;
            }
        }

        return false;
    }

    private StatusInterval ByProfile(ProfileEnd lower, ProfileEnd upper, double standardError)
    {
        bool IsAtBound(ProductionParameter parameter, int j) =>
            parameter.IsAtBound(lower.Refit.State.Values[j]) || parameter.IsAtBound(upper.Refit.State.Values[j]);

        return new StatusInterval(IntervalMethod.Profile, lower.Ratio, upper.Ratio, standardError)
        {
            IsOpenBelow = lower.IsOpen,
            IsOpenAbove = upper.IsOpen,
            AtBounds = [.. fit.Dynamics.Parameters.Where(IsAtBound).Select(parameter => parameter.Name)],
        };
    }
}
