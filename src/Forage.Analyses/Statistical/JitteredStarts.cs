using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>How the start values of a fit are jittered.</summary>
/// <param name="Count">How many further starts are tried.</param>
/// <param name="Sd">The standard deviation of the normal deviate that is added to each start value.</param>
/// <param name="Seed">The seed of those deviates.</param>
internal sealed record JitterSettings(int Count, double Sd, int Seed);

/// <summary>Repeats a fit from jittered start values, and keeps the one with the lowest objective.</summary>
/// <param name="jitter">How the starts are jittered.</param>
/// <param name="input">The input as the project gives it.</param>
/// <param name="firstFit">The fit from the start values as they are.</param>
internal sealed class JitteredStarts(JitterSettings jitter, StatisticalInput input, StatisticalResult firstFit)
{
    /// <summary>Two searches have found the same minimum if their objectives differ by no more than this.</summary>
    public const double SameMinimum = 1e-3;

    /// <summary>
    /// The jittered fits keep the first one's weights, merged surveys and curves, so that their objectives can be
    /// compared.
    /// </summary>
    private readonly StatisticalInput settledInput = firstFit.Input with
    {
        Parameters = input.Parameters,
        Reweighting = Reweighting.None,
    };

    /// <param name="options">How the fit that is reported is made.</param>
    /// <param name="control">How the starts are spread over threads or shards.</param>
    public StatisticalHistory Run(FitOptions options, RunControl control)
    {
        using VariantResults results = Plan(control.Cancellation).Run(control);
        SearchEnd[] ends = Ends(results);
        IEnumerable<double> objectives = ends.Select(end => end.Objective);
        double lowest = objectives.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        bool ReachedLowest(SearchEnd end) => end.Objective <= lowest + SameMinimum;

        // The first fit stands unless a jittered start, counted from 1, has done better.
        int bestStart = Array.FindIndex(ends, ReachedLowest);
        StatisticalResult fit = bestStart > 0 ? FitInFull(variant: bestStart - 1, options) : firstFit;

        List<Finding> warnings = [.. fit.Warnings, .. results.Failures("tell nothing")];
        int higher = objectives.Count(objective => objective > lowest + SameMinimum);
        if (higher > 0)
        {
            string warning = $"{higher} of {ends.Length} starts ended at a higher minimum; jitter.csv lists them";
            warnings.Add(Finding.Warning("", AnalysisKeys.Analyses, warning));
        }

        Convergence search = fit.Convergence;
        string message = $"{search.Message}; {ends.Count(ReachedLowest)} of {ends.Length} starts reached it";
        return new StatisticalHistory(fit)
        {
            Convergence = new Convergence(search.Converged, search.Iterations, search.Change, message),
            Warnings = warnings,
            Starts = JitterTable.Of(ends, lowest),
        };
    }

    /// <summary>Each variant gives two values: its objective and its largest derivative.</summary>
    private VariantPlan Plan(CancellationToken cancellation)
    {
        var options = new FitOptions(Threads: 1, WithErrors: false, cancellation);
        VariantOutcome Search(int variant)
        {
            StatisticalResult fit = FitFromStart(variant, options);
            return new VariantOutcome([fit.Value, fit.Convergence.Change], fit.Convergence);
        }

        return new VariantPlan(
            jitter.Count,
            Width: 2,
            Noun: "jittered start",
            Label: variant => $"jittered start {variant + 1}",
            Variant: Search
        );
    }

    /// <summary>Where the first fit ended, and then each jittered one.</summary>
    private SearchEnd[] Ends(VariantResults results)
    {
        var ends = new SearchEnd[jitter.Count + 1];
        ends[0] = firstFit.Convergence.Converged
            ? new SearchEnd(firstFit.Value, firstFit.Convergence.Change)
            : new SearchEnd(double.NaN, double.NaN);
        for (int variant = 0; variant < jitter.Count; variant++)
        {
            double[] values = results.Values(variant);
            ends[variant + 1] = new SearchEnd(Objective: values[0], LargestGradient: values[1]);
        }

        return ends;
    }

    /// <summary>Repeats a variant, of which only two numbers were kept, with all that a reported fit has.</summary>
    private StatisticalResult FitInFull(int variant, FitOptions options) =>
        FitFromStart(variant, options) with
        {
            Combinations = firstFit.Combinations,
            CurvePoints = firstFit.CurvePoints,
        };

    private StatisticalResult FitFromStart(int variant, FitOptions options)
    {
        var random = new RandomStream(jitter.Seed, variant);
        return StatisticalModel.Run(settledInput, options with { Jitter = () => jitter.Sd * random.Normal() });
    }
}
