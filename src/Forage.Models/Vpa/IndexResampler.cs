using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The conditional residual bootstrap: each observation becomes its fitted value times a log residual drawn from its
/// own index and age, a tapered year being drawn in proportion to its weight. The residuals are centred, and widened by
/// √(n/(n − p)) for the p parameters that were fitted to them.
/// </summary>
internal sealed class IndexResampler
{
    private readonly Dictionary<
        (string Index, int Age),
        (IndexFit[] Fits, double[] Residuals, double[] Cumulative)
    > pools = [];

    public IndexResampler(StockEstimate fit)
    {
        VpaDiagnostics diagnostics = fit.Diagnostics;
        IGrouping<(string Index, int Age), IndexFit>[] series =
        [
            .. diagnostics.IndexFits.GroupBy(one => (one.Index, one.Age)),
        ];
        double count = diagnostics.IndexFits.Count,
            widening = Math.Sqrt(count / Math.Max(1, count - series.Length - diagnostics.TunedParameters));
        foreach (IGrouping<(string Index, int Age), IndexFit> one in series)
        {
            double total = one.Sum(point => point.Weight),
                mean = one.Sum(point => point.Weight * Math.Log(point.Observed / point.Fitted)) / total,
                sum = 0;
            pools[one.Key] = (
                [.. one],
                [.. one.Select(point => widening * (Math.Log(point.Observed / point.Fitted) - mean))],
                [.. one.Select(point => (sum += point.Weight) / total)]
            );
        }
    }

    public bool HasResiduals => pools.Count > 0;

    public Stock Resample(Stock stock, RandomStream random) =>
        stock with
        {
            Indices = [.. stock.Indices.Select(index => index with { Values = Resample(index, random) })],
        };

    private YearAgeTable Resample(AbundanceIndex index, RandomStream random)
    {
        YearAgeTable table = index.Values;
        double[] values = table.Values.ToArray();
        foreach (int age in table.Ages.Where(age => pools.ContainsKey((index.Name, age))))
        {
            (IndexFit[] fits, double[] residuals, double[] cumulative) = pools[(index.Name, age)];
            foreach (IndexFit fit in fits)
            {
                int found = Array.BinarySearch(cumulative, random.Uniform()),
                    drawn = Math.Min(found < 0 ? ~found : found, residuals.Length - 1);
                values[((fit.Year - table.Years.First) * table.Ages.Count) + age - table.Ages.First] =
                    fit.Fitted * Math.Exp(residuals[drawn]);
            }
        }

        return new(table.Years, table.Ages, values);
    }
}
