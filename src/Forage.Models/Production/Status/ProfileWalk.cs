namespace Forage.Models.Production;

/// <summary>One end of the profile interval of a ratio.</summary>
/// <param name="Ratio">
/// The limit. If the end is open, it is the furthest value that was found to fit well enough.
/// </param>
/// <param name="IsOpen">Whether the sum of squares never rose far enough to give a limit.</param>
/// <param name="Refit">The refit that is nearest to it.</param>
internal sealed record ProfileEnd(double Ratio, bool IsOpen, RatioRefit Refit);

/// <summary>
/// Follows the profile of a ratio in one direction from the fit, until the sum of squares has risen by the critical
/// amount. Distances are those of the ratio's logarithm from its estimate.
/// </summary>
internal sealed class ProfileWalk
{
    /// <summary>The curvature stands if the misfit at its limit is within this of 1.</summary>
    public const double CurvatureTolerance = 0.2;

    /// <summary>An end is open if the ratio can lie this many times beyond both its estimate and 1.</summary>
    private const double OpenFactor = 100;

    /// <summary>A limit has been found when the misfit is within this of 1.</summary>
    private const double MisfitTolerance = 0.005;

    /// <summary>A longer stride might leave the valley.</summary>
    private const double LongestStride = 1;

    /// <summary>The distance that is expected of a limit where the curvature gives none, or a greater one.</summary>
    private const double UsualDistance = 0.25;

    /// <summary>
    /// The pull on the ratio is so firm that it misses by about this share, squared, of that distance.
    /// </summary>
    private const double SlackShare = 0.1;

    /// <summary>A ratio that follows less than this share of a stride has met the end of its range.</summary>
    private const double StalledShare = 0.02;

    /// <summary>Two trials closer than this share of the expected distance are at the same place.</summary>
    private const double SamePlaceShare = 0.005;

    /// <summary>A trial between two others keeps at least this share of their gap from each.</summary>
    private const double LeastShareOfGap = 0.1;

    private const int MaxTrials = 60;

    private readonly RatioRefits refits;
    private readonly StatusRatio ratio;
    private readonly int direction;
    private readonly double logEstimate;
    private readonly double halfWidth;
    private readonly double expectedDistance;
    private readonly double openDistance;

    /// <summary>The distance of the furthest refit that was already known to fit well enough.</summary>
    private readonly double knownDistance;

    // The furthest trial inside the interval, the one before it, the nearest beyond the interval, and the last.
    private Trial inside;
    private Trial previousInside;
    private Trial? outside;
    private Trial? last;

    /// <param name="refits">Makes the refits.</param>
    /// <param name="ratio">What is profiled.</param>
    /// <param name="direction">1 for the upper end, and −1 for the lower.</param>
    /// <param name="halfWidth">The distance of the limit by the curvature; NaN if it gives none.</param>
    /// <param name="plausible">Refits that fit well enough, of which the first is the fit itself.</param>
    public ProfileWalk(
        RatioRefits refits,
        StatusRatio ratio,
        int direction,
        double halfWidth,
        IReadOnlyList<RatioRefit> plausible
    )
    {
        this.refits = refits;
        this.ratio = ratio;
        this.direction = direction;
        this.halfWidth = halfWidth;
        logEstimate = refits.LogRatio(ratio, plausible[0]);
        expectedDistance = halfWidth < UsualDistance ? halfWidth : UsualDistance;
        openDistance = Math.Log(OpenFactor) + Math.Max(0, -direction * logEstimate);

        // The furthest may lie in another valley, and is the best place to start from in any case.
        RatioRefit furthest = plausible.Where(refit => double.IsFinite(DistanceOf(refit))).MaxBy(DistanceOf)!;
        knownDistance = DistanceOf(furthest);
        inside = new Trial(Target: 0, Distance: 0, Misfit: 0, furthest);
        previousInside = inside;
    }

    /// <summary>The furthest refit that it has found to fit well enough.</summary>
    public RatioRefit Furthest => inside.Refit!;

    /// <summary>
    /// Whether the profile bears out the limit from the curvature: a refit with the ratio at that limit has a misfit
    /// near 1, and no refit that fits well enough is known to lie clearly further out.
    /// </summary>
    public bool ConfirmsCurvature()
    {
        if (!(halfWidth <= LongestStride) || knownDistance > (1 + CurvatureTolerance) * halfWidth)
        {
            return false;
        }

        Trial trial = Try(halfWidth);
        double misfitAtLimit = trial.Misfit * halfWidth / trial.Distance;
        return Math.Abs(misfitAtLimit - 1) <= CurvatureTolerance;
    }

    /// <summary>Strides outwards until a trial fits too badly, and then closes in on the limit.</summary>
    public ProfileEnd FindEnd()
    {
        if (last is null || last.Target < knownDistance)
        {
            double firstStride = double.IsNaN(halfWidth) ? UsualDistance : Math.Min(halfWidth, LongestStride);
            outside = null;
            Try(Math.Max(firstStride, knownDistance));
        }

        for (int trials = 1; trials < MaxTrials; trials++)
        {
            if (Math.Abs(last!.Misfit - 1) < MisfitTolerance && last.Distance < openDistance)
            {
                return EndAt(last.Distance / last.Misfit, isOpen: false, last.Refit!);
            }

            ProfileEnd? end = outside is null ? StrideOn() : CloseIn(outside);
            if (end is not null)
            {
                return end;
            }
        }

        return EndInside(isOpen: true);
    }

    private double DistanceOf(RatioRefit refit) => direction * (refits.LogRatio(ratio, refit) - logEstimate);

    private ProfileEnd EndAt(double distance, bool isOpen, RatioRefit refit) =>
        new(Math.Exp(logEstimate + (direction * distance)), isOpen, refit);

    private ProfileEnd EndInside(bool isOpen) => EndAt(Math.Max(inside.Distance, knownDistance), isOpen, Furthest);

    /// <summary>Goes to where the last two trials point. Null unless the end turns out to be open.</summary>
    private ProfileEnd? StrideOn()
    {
        double lastStride = inside.Target - previousInside.Target;
        bool hasStalled = inside.Distance - previousInside.Distance < StalledShare * lastStride;
        if (hasStalled || inside.Distance >= openDistance)
        {
            return EndInside(isOpen: true);
        }

        double slope = (inside.Misfit - previousInside.Misfit) / lastStride;
        double stride = slope > 0 ? Math.Min((1 - inside.Misfit) / slope, LongestStride) : LongestStride;
        Try(inside.Target + Math.Max(stride, SamePlaceShare * expectedDistance));
        return null;
    }

    /// <summary>Tries between the trials on either side of the limit. Null unless they have met.</summary>
    private ProfileEnd? CloseIn(Trial beyond)
    {
        if (inside.Distance >= openDistance)
        {
            return EndInside(isOpen: true);
        }

        double gap = beyond.Target - inside.Target;
        if (gap > SamePlaceShare * expectedDistance)
        {
            double share = beyond.Refit is null ? 0.5 : (1 - inside.Misfit) / (beyond.Misfit - inside.Misfit);
            Try(inside.Target + (gap * Math.Clamp(share, LeastShareOfGap, 1 - LeastShareOfGap)));
            return null;
        }

        // The profile jumps here, unless that trial only started too far away to find the valley. A refit that fails
        // says nothing against the values beyond it.
        Trial again = Try(beyond.Target);
        return again.Misfit <= 1 ? null : EndInside(isOpen: again.Refit is null);
    }

    /// <summary>Refits from the furthest trial inside the interval, with the ratio pulled to a distance.</summary>
    private Trial Try(double target)
    {
        double logTarget = logEstimate + (direction * target);
        RatioRefit? refit = refits.Towards(Furthest, ratio, logTarget, SlackShare * expectedDistance);
        last = refit is null
            ? new Trial(target, Distance: target, Misfit: double.PositiveInfinity, Refit: null)
            : new Trial(target, DistanceOf(refit), refit.Misfit, refit);
        if (last.Misfit > 1)
        {
            outside = last;
            return last;
        }

        previousInside = inside;
        inside = last;
        outside = outside?.Target > target ? outside : null;
        return last;
    }

    /// <param name="Target">The distance that the ratio was pulled to.</param>
    /// <param name="Distance">The distance that it came to.</param>
    /// <param name="Misfit">That of the refit; infinite if it failed.</param>
    /// <param name="Refit">Null if it failed.</param>
    private sealed record Trial(double Target, double Distance, double Misfit, RatioRefit? Refit);
}
