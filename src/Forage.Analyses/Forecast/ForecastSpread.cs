using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Sums up the replicates of a forecast: each figure's percentiles and risk, and how often demand fell short.
/// </summary>
internal sealed class ForecastSpread(Scenario scenario, AssessmentResult basis, ReplicateLayout layout)
{
    private readonly List<Cell[]> fishedRows = [];
    private readonly List<Cell[]> unfishedRows = [];
    private readonly List<Cell[]> riskRows = [];
    private readonly List<double> shortfallCounts = [];
    private readonly Dictionary<(int Stock, int Year), double> lowBiomass = [];

    /// <summary>Those of <see cref="HistorySpread.PairedProbabilities"/>; empty if the history is exact.</summary>
    public Dictionary<ProjectedFigure, double> PairedProbabilities { get; init; } = [];

    /// <summary>The flags of <see cref="Shortfalls"/>, summed over the replicates that gave a solution.</summary>
    public IReadOnlyList<double> ShortfallCounts => shortfallCounts;

    /// <summary>Reads the replicates in one pass, since they may be too many to hold in memory.</summary>
    /// <param name="replicates">Their values, in the layout.</param>
    /// <param name="central">Those of the run with median recruitment.</param>
    public void Read(VariantResults replicates, double[] central)
    {
        int solved = replicates.Solved.Length;
        foreach ((int position, Sample sample) in replicates.Samples(first: 0, layout.Width).Index())
        {
            if (layout.IsShortfall(position))
            {
                // The mean of a flag is the share of the replicates in which it is set.
                shortfallCounts.Add(solved == 0 ? 0 : sample.Mean * solved);
            }
            else
            {
                AddFigure(position, sample, central[position]);
            }
        }
    }

    /// <summary>The 5th percentile of a stock's biomass in a year, in tonnes.</summary>
    public double LowBiomass(int stock, int year) => lowBiomass[(stock, year)];

    public IEnumerable<ResultTable> Tables()
    {
        yield return ProjectionTable.Schema.WithRows(fishedRows);
        if (unfishedRows.Count > 0)
        {
            yield return ProjectionTable.UnfishedSchema.WithRows(unfishedRows);
        }

        yield return RiskTable.Schema.WithRows(riskRows);
    }

    private void AddFigure(int position, Sample sample, double central)
    {
        ProjectedFigure figure = layout.FigureAt(position);
        string stock = layout.Names[figure.Stock];
        int year = scenario.Years.First + figure.Step;
        Cell[] spread = ProjectionTable.Row(stock, year, figure.Quantity, sample, central);
        if (layout.IsUnfished(position))
        {
            unfishedRows.Add(spread);
            return;
        }

        fishedRows.Add(spread);
        if (figure.Quantity == ProjectedQuantity.Biomass)
        {
            lowBiomass[(figure.Stock, year)] = new Percentiles([.. sample.Percentiles])[Sample.P05];
        }

        // A level from the history is NaN if the stock lacks the weights or maturity for it.
        Benchmark? benchmark = scenario.BenchmarkOf(figure.Stock, figure.Quantity, basis);
        if (benchmark is { Level: >= 0 })
        {
            double? paired = PairedProbabilities.TryGetValue(figure, out double share) ? share : null;
            riskRows.Add(RiskTable.Row(stock, year, figure.Quantity, sample, benchmark, paired));
        }
    }
}
