using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>Proportions in a sample of size n, whose term is −n·(observed + c)·ln(predicted + c).</summary>
internal static class MultinomialErrors
{
    /// <summary>A larger sample is drawn as one of this size, which bounds the time that it takes.</summary>
    private const int MostDraws = 10_000;

    /// <summary>The factor of the term that depends on the parameters: ln(predicted + c).</summary>
    public static Variable LogProportions(Variable predicted, double c) => Log(predicted + c);

    /// <summary>The constant factor of the term: −n·(observed + c).</summary>
    public static double Weight(double observed, double sampleSize, double c) => -sampleSize * (observed + c);

    /// <summary>The proportions in a random sample.</summary>
    public static double[] Draw(IEnumerable<double> probabilities, double sampleSize, RandomStream random)
    {
        double[] cumulative = [.. probabilities];
        for (int i = 1; i < cumulative.Length; i++)
        {
            cumulative[i] += cumulative[i - 1];
        }

        double[] proportions = new double[cumulative.Length];
        int draws = (int)Math.Clamp(Math.Round(sampleSize), 1, MostDraws);
        for (int draw = 0; draw < draws; draw++)
        {
            // Without an exact match, the search gives the complement of the index of the next larger sum.
            int found = Array.BinarySearch(cumulative, random.Uniform() * cumulative[^1]);
            int category = found < 0 ? ~found : found;
            proportions[category] += 1.0 / draws;
        }

        return proportions;
    }
}
