using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>One replicate of a stock without ages, or its central run.</summary>
/// <param name="Drawn">Its history before that was centred.</param>
/// <param name="History">The history that it starts from.</param>
/// <param name="Fished">Its years under the scenario.</param>
/// <param name="Unfished">The same without fishing; empty if that is not wanted.</param>
internal sealed record BiomassReplicate(
    IBiomassHistory Drawn,
    IBiomassHistory History,
    BiomassYear[] Fished,
    BiomassYear[] Unfished
);

/// <summary>
/// Lays out the replicates of a stock without ages as a variant's values, and sums them up in tables.
/// </summary>
internal sealed class BiomassSpread
{
    private readonly BiomassScenario scenario;
    private readonly BiomassBenchmarks benchmarks;
    private readonly BiomassReplicate central;

    /// <summary>What each of a variant's values is.</summary>
    private readonly List<Func<BiomassReplicate, double>> layout = [];

    // Each is a run of those values. The last two are empty if the history is exact.
    private readonly Figure[] fished;
    private readonly Figure[] unfished;
    private readonly Figure[] aboveOwnPast;
    private readonly Figure fellShort;
    private readonly Figure lost;
    private readonly Figure ruledOut;
    private readonly Figure[] historical = [];
    private readonly Figure[] uncentred = [];

    public BiomassSpread(
        BiomassScenario scenario,
        BiomassBenchmarks benchmarks,
        BiomassReplicate central,
        HistoryKind kind
    )
    {
        this.scenario = scenario;
        this.benchmarks = benchmarks;
        this.central = central;
        fished = AddProjected(replicate => replicate.Fished);
        unfished = central.Unfished.Length > 0 ? AddProjected(replicate => replicate.Unfished) : [];
        aboveOwnPast = AddYearly([BiomassQuantity.Biomass], scenario.Years, (_, year, replicate) =>
            Flag(IsAboveOwnPast(replicate, year))
        );
        fellShort = Add(replicate => Flag(replicate.Fished.Any(year => year.FellShort)));
        lost = Add(replicate => Flag(replicate.Fished[^1].NextBiomass == 0));
        ruledOut = Add(replicate => Flag(replicate.Drawn.IsRuledOut));

        InclusiveRange past = scenario.Stock.Years;
        if (kind != HistoryKind.Exact)
        {
            historical = AddYearly(BiomassQuantity.OfHistory, past, (quantity, year, replicate) =>
                quantity.Historical!(replicate.History, year)
            );
            uncentred = scenario.Stock.HasProcessError
                ? [Add(replicate => replicate.Drawn.Msy.Bmsy), Add(replicate => replicate.Drawn.Msy.Fmsy)]
                : AddYearly([BiomassQuantity.Biomass], past, (_, year, replicate) => replicate.Drawn.Biomass(year));
        }
    }

    public int Width => layout.Count;

    private string Species => scenario.Stock.Species;

    public double[] ValuesOf(BiomassReplicate replicate) => [.. layout.Select(value => value(replicate))];

    public IEnumerable<ResultTable> Tables(VariantResults results)
    {
        yield return ProjectionTable.Schema.WithRows(Percentiles(fished, results));
        if (unfished.Length > 0)
        {
            yield return ProjectionTable.UnfishedSchema.WithRows(Percentiles(unfished, results));
        }

        yield return RiskTable.Schema.WithRows(Risks(results));
        if (historical.Length > 0)
        {
            yield return HistoricalIntervalsTable.Schema.WithRows(HistoricalIntervals(results));
        }
    }

    /// <summary>The share of the replicates in which the fishery wanted more than the highest F allowed.</summary>
    public double ShareThatFellShort(VariantResults results) => SampleOf(fellShort, results).ShareAbove(0);

    /// <summary>The share of the replicates in which the stock is lost by the end of the last year.</summary>
    public double ShareLost(VariantResults results) => SampleOf(lost, results).ShareAbove(0);

    /// <summary>The share of the replicates whose draw from the covariance the data rule out.</summary>
    public double ShareRuledOut(VariantResults results) => SampleOf(ruledOut, results).ShareAbove(0);

    /// <summary>How far the refits or draws lay from the estimate, as a bootstrap would judge them.</summary>
    public IEnumerable<MedianShift?> Shifts(VariantResults results)
    {
        foreach ((Figure figure, Sample refits) in SamplesOf(uncentred, results))
        {
            if (figure.Quantity is not null)
            {
                yield return MedianShift.Of(figure.Quantity.Name, figure.Year, CentralValue(figure), refits);
            }
            else
            {
                yield return MedianShift.Of(figure == uncentred[0] ? "bmsy" : "fmsy", CentralValue(figure), refits);
            }
        }
    }

    private static double Flag(bool isSet) => isSet ? 1 : 0;

    private static Sample SampleOf(Figure figure, VariantResults results) =>
        results.Samples(figure.Position, count: 1).First();

    private static IEnumerable<(Figure Figure, Sample Sample)> SamplesOf(Figure[] figures, VariantResults results) =>
        figures.Length == 0 ? [] : figures.Zip(results.Samples(figures[0].Position, figures.Length));

    private double CentralValue(Figure figure) => layout[figure.Position](central);

    private Figure Add(Func<BiomassReplicate, double> value)
    {
        layout.Add(value);
        return new Figure(layout.Count - 1, Quantity: null, Year: 0);
    }

    private Figure[] AddYearly(
        BiomassQuantity[] quantities,
        InclusiveRange years,
        Func<BiomassQuantity, int, BiomassReplicate, double> value
    )
    {
        List<Figure> figures = [];
        foreach (BiomassQuantity quantity in quantities)
        {
            foreach (int year in years)
            {
                figures.Add(
                    Add(replicate => value(quantity, year, replicate)) with
                    {
                        Quantity = quantity,
                        Year = year,
                    }
                );
            }
        }

        return [.. figures];
    }

    private Figure[] AddProjected(Func<BiomassReplicate, BiomassYear[]> run)
    {
        double Value(BiomassQuantity quantity, int year, BiomassReplicate replicate) =>
            quantity.Projected(run(replicate)[year - scenario.Years.First], replicate.History);

        return AddYearly(BiomassQuantity.All, scenario.Years, Value);
    }

    private bool IsAboveOwnPast(BiomassReplicate replicate, int year)
    {
        Benchmark own = benchmarks.Of(BiomassQuantity.Biomass, replicate.History)!;
        return Sample.IsAbove(replicate.Fished[year - scenario.Years.First].Biomass, own.Level);
    }

    private List<Cell[]> Percentiles(Figure[] figures, VariantResults results)
    {
        List<Cell[]> rows = [];
        foreach ((Figure figure, Sample sample) in SamplesOf(figures, results))
        {
            rows.Add(ProjectionTable.Row(Species, figure.Year, figure.Quantity!.Name, sample, CentralValue(figure)));
        }

        return rows;
    }

    private List<Cell[]> Risks(VariantResults results)
    {
        Dictionary<int, double> pairedByYear = SamplesOf(aboveOwnPast, results)
            .ToDictionary(flags => flags.Figure.Year, flags => flags.Sample.ShareAbove(0));
        List<Cell[]> rows = [];
        foreach ((Figure figure, Sample sample) in SamplesOf(fished, results))
        {
            BiomassQuantity quantity = figure.Quantity!;
            if (benchmarks.Of(quantity, central.History) is { } benchmark)
            {
                double? paired = quantity == BiomassQuantity.Biomass ? pairedByYear[figure.Year] : null;
                rows.Add(RiskTable.Row(Species, figure.Year, quantity.Name, sample, benchmark, paired));
            }
        }

        return rows;
    }

    private List<Cell[]> HistoricalIntervals(VariantResults results)
    {
        List<Cell[]> rows = [];
        foreach ((Figure figure, Sample sample) in SamplesOf(historical, results))
        {
            rows.Add([Species, figure.Year, figure.Quantity!.Name, CentralValue(figure), .. sample.Percentiles]);
        }

        return rows;
    }

    /// <summary>One of a variant's values, with its quantity and year if it is a yearly one.</summary>
    private sealed record Figure(int Position, BiomassQuantity? Quantity, int Year);
}
