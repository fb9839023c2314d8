using System.Numerics;

namespace Forage.Models.Numerics;

/// <summary>
/// The random numbers of one replicate, made from the seed and the replicate's number alone, so that they depend on no
/// thread or machine. The generator is xoshiro256** (Blackman and Vigna 2018), started by SplitMix64.
/// </summary>
internal sealed class RandomStream
{
    private ulong a,
        b,
        c,
        d;

    public RandomStream(long seed, long replicate)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) ^ (ulong)replicate;
        state = SplitMix(ref state);
        (a, b, c, d) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>Uniform between 0 and 1, neither included.</summary>
    public double Uniform()
    {
        ulong bits = BitOperations.RotateLeft(b * 5, 7) * 9,
            shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return ((bits >> 12) + 0.5) / (1UL << 52);
    }

    /// <summary>Standard normal, by the Box-Muller transform.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>Standard normal, cut off at ±2.</summary>
    public double TruncatedNormal()
    {
        const double Tail = 0.022750131948179195;
        return MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Tail + (Uniform() * (1 - (2 * Tail))));
    }

    /// <summary>A lognormal factor with a median of 1.</summary>
    public double Factor(double cv) => Math.Exp(Math.Sqrt(Math.Log(1 + (cv * cv))) * Normal());

    /// <summary>One of 0 to <paramref name="count"/> − 1, each as likely.</summary>
    public int Index(int count) => (int)(Uniform() * count);

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
