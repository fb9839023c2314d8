using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// The runs test of one series of residuals. A run is a stretch of residuals with one sign, and too few runs mean that
/// the model misses a trend. The test is one-sided, since signs that alternate too often bias no advice.
/// </summary>
/// <param name="Series">The residuals.</param>
/// <param name="Above">How many are above 0.</param>
/// <param name="Below">How many are below 0.</param>
/// <param name="Runs">How many runs they make.</param>
internal sealed record RunsTest(ResidualSeries Series, int Above, int Below, int Runs)
{
    /// <summary>The chance that any series of a sound assessment is called not random.</summary>
    public const double Significance = 0.05;

    // The verdicts.
    public const string Passes = "passes";
    public const string NotRandom = "not random";
    public const string TooShort = "too short";
    public const string FittedClosely = "fitted too closely";

    /// <summary>The probability of so few runs, were the order random.</summary>
    public double P { get; } = RunsDistribution.AtMost(Runs, Above, Below);

    /// <summary><see cref="P"/> after allowing for the number of tests; NaN for a series that is not tested.</summary>
    public double AdjustedP { get; private init; } = double.NaN;

    public double ExpectedRuns => RunsDistribution.Mean(Above, Below);

    public double RootMeanSquare { get; } =
        Math.Sqrt(Series.Residuals.Average(residual => residual.Value * residual.Value));

    public string Verdict => WhyNotTested ?? (AdjustedP < Significance ? NotRandom : Passes);

    public bool IsTested => WhyNotTested is null;

    /// <summary>A series is too short if even two runs would not be significant.</summary>
    private string? WhyNotTested
    {
        get
        {
            if (RootMeanSquare < Series.Negligible)
            {
                return FittedClosely;
            }

            return RunsDistribution.AtMost(runs: 2, Above, Below) < Significance ? null : TooShort;
        }
    }

    /// <summary>
    /// Tests all the series of a run together, by Holm's step-down rule. Of m probabilities in ascending order, the
    /// k-th from 0 is multiplied by m − k, and none may end below one before it.
    /// </summary>
    public static RunsTest[] OfAll(IEnumerable<ResidualSeries> allSeries)
    {
        RunsTest[] tests = [.. allSeries.Select(Of)];
        int[] tested = [.. Enumerable.Range(0, tests.Length).Where(i => tests[i].IsTested).OrderBy(i => tests[i].P)];
        double adjusted = 0;
        foreach ((int k, int i) in tested.Index())
        {
            adjusted = Math.Max(adjusted, (tested.Length - k) * tests[i].P);
            tests[i] = tests[i] with { AdjustedP = Math.Min(1, adjusted) };
        }

        return tests;
    }

    /// <summary>A residual of exactly 0 has no sign, and is passed over like a missing year.</summary>
    private static RunsTest Of(ResidualSeries series)
    {
        int above = 0;
        int below = 0;
        int runs = 0;
        int lastSign = 0;
        foreach (YearlyResidual residual in series.Residuals)
        {
            if (Math.Abs(residual.Value) > 0)
            {
                int sign = Math.Sign(residual.Value);
                above += sign > 0 ? 1 : 0;
                below += sign < 0 ? 1 : 0;
                runs += sign == lastSign ? 0 : 1;
                lastSign = sign;
            }
        }

        return new RunsTest(series, above, below, runs);
    }
}
