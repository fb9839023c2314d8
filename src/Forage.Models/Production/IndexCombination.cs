using MathNet.Numerics.Statistics;

namespace Forage.Models.Production;

/// <summary>Numbers by year, from the first year of their stock on; NaN is missing.</summary>
internal sealed record Series(string Name, double[] Values)
{
    /// <summary>Its weight among others of its kind.</summary>
    public double Weight { get; init; } = 1;

    public IEnumerable<double> Known => Values.Where(double.IsFinite);
}

/// <summary>How indices are brought to one scale.</summary>
internal enum Standardisation
{
    /// <summary>Each is multiplied to have the mean of a reference index.</summary>
    Mean,

    /// <summary>Each becomes its z-score plus 1.</summary>
    ZScore,
}

/// <summary>Indices on one scale, and their weighted mean in each year.</summary>
internal sealed record IndexCombination(Series[] Given, Series[] Standardised, double[] Combined)
{
    public static IndexCombination Of(Series[] indices, Standardisation method, int reference)
    {
        Series Standardise(Series index)
        {
            (double mean, double sd) = index.Known.MeanStandardDeviation();
            double factor = indices[reference].Known.Mean() / mean;
            return index with
            {
                Values = Array.ConvertAll(index.Values, value =>
                    method == Standardisation.Mean ? value * factor : ((value - mean) / sd) + 1
                ),
            };
        }

        Series[] scaled = Array.ConvertAll(indices, Standardise);
        double InYear(double _, int t)
        {
            Series[] present = Array.FindAll(scaled, index => double.IsFinite(index.Values[t]));
            return present.Sum(index => index.Weight * index.Values[t]) / present.Sum(index => index.Weight);
        }

        return new(indices, scaled, [.. indices[0].Values.Select(InYear)]);
    }
}
