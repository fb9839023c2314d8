using MathNet.Numerics.Statistics;

namespace Forage.Models.Production;

/// <summary>How indices are brought to one scale.</summary>
internal enum Standardisation
{
    /// <summary>Each is multiplied to have the mean of a reference index.</summary>
    Mean,

    /// <summary>Each becomes its z-score plus 1.</summary>
    ZScore,
}

/// <summary>Indices on one scale, and their weighted mean in each year (2006 ASMFC weakfish assessment).</summary>
internal sealed record IndexCombination(Series[] Given, Series[] Standardised, double[] Combined)
{
    private Standardisation Method { get; init; }

    private int Reference { get; init; }

    /// <param name="indices">The indices, all over the same years.</param>
    /// <param name="method">How they are brought to one scale.</param>
    /// <param name="reference">The position of the index whose mean the others are given.</param>
    public static IndexCombination Of(Series[] indices, Standardisation method, int reference)
    {
        Series[] standardised = Array.ConvertAll(indices, index =>
            method == Standardisation.Mean ? WithMeanOf(index, indices[reference]) : AsZScorePlusOne(index)
        );
        double[] combined = new double[indices[0].Values.Length];
        for (int t = 0; t < combined.Length; t++)
        {
            combined[t] = WeightedMean(standardised, t);
        }

        return new IndexCombination(indices, standardised, combined) { Method = method, Reference = reference };
    }

    /// <summary>
    /// The combination as it would have been made some years earlier. The indices run a year beyond the harvest, and
    /// only one that has a number there now had one then. An index that had not yet begun has no part in it, and the
    /// first that had begun then stands in as the reference.
    /// </summary>
    public IndexCombination WithoutLastYears(int years)
    {
        Series Shortened(Series index)
        {
            double[] values = index.Values[..^years];
            if (double.IsNaN(index.Values[^1]))
            {
                values[^1] = double.NaN;
            }

            return index with
            {
                Values = values,
            };
        }

        static bool HasBegun(Series index) => index.Known.Any(value => value > 0);

        Series[] indices = Array.ConvertAll(Given, Shortened);
        int reference = HasBegun(indices[Reference]) ? Reference : Math.Max(0, Array.FindIndex(indices, HasBegun));
        return Of(indices, Method, reference);
    }

    /// <summary>I × the mean of the reference ÷ the mean of I.</summary>
    private static Series WithMeanOf(Series index, Series reference)
    {
        double factor = reference.Known.Mean() / index.Known.MeanStandardDeviation().Mean;
        return index with { Values = Array.ConvertAll(index.Values, value => value * factor) };
    }

    /// <summary>(I − mean)/sd + 1.</summary>
    private static Series AsZScorePlusOne(Series index)
    {
        (double mean, double sd) = index.Known.MeanStandardDeviation();
        return index with { Values = Array.ConvertAll(index.Values, value => ((value - mean) / sd) + 1) };
    }

    /// <summary>Σ weight·I ÷ Σ weight over the indices present in a year; NaN if none is.</summary>
    private static double WeightedMean(Series[] indices, int t)
    {
        Series[] present = Array.FindAll(indices, index => double.IsFinite(index.Values[t]));
        return present.Sum(index => index.Weight * index.Values[t]) / present.Sum(index => index.Weight);
    }
}
