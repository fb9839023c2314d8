using Forage.Analyses.Core;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>The doubts that a profile can raise.</summary>
internal sealed class ProfileChecks(ProfileCurve curve)
{
    public static readonly CheckKind Weights = new(
        "profile-weights",
        Value: "None.",
        Threshold: "It fails if the key changes the weights or the number of the observations. The profile then has no "
            + "interval and no other check.",
        Source: "The objectives leave out the terms that depend on the weights alone."
    );

    public static readonly CheckKind Edge = new(
        "profile-edge",
        Value: "The value, or factor, at which the objective is least.",
        Threshold: "It warns if that is the first or the last point of the profile.",
        Source: CheckKind.Judgement
    );

    public static readonly CheckKind Flat = new(
        "profile-flat",
        Value: "The lesser rise of the objective at the two ends of a profile, as a multiple of the rise that bounds a "
            + "95% interval.",
        Threshold: "It warns below 1. An end at which the objective is least is left to `profile-edge`.",
        Source: "The likelihood-ratio test, or the F test for a sum of squares."
    );

    public static readonly CheckKind Coarse = new(
        "profile-coarse",
        Value: "The step between the two points around an end of the 95% interval, in half-widths of that interval.",
        Threshold: "It warns above 2.",
        Source: CheckKind.Judgement
    );

    public static readonly CheckKind Conflict = new(
        "profile-conflict",
        Value: "The most that the objective would fall if one component and all the rest could each have their own "
            + "best value, as a multiple of the fall that chance explains.",
        Threshold: "It warns above 1. That fall is the one of a test at 5%, divided among the components.",
        Source: CheckKind.Judgement
    );

    public static readonly CheckKind BelowFit = new(
        "profile-below-fit",
        Value: "How far the objective falls below that of the fit, in a profile over an estimated parameter.",
        Threshold: "It fails above 1% of the rise that bounds a 95% interval, or only warns if that point lies beyond "
            + "a limit of the fit's search.",
        Source: CheckKind.Judgement
    );

    private const double WidestStep = 2;

    /// <summary>A change below this share of the critical rise is only where the searches happened to stop.</summary>
    private const double Negligible = 0.01;

    /// <summary>So is a change below this share of the greatest rise.</summary>
    private const double Rounding = 1e-8;

    private double GreatestRise => curve.Points.Max(point => point.Total) - curve.Least;

    private ProfilePlan Plan => curve.Plan;

    private string Species => Plan.Stock ?? "";

    public static IEnumerable<Check> Of(ProfileCurve curve) => new ProfileChecks(curve).All();

    private IEnumerable<Check> All()
    {
        yield return OfWeights();
        if (!curve.IsComparable)
        {
            yield break;
        }

        if (Plan.Estimated is not null && curve.Objective.IsMinimised)
        {
            yield return OfOptimum(Plan.Estimated);
        }

        if (GreatestRise <= Negligible * curve.CriticalRise)
        {
            yield return OfNoEffect();
            yield break;
        }

        yield return OfEdge();
        yield return OfEnds();
        if (curve.HasInterval && curve.Coarseness > 0)
        {
            yield return OfSpacing();
        }

        if (curve.Objective.Parts.Count > 1)
        {
            yield return OfComponents();
        }
    }

    private Check OfWeights()
    {
        if (curve.IsComparable)
        {
            return Weights.Pass(Species, double.NaN, "Every point has the same observations and weights.");
        }

        string message =
            $"{Plan.Over} changes the weights, the scale or the number of the observations, so the objectives of this "
            + "profile cannot be compared, and its minimum means nothing. Read only what the key does to the "
            + "estimates, in profile_totals.csv.";
        return Weights.Fail(Species, double.NaN, message);
    }

    /// <summary>A lower point within the limits of the search is the graver fault, so it is looked for first.</summary>
    private Check OfOptimum(FittedParameter parameter)
    {
        double ofFit = curve.Objective.Total;
        bool IsWithinLimits(ProfilePoint point) => point.X >= parameter.Lower && point.X <= parameter.Upper;

        // The critical rise of a perfect fit is itself no more than rounding.
        double tolerance = Math.Max(Negligible * curve.CriticalRise, Rounding * GreatestRise);
        IEnumerable<ProfilePoint> lower = curve.Points.Where(point => ofFit - point.Total > tolerance);
        ProfilePoint? worst = lower.OrderByDescending(IsWithinLimits).ThenBy(point => point.Total).FirstOrDefault();
        if (worst is null)
        {
            return BelowFit.Pass(Species, 0, "No point of the profile fits better than the fit itself.");
        }

        double fall = ofFit - worst.Total;
        string seen =
            $"With {Plan.Over} held at {Plan.Describe(worst.X)}, the objective is {Prose.Number(fall, 3)} below "
            + $"that of the fit, which has it at {Plan.Describe(parameter.Estimate)}.";
        if (IsWithinLimits(worst))
        {
            const string Advice =
                "The fit is not the best one, so its estimates are not to be used. "
                + "Search from more starts, or start near this value.";
            return BelowFit.Fail(Species, fall, $"{seen} {Advice}");
        }

        const string Limited =
            "That is beyond a limit of the search, so the limit sets the estimate, and not the data. "
            + "Widen it, or justify it.";
        return BelowFit.Warn(Species, fall, $"{seen} {Limited}");
    }

    private Check OfNoEffect()
    {
        string message =
            $"The objective is all but the same for {Plan.Over} from {Plan.Describe(curve.Points[0].X)} to "
            + $"{Plan.Describe(curve.Points[^1].X)}. Either the model does not use it or the data say nothing of "
            + "it, so it must come from other knowledge. See in profile_totals.csv whether it moves the estimates.";
        return Flat.Warn(Species, GreatestRise / curve.CriticalRise, message);
    }

    private Check OfEdge()
    {
        string seen = $"The objective is least with {Plan.Over} at {Plan.Describe(curve.Best)}";
        if (!curve.IsLowestAtEdge)
        {
            return Edge.Pass(Species, curve.Best, $"{seen}, inside the profile.");
        }

        string message =
            $"{seen}, which is an end of the profile, so the minimum may lie beyond it. Widen the range. If the "
            + "objective goes on falling to values that cannot be believed, these data cannot estimate it.";
        return Edge.Warn(Species, curve.Best, message);
    }

    private Check OfSpacing()
    {
        if (curve.Coarseness <= WidestStep)
        {
            return Coarse.Pass(Species, curve.Coarseness, "The profile has points near the ends of its interval.");
        }

        string message =
            "The points of the profile are far apart beside its 95% interval, so the ends of that are only a guess "
            + $"between them. Profile again over a narrower range around {Plan.Describe(curve.Best)}, "
            + "or with more steps.";
        return Coarse.Warn(Species, curve.Coarseness, message);
    }

    private Check OfEnds()
    {
        ProfilePoint[] ends = [curve.Points[0], curve.Points[^1]];
        ProfilePoint[] judged = Array.FindAll(ends, end => end.X != curve.Best);
        double Rise(ProfilePoint end) => (end.Total - curve.Least) / curve.CriticalRise;

        double lesserRise = judged.Min(Rise);
        string[] open = [.. judged.Where(end => Rise(end) < 1).Select(end => Plan.Describe(end.X))];
        if (open.Length == 0)
        {
            return Flat.Pass(Species, lesserRise, $"The objective rises clearly as {Plan.Over} leaves its best value.");
        }

        string message =
            $"With {Plan.Over} at {string.Join(" or ", open)}, where the profile ends, the fit is not clearly worse "
            + $"than at its best, {Plan.Describe(curve.Best)}. The data do not bound it within this range. Widen the "
            + "range, and see in profile_totals.csv whether the advice would differ across it.";
        return Flat.Warn(Species, lesserRise, message);
    }

    /// <summary>
    /// Each of m components is tested against all the rest at 5% ÷ m, so that many sources do not disagree by chance.
    /// With two components those are one and the same test.
    /// </summary>
    private Check OfComponents()
    {
        Preference[] preferences = [.. curve.Objective.Parts.Select((part, i) => PreferenceOf(part.Component, i))];
        int changing = preferences.Count(preference => preference.Span > Negligible * curve.CriticalRise);
        int tested = changing > 2 ? changing : 1;
        double byChance = curve.RiseAt(1 - ((1 - ProfileCurve.Confidence) / tested));
        double greatest = preferences.Max(preference => preference.Fall) / byChance;
        string[] dissenters =
        [
            .. preferences
                .Where(preference => preference.Fall > byChance)
                .OrderByDescending(preference => preference.Fall)
                .Select(preference => $"{preference.Component} at {Plan.Describe(preference.Best)}"),
        ];
        if (dissenters.Length == 0)
        {
            return Conflict.Pass(Species, greatest, $"No source of data clearly prefers another {Plan.Over}.");
        }

        string message =
            $"The sources of data disagree on {Plan.Over}. Together they fit best at {Plan.Describe(curve.Best)}, but "
            + $"some prefer other values: {Prose.Some(dissenters, most: 4)}. The best value then depends on "
            + "their weights, and any interval is too narrow. Look for what the model misses in those data before "
            + "changing their weights.";
        return Conflict.Warn(Species, greatest, message);
    }

    private Preference PreferenceOf(string component, int position)
    {
        double Part(ProfilePoint point) => point.Parts[position];
        double Rest(ProfilePoint point) => point.Total - Part(point);
        double Fall(Func<ProfilePoint, double> part) => Math.Max(0, curve.AtBest(part) - curve.Points.Min(part));

        ProfilePoint lowest = curve.Points.MinBy(Part)!;
        double span = curve.Points.Max(Part) - Part(lowest);
        return new Preference(component, lowest.X, Fall(Part) + Fall(Rest), span);
    }

    /// <summary>What one component of the objective makes of a profile.</summary>
    /// <param name="Component">Its name.</param>
    /// <param name="Best">The point at which it is least.</param>
    /// <param name="Fall">How much is gained if it and the rest may each be at their own least.</param>
    /// <param name="Span">How much it varies over the whole profile.</param>
    private sealed record Preference(string Component, double Best, double Fall, double Span);
}
