using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>How the start values of a fit are jittered.</summary>
/// <param name="Count">How many further starts are tried.</param>
/// <param name="Sd">The standard deviation of the normal deviate that is added to each start value.</param>
/// <param name="Seed">The seed of those deviates.</param>
internal sealed record JitterSettings(int Count, double Sd, int Seed)
{
    /// <summary>Null if an analysis asks for no further starts.</summary>
    public static JitterSettings? Read(Section analysis)
    {
        int count = analysis.Integer(StatisticalKeys.Jitter) ?? 0;
        if (count == 0)
        {
            return null;
        }

        double sd = analysis.Number(StatisticalKeys.JitterSd) ?? 0;
        int seed = analysis.Integer(AnalysisKeys.Seed) ?? 0;
        return new JitterSettings(count, sd, seed);
    }

    /// <summary>The options of the fit from one jittered start, counted from 0.</summary>
    public FitOptions OptionsOf(int variant, FitOptions options)
    {
        var random = new RandomStream(Seed, variant);
        return options with { Jitter = () => Sd * random.Normal() };
    }
}

/// <summary>The fit with the lowest objective, and what the other starts add to its report.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Convergence">How its search ended, and how many starts reached its minimum.</param>
/// <param name="Warnings">Of the starts that failed or ended higher.</param>
/// <param name="Starts">Where each start ended.</param>
internal sealed record BestStart<TFit>(TFit Fit, Convergence Convergence, Finding[] Warnings, ResultTable Starts);

/// <summary>Repeats a fit from jittered start values, and keeps the one with the lowest objective.</summary>
internal static class JitteredStarts
{
    /// <summary>Two searches have found the same minimum if their objectives differ by no more than this.</summary>
    public const double SameMinimum = 1e-3;

    /// <param name="jitter">How the starts are jittered.</param>
    /// <param name="firstFit">The fit from the start values as they are.</param>
    /// <param name="fit">Fits the model again. Several threads call this at once.</param>
    /// <param name="options">How the fit that is reported is made.</param>
    /// <param name="control">How the starts are spread over threads or shards.</param>
    public static BestStart<TFit> Run<TFit>(
        JitterSettings jitter,
        TFit firstFit,
        Func<FitOptions, TFit> fit,
        FitOptions options,
        RunControl control
    )
        where TFit : IMinimised
    {
        using VariantResults results = Plan(jitter, fit, control.Cancellation).Run(control);
        SearchEnd[] ends = Ends(firstFit, results, jitter.Count);
        IEnumerable<double> objectives = ends.Select(end => end.Objective);
        double lowest = objectives.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        bool ReachedLowest(SearchEnd end) => end.Objective <= lowest + SameMinimum;

        // The first fit stands unless a jittered start, counted from 1, has done better. Only two numbers were kept of
        // that one, so it is repeated.
        int bestStart = Array.FindIndex(ends, ReachedLowest);
        TFit best = bestStart > 0 ? fit(jitter.OptionsOf(variant: bestStart - 1, options)) : firstFit;

        List<Finding> warnings = [.. results.Failures("tell nothing")];
        int higher = objectives.Count(objective => objective > lowest + SameMinimum);
        if (higher > 0)
        {
            string warning = $"{higher} of {ends.Length} starts ended at a higher minimum; jitter.csv lists them";
            warnings.Add(Finding.Warning("", AnalysisKeys.Analyses, warning));
        }

        Convergence search = best.Convergence;
        string message = $"{search.Message}; {ends.Count(ReachedLowest)} of {ends.Length} starts reached it";
        var ending = new Convergence(search.Converged, search.Iterations, search.Change, message);
        return new BestStart<TFit>(best, ending, [.. warnings], JitterTable.Of(ends, lowest));
    }

    /// <summary>Each variant gives two values: its objective and its largest derivative.</summary>
    private static VariantPlan Plan<TFit>(
        JitterSettings jitter,
        Func<FitOptions, TFit> fit,
        CancellationToken cancellation
    )
        where TFit : IMinimised
    {
        var options = new FitOptions(Threads: 1, WithErrors: false, cancellation);
        VariantOutcome Search(int variant)
        {
            TFit end = fit(jitter.OptionsOf(variant, options));
            return new VariantOutcome([end.Value, end.Convergence.Change], end.Convergence);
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
    private static SearchEnd[] Ends(IMinimised firstFit, VariantResults results, int count)
    {
        var ends = new SearchEnd[count + 1];
        ends[0] = firstFit.Convergence.Converged
            ? new SearchEnd(firstFit.Value, firstFit.Convergence.Change)
            : new SearchEnd(double.NaN, double.NaN);
        for (int variant = 0; variant < count; variant++)
        {
            double[] values = results.Values(variant);
            ends[variant + 1] = new SearchEnd(Objective: values[0], LargestGradient: values[1]);
        }

        return ends;
    }
}
