using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary>One group's sizes, scaled to lie between 0 and 1.</summary>
/// <param name="Group">The rows that they come from.</param>
/// <param name="Tallies">The scaled sizes.</param>
/// <param name="Min">The size that 0 stands for.</param>
/// <param name="Max">The size that 1 stands for.</param>
internal sealed record SizeSample(RowGroup Group, Tally[] Tallies, double Min, double Max);

/// <summary>A sample and the beta distribution that was fitted to it.</summary>
internal sealed record FittedSample(SizeSample Sample, BetaFit Fit);

/// <summary>Fits, tabulates and plots the beta distributions of size preference and of prey sizes.</summary>
internal static class BetaFitting
{
    public const string Method =
        "Maximum likelihood, with Pearson's chi-squared test. "
        + "n is the effective sample size, which unequal weights lower.";

    /// <summary>A fit with a lower p than this in Pearson's test gets a warning.</summary>
    private const double PoorFitLevel = 0.01;

    private const int CurveSteps = 200;

    /// <summary>Each cell is drawn this far inside its limits, so that neighbours do not share a point.</summary>
    private const double CellInset = 1e-6;

    /// <summary>The headings of <see cref="Statistics"/>.</summary>
    public static readonly string[] Headings = ["alpha", "beta", "alpha_se", "beta_se", "n", "chi_squared", "df", "p"];

    /// <summary>
    /// Finds the α and β of each sample that maximise Σ count·weight·ln f(x), where f(x) ∝ x^(α − 1)·(1 − x)^(β − 1),
    /// or for a bin its probability (docs/derive.md). Nothing is fitted if the data had errors.
    /// </summary>
    public static List<FittedSample> Fit(SizeSample[] samples, RecordTable table, ProblemList problems)
    {
        if (problems.HasErrors)
        {
            return [];
        }

        List<FittedSample> fits = [];
        foreach (SizeSample sample in samples)
        {
            BetaFit? fit = BetaFit.Of(sample.Tallies);
            Check(fit, sample.Group, table, problems);
            if (fit is not null)
            {
                fits.Add(new FittedSample(sample, fit));
            }
        }

        return fits;
    }

    public static Cell[] Statistics(BetaFit fit) =>
        [
            fit.Alpha,
            fit.Beta,
            fit.StandardErrors.Alpha,
            fit.StandardErrors.Beta,
            fit.EffectiveSize,
            fit.ChiSquared,
            fit.DegreesOfFreedom,
            fit.P,
        ];

    /// <summary>For each sample, the fitted density and, as steps under it, the cells of the test.</summary>
    public static PlotPoint[] Plot(List<FittedSample> fits)
    {
        List<PlotPoint> points = [];
        foreach (FittedSample fitted in fits)
        {
            points.AddRange(Curve(fitted.Sample, fitted.Fit));
            points.AddRange(Histogram(fitted.Sample, fitted.Fit));
        }

        return [.. points];
    }

    private static void Check(BetaFit? fit, RowGroup group, RecordTable table, ProblemList problems)
    {
        Bounds allowed = FeedingKeys.BetaParameter;
        if (fit is null || !allowed.Contains(fit.Alpha) || !allowed.Contains(fit.Beta))
        {
            string message =
                $"the data determine no α and β {allowed}; "
                + "they need at least three different values or bins, with some spread";
            table.Error(ProblemCode.Model, group.FirstRow, group.About(message));
        }
        else if (fit.P < PoorFitLevel)
        {
            string message = $"a beta distribution fits poorly (p = {Prose.Number(fit.P, 2)}); look at the plot";
            problems.Warning(ProblemCode.Model, table.PlaceOf(group.FirstRow), group.About(message));
        }
    }

    /// <summary>The two ends are left out, since the density may be infinite there.</summary>
    private static IEnumerable<PlotPoint> Curve(SizeSample sample, BetaFit fit)
    {
        double range = sample.Max - sample.Min;
        for (int step = 1; step < CurveSteps; step++)
        {
            double size = sample.Min + (range * step / CurveSteps);
            double density = fit.Density((double)step / CurveSteps) / range;
            yield return new PlotPoint(sample.Group.Name, "Fitted", size, density);
        }
    }

    private static IEnumerable<PlotPoint> Histogram(SizeSample sample, BetaFit fit)
    {
        double range = sample.Max - sample.Min;
        foreach (var cell in fit.Cells)
        {
            double share = cell.Observed / fit.EffectiveSize;
            double density = share / (cell.Upper - cell.Lower) / range;
            double left = sample.Min + (range * (cell.Lower + CellInset));
            double right = sample.Min + (range * (cell.Upper - CellInset));
            yield return new PlotPoint(sample.Group.Name, "Data", left, density);
            yield return new PlotPoint(sample.Group.Name, "Data", right, density);
        }
    }
}
