using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Sums up the replicates of one option. As in a forecast, those that failed are left out, and the option has no
/// figures if its central run or more than half of its replicates failed.
/// </summary>
internal sealed class OptionSpread
{
    private readonly Dictionary<ProjectedFigure, FigureSpread> figures = [];
    private readonly Dictionary<ProjectedFigure, Percentiles> effects = [];
    private readonly List<double> shortfallCounts = [];

    /// <param name="option">The position of the option. The baseline's is 0.</param>
    /// <param name="central">Its central run.</param>
    /// <param name="layout">Where its values stand.</param>
    /// <param name="results">The replicates of all the options.</param>
    public OptionSpread(int option, CentralOption central, OptionsLayout layout, VariantResults results)
    {
        Central = central;
        int[] projected = results.Solved;
        int[] solved = Array.FindAll(projected, k => layout.FailureOf(option, results, k) is null);
        Projected = projected.Length;
        Solved = solved.Length;

        Convergence centralEnding = central.Trajectory.Convergence;
        IEnumerable<string?> failures = projected.Select(k => layout.FailureOf(option, results, k));
        Failure = centralEnding.Converged ? failures.OfType<string>().FirstOrDefault() : centralEnding.Message;
        HasFigures = centralEnding.Converged && 2 * Solved >= Projected;

        int[] used = HasFigures ? solved : [];
        ReadFigures(layout.OfOption, used, k => layout.ValuesOf(option, results.Values(k)));

        int[] paired = Array.FindAll(used, k => layout.FailureOf(option: 0, results, k) is null);
        ReadEffects(layout.OfOption, paired, k => EffectsIn(results.Values(k), option, layout));
    }

    public CentralOption Central { get; }

    public string Name => Central.Option.Name;

    public AssessmentResult Basis => Central.Forecaster.Basis;

    public InclusiveRange Years => Central.Forecaster.Projection.Years;

    /// <summary>How many replicates had a history from which to project.</summary>
    public int Projected { get; }

    /// <summary>In how many of those this option gave a solution.</summary>
    public int Solved { get; }

    /// <summary>Why its central run or its first replicate to fail did so; null if none failed.</summary>
    public string? Failure { get; }

    public bool HasFigures { get; }

    /// <summary>The flags of <see cref="Shortfalls"/>, summed over the replicates that gave a solution.</summary>
    public IReadOnlyList<double> ShortfallCounts => shortfallCounts;

    /// <summary>The fate of each coupled stock.</summary>
    public IEnumerable<CoupledCollapse> Collapses()
    {
        double LowBiomass(int stock, int year) => Of(stock, ProjectedQuantity.Biomass, year).Percentiles[Sample.P05];

        return CoupledCollapse
            .Of(Central.Forecaster.Projection, shortfallCounts, Solved, LowBiomass)
            .Select(collapse => collapse with { Option = Name });
    }

    public FigureSpread Of(int stock, ProjectedQuantity quantity, int year) =>
        figures[new ProjectedFigure(stock, quantity, year - Years.First)];

    /// <summary>The spread of a figure's difference from the baseline, in percent.</summary>
    public Percentiles EffectOn(int stock, ProjectedQuantity quantity, int year) =>
        effects[new ProjectedFigure(stock, quantity, year - Years.First)];

    /// <summary>
    /// The benchmark of a stock's quantity; null if it has none, or lacks the weights or maturity for it.
    /// </summary>
    public Benchmark? BenchmarkOf(int stock, ProjectedQuantity quantity)
    {
        Benchmark? benchmark = Central.Option.Scenario.BenchmarkOf(stock, quantity, Basis);
        return benchmark?.Level >= 0 ? benchmark : null;
    }

    /// <summary>
    /// Effect = 100·(option ÷ baseline − 1), within one replicate. Both have the same history and the same good and bad
    /// years, so the difference is the option's own.
    /// </summary>
    private static double[] EffectsIn(double[] variant, int option, OptionsLayout layout)
    {
        double[] baseline = layout.ValuesOf(option: 0, variant);
        return [.. layout.ValuesOf(option, variant).Zip(baseline, (value, usual) => 100 * ((value / usual) - 1))];
    }

    /// <summary>
    /// Each value's spread over some replicates. They pass through a store, since they may be very many.
    /// </summary>
    private static IEnumerable<Sample> Samples(int width, int[] replicates, Func<int, double[]> valuesOf)
    {
        var solved = new Convergence(converged: true, iterations: 0, change: 0, "projected");
        VariantPlan plan = VariantPlan.Replicates(replicates.Length, width, i => new VariantOutcome(
            valuesOf(replicates[i]),
            solved
        ));
        using var store = new VariantResults(plan);
        for (int i = 0; i < plan.Count; i++)
        {
            store.Set(i, plan.Variant(i));
        }

        foreach (Sample sample in store.Samples())
        {
            yield return sample;
        }
    }

    private void ReadFigures(ReplicateLayout layout, int[] replicates, Func<int, double[]> valuesOf)
    {
        double[] central = layout.ValuesOf([Central.Trajectory]);
        foreach ((int position, Sample sample) in Samples(layout.Width, replicates, valuesOf).Index())
        {
            if (layout.IsShortfall(position))
            {
                // The mean of a flag is the share of the replicates in which it is set.
                shortfallCounts.Add(replicates.Length == 0 ? 0 : sample.Mean * replicates.Length);
                continue;
            }

            ProjectedFigure figure = layout.FigureAt(position);
            Benchmark? benchmark = BenchmarkOf(figure.Stock, figure.Quantity);
            figures[figure] = new FigureSpread(
                new Percentiles([.. sample.Percentiles]),
                sample.Mean,
                Central: HasFigures ? central[position] : double.NaN,
                ShareAbove: benchmark is null ? double.NaN : sample.ShareAbove(benchmark.Level)
            );
        }
    }

    private void ReadEffects(ReplicateLayout layout, int[] replicates, Func<int, double[]> effectsOf)
    {
        foreach ((int position, Sample sample) in Samples(layout.Width, replicates, effectsOf).Index())
        {
            if (!layout.IsShortfall(position))
            {
                effects[layout.FigureAt(position)] = new Percentiles([.. sample.Percentiles]);
            }
        }
    }
}

/// <summary>One figure of an option over its replicates.</summary>
/// <param name="Percentiles">Its percentiles.</param>
/// <param name="Mean">Its mean.</param>
/// <param name="Central">Its value in the run with median recruitment.</param>
/// <param name="ShareAbove">The share of the replicates above its benchmark; NaN if it has none.</param>
internal sealed record FigureSpread(Percentiles Percentiles, double Mean, double Central, double ShareAbove)
{
    public double Median => Percentiles.Median;
}

/// <summary>The cells of <see cref="Sample.PercentileColumns"/>.</summary>
internal sealed record Percentiles(Cell[] Cells)
{
    public double Median => this[Sample.P50];

    public double this[Column percentile] => Cells[Array.IndexOf(Sample.PercentileColumns, percentile)].Number;
}
