using Forage.Models.Numerics;

namespace Forage.Models.Production;

/// <summary>A peak of the sustainable yield.</summary>
/// <param name="Msy">Its biomass and F.</param>
/// <param name="Shortfall">The share of its yield by which another peak is higher; 0 if none is.</param>
internal readonly record struct YieldPeak(MsyPoint Msy, double Shortfall);

/// <summary>
/// The peak of the sustainable yield as a search moves the parameters. With predators it is that of
/// <see cref="SustainableYield.WithPredation"/>, found in far fewer steps and to enough digits for slopes to be taken.
/// The yield can then have two peaks, and Bmsy jumps where the other becomes the higher. A search cannot cross a jump,
/// so it follows one peak and is told when that falls short of the other.
/// </summary>
/// <param name="fit">The fit whose parameters are moved.</param>
/// <param name="predatorYear">The year, from 0, at whose abundance the predators are held; null for none.</param>
internal sealed class MovingPeak(ProductionFit fit, int? predatorYear)
{
    /// <summary>The logarithm of biomass is scanned in this many steps.</summary>
    private const int ScanSteps = 40;

    /// <summary>The change in that logarithm over which the slope and curvature of the yield are taken.</summary>
    private const double DifferenceStep = 1e-4;

    /// <summary>From the nearest point of the scan, so many of Newton's steps leave only rounding.</summary>
    private const int NewtonSteps = 5;

    // Most moves of a search change only the path, so the last answer is kept.
    private double[] lastValues = [];
    private MsyPoint[] lastPeaks = [];

    /// <summary>The highest peak. Its Fmsy is not above 0 if the stock can bear no harvest.</summary>
    public MsyPoint Highest(double[] values) => PeaksAt(values).MaxBy(YieldOf);

    /// <summary>The peak that lies nearest to some share of K.</summary>
    public YieldPeak Nearest(double[] values, double shareOfK)
    {
        MsyPoint[] peaks = PeaksAt(values);
        return peaks is [MsyPoint only]
            ? new YieldPeak(only, Shortfall: 0)
            : NearestOf(peaks, shareOfK * values[ProductionDynamics.K]);
    }

    /// <summary>Every peak that is not the highest.</summary>
    public YieldPeak[] Lesser(double[] values)
    {
        MsyPoint[] peaks = PeaksAt(values);
        return [.. peaks.Select(peak => NearestOf(peaks, peak.Bmsy)).Where(peak => peak.Shortfall > 0)];
    }

    private static double YieldOf(MsyPoint peak) => peak.Bmsy * peak.Fmsy;

    private static YieldPeak NearestOf(MsyPoint[] peaks, double biomass)
    {
        MsyPoint nearest = peaks.MinBy(peak => Math.Abs(Math.Log(peak.Bmsy / biomass)));
        return new YieldPeak(nearest, (peaks.Max(YieldOf) - YieldOf(nearest)) / Math.Abs(YieldOf(nearest)));
    }

    /// <summary>Newton's method between two ends, or a golden section search if that would leave them.</summary>
    private static double Climb(Func<double, double> yieldAt, double low, double high)
    {
        double logBiomass = (low + high) / 2;
        for (int step = 0; step < NewtonSteps; step++)
        {
            double below = yieldAt(logBiomass - DifferenceStep);
            double above = yieldAt(logBiomass + DifferenceStep);
            double slope = (above - below) / (2 * DifferenceStep);
            double curvature = (above - (2 * yieldAt(logBiomass)) + below) / (DifferenceStep * DifferenceStep);
            logBiomass -= slope / curvature;
            if (!(curvature < 0 && logBiomass >= low && logBiomass <= high))
            {
                return Search.Minimum(x => -yieldAt(x), low, high, steps: 2);
            }
        }

        return logBiomass;
    }

    private MsyPoint[] PeaksAt(double[] values)
    {
        if (!values.AsSpan().SequenceEqual(lastValues))
        {
            lastValues = [.. values];
            lastPeaks = predatorYear is { } t
                ? WithPredation(values, t)
                : [SustainableYield.WithoutPredation(fit.Input.Curve, values).Peak];
        }

        return lastPeaks;
    }

    /// <summary>
    /// Every peak, which may lie at an end of the scan. Parameters that are not numbers have a missing one.
    /// </summary>
    private MsyPoint[] WithPredation(double[] values, int t)
    {
        double YieldAt(double logBiomass) => SustainableYield.At(fit.Dynamics, values, t, Math.Exp(logBiomass));

        double lowest = Math.Log(values[ProductionDynamics.K] * SustainableYield.LeastShareOfK);
        double width = -Math.Log(SustainableYield.LeastShareOfK) / ScanSteps;
        double[] yields = [.. Enumerable.Range(0, ScanSteps + 1).Select(step => YieldAt(lowest + (step * width)))];
        List<MsyPoint> peaks = [];
        for (int step = 0; step <= ScanSteps; step++)
        {
            int before = Math.Max(0, step - 1);
            int after = Math.Min(ScanSteps, step + 1);
            if (yields[step] >= yields[before] && yields[step] >= yields[after])
            {
                double logBmsy = Climb(YieldAt, lowest + (before * width), lowest + (after * width));
                double bmsy = Math.Exp(logBmsy);
                peaks.Add(new MsyPoint(bmsy, Fmsy: YieldAt(logBmsy) / bmsy));
            }
        }

        return peaks.Count > 0 ? [.. peaks] : [new MsyPoint(double.NaN, double.NaN)];
    }
}
