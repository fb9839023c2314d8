using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary>Refits a model with one key or parameter held at each of several values.</summary>
internal sealed class ProfileRun
{
    /// <summary>Two points closer than this share of the whole range are one.</summary>
    private const double SamePoint = 1e-9;

    private readonly IFit basis;
    private readonly ProfilePlan plan;
    private readonly FitObjective objective;
    private readonly string[] components;
    private readonly ProfilePoint pointOfFit;

    public ProfileRun(IFit basis, ProfilePlan plan)
    {
        this.basis = basis;
        this.plan = plan;
        objective = basis.Objective(plan.Stock);
        components = [.. objective.Parts.Select(part => part.Component)];
        pointOfFit = ProfilePoint.Of(plan.PointOfFit, basis, objective, components) with { IsFit = true };
    }

    public Outcome Run(RunControl control)
    {
        int width = pointOfFit.ToValues().Length;
        var variants = new VariantPlan(plan.Points.Length, width, "refit", Label, k => Refit(k, control.Inner));
        using VariantResults results = variants.Run(control);

        Outcome outcome = basis.ToOutcome();
        ProfilePoint[] refits = [.. results.Solved.Select(k => pointOfFit.Sibling(plan.Points[k], results.Values(k)))];
        if (refits.Length > 0)
        {
            var curve = new ProfileCurve(plan, objective, WithFit(refits));
            ResultTable[] tables =
            [
                ProfileTable.Of(curve),
                ProfileSummaryTable.Of(curve),
                ProfileTotalsTable.Of(curve),
            ];
            outcome = outcome with
            {
                Tables = [.. outcome.Tables, .. tables],
                Checks = [.. outcome.Checks, .. ProfileChecks.Of(curve)],
            };
        }

        return outcome.With(results, "are missing from the profile");
    }

    private string Label(int k) => $"{plan.Over} {plan.Describe(plan.Points[k], digits: 6)}";

    private VariantOutcome Refit(int k, RunControl control)
    {
        IFit refit = plan.Refit(k).Fit(control);
        if (!refit.Convergence.Converged)
        {
            return new VariantOutcome(Values: [], refit.Convergence);
        }

        ProfilePoint point = ProfilePoint.Of(plan.Points[k], refit, refit.Objective(plan.Stock), components);
        return new VariantOutcome(point.ToValues(), refit.Convergence);
    }

    /// <summary>
    /// The fit is a point of its own profile, wherever it lies. It takes the place of a refit at the same value, unless
    /// that found a lower objective.
    /// </summary>
    private ProfilePoint[] WithFit(ProfilePoint[] refits)
    {
        if (double.IsNaN(pointOfFit.X))
        {
            return refits;
        }

        double tolerance = SamePoint * (plan.Points[^1] - plan.Points[0]);
        bool IsAtFit(ProfilePoint point) => Math.Abs(point.X - pointOfFit.X) <= tolerance;

        ProfilePoint atFit = refits.Where(IsAtFit).Prepend(pointOfFit).MinBy(point => point.Total)!;
        IEnumerable<ProfilePoint> elsewhere = refits.Where(point => !IsAtFit(point));
        return [.. elsewhere.Append(atFit with { X = pointOfFit.X, IsFit = true }).OrderBy(point => point.X)];
    }
}
