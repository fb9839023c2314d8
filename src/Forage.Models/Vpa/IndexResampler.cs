using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The conditional residual bootstrap: each observation becomes its fitted value times e to a log residual drawn from
/// its own index and age, a tapered year being drawn in proportion to its weight. The residuals are centred, and
/// widened by √(n/(n − p)) for the p parameters that were fitted to the n observations.
/// </summary>
internal sealed class IndexResampler
{
    private readonly Dictionary<Column, ResidualPool> pools = [];

    public IndexResampler(StockEstimate estimate)
    {
        IReadOnlyList<IndexFit> fits = estimate.Diagnostics.IndexFits;
        ILookup<Column, IndexFit> byColumn = fits.ToLookup(fit => new Column(fit.Index, fit.Age));

        // Each column of each index has a catchability of its own.
        double observations = fits.Count;
        double parameters = byColumn.Count + estimate.Diagnostics.TunedParameters + SurvivorsFittedByXsa(estimate);
        double widening = Math.Sqrt(observations / Math.Max(1, observations - parameters));
        foreach (IGrouping<Column, IndexFit> column in byColumn)
        {
            pools[column.Key] = new ResidualPool([.. column], widening);
        }
    }

    public bool HasResiduals => pools.Count > 0;

    /// <summary>The stock with a new draw of all its indices.</summary>
    public Stock Resample(Stock stock, RandomStream random)
    {
        AbundanceIndex[] indices = [.. stock.Indices.Select(index => Resample(index, random))];
        return stock with { Indices = indices };
    }

    /// <summary>
    /// XSA fits the survivors of every cohort that an index has seen. Each counts as that share of a parameter which
    /// the indices, and not shrinkage, have in its weight. The shares are known for the cohorts of the last year, and
    /// the oldest of those stands for all that ended before.
    /// </summary>
    private static double SurvivorsFittedByXsa(StockEstimate estimate)
    {
        VpaDiagnostics diagnostics = estimate.Diagnostics;
        if (estimate.Stock.Vpa is not Xsa || diagnostics.Survivors.Count == 0)
        {
            return 0;
        }

        HashSet<string> indices = [.. diagnostics.IndexFits.Select(fit => fit.Index)];
        int oldestAge = diagnostics.Survivors.Max(survivors => survivors.Age);

        double ShareOfIndices(int yearClass)
        {
            int age = Math.Min(oldestAge, estimate.Stock.Years.Last - yearClass);
            return diagnostics
                .Survivors.Where(survivors => survivors.Age == age && indices.Contains(survivors.Source))
                .Sum(survivors => survivors.Share);
        }

        IEnumerable<int> yearClasses = diagnostics.IndexFits.Select(fit => fit.Year - fit.Age).Distinct();
        return yearClasses.Sum(ShareOfIndices);
    }

    private AbundanceIndex Resample(AbundanceIndex index, RandomStream random)
    {
        YearAgeTable observed = index.Values;
        double[] values = observed.Values.ToArray();
        foreach (int age in observed.Ages)
        {
            if (!pools.TryGetValue(new Column(index.Name, age), out ResidualPool? pool))
            {
                continue;
            }

            foreach (IndexFit fit in pool.Fits)
            {
                values[observed.Cell(fit.Year, age)] = fit.Fitted * Math.Exp(pool.Draw(random));
            }
        }

        return index with
        {
            Values = new YearAgeTable(observed.Years, observed.Ages, values),
        };
    }

    /// <summary>One age of one index.</summary>
    private readonly record struct Column(string Index, int Age);

    /// <summary>The log residuals of one column, to be drawn with replacement.</summary>
    private sealed class ResidualPool
    {
        private readonly double[] residuals;

        /// <summary>The chance of drawing each residual or one before it.</summary>
        private readonly double[] cumulativeChances;

        public ResidualPool(IndexFit[] fits, double widening)
        {
            Fits = fits;
            residuals = new double[fits.Length];
            cumulativeChances = new double[fits.Length];

            double totalWeight = fits.Sum(fit => fit.Weight);
            double meanResidual = fits.Sum(fit => fit.Weight * LogResidual(fit)) / totalWeight;
            double weightSoFar = 0;
            for (int i = 0; i < fits.Length; i++)
            {
                residuals[i] = widening * (LogResidual(fits[i]) - meanResidual);
                weightSoFar += fits[i].Weight;
                cumulativeChances[i] = weightSoFar / totalWeight;
            }
        }

        public IndexFit[] Fits { get; }

        public double Draw(RandomStream random)
        {
            // A search that finds no equal value returns the complement of the place of the next larger one.
            int found = Array.BinarySearch(cumulativeChances, random.Uniform());
            int drawn = found < 0 ? ~found : found;
            return residuals[Math.Min(drawn, residuals.Length - 1)];
        }

        private static double LogResidual(IndexFit fit) => Math.Log(fit.Observed / fit.Fitted);
    }
}
