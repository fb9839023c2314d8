using System.Numerics;
using NormalDistribution = MathNet.Numerics.Distributions.Normal;

namespace Forage.Models.Numerics;

/// <summary>
/// The random numbers of one replicate, made from the seed and the replicate's number alone, so that they depend on no
/// thread or machine. The generator is xoshiro256** (Blackman and Vigna 2018), started by SplitMix64.
/// </summary>
/// <remarks>
/// Math.NET has the same generator, but its seed of 32 bits cannot give every seed and replicate a stream of its own.
/// The shifts and multipliers here are those of the published algorithms.
/// </remarks>
internal sealed class RandomStream
{
    /// <summary>The bits of a uniform draw: few enough that adding one half to them is exact in a double.</summary>
    private const int UniformBits = 52;

    /// <summary>Φ(−2), the probability that a standard normal value lies below −2.</summary>
    private const double NormalTailBeyondTwo = 0.022750131948179195;

    private ulong state0;
    private ulong state1;
    private ulong state2;
    private ulong state3;

    public RandomStream(long seed, long replicate)
    {
        // The seed is scrambled before and after the replicate joins it, so that neighbours give unrelated streams.
        ulong mixer = (ulong)seed;
        mixer = SplitMix(ref mixer) ^ (ulong)replicate;
        mixer = SplitMix(ref mixer);
        state0 = SplitMix(ref mixer);
        state1 = SplitMix(ref mixer);
        state2 = SplitMix(ref mixer);
        state3 = SplitMix(ref mixer);
    }

    /// <summary>A stream that gives the same numbers as this one will from here on.</summary>
    public RandomStream Copy() => (RandomStream)MemberwiseClone();

    /// <summary>Uniform between 0 and 1, neither included.</summary>
    public double Uniform()
    {
        ulong highBits = NextBits() >> (64 - UniformBits);
        return (highBits + 0.5) / (1UL << UniformBits);
    }

    /// <summary>Standard normal, by the Box-Muller transform of two uniform draws: √(−2·ln u)·cos(2π·v).</summary>
    public double Normal()
    {
        double radius = Math.Sqrt(-2 * Math.Log(Uniform()));
        double angle = 2 * Math.PI * Uniform();
        return radius * Math.Cos(angle);
    }

    /// <summary>Standard normal, cut off at ±2, by inverting the distribution function.</summary>
    public double TruncatedNormal()
    {
        const double ProbabilityInside = 1 - (2 * NormalTailBeyondTwo);
        double probability = NormalTailBeyondTwo + (Uniform() * ProbabilityInside);
        return NormalDistribution.InvCDF(mean: 0, stddev: 1, probability);
    }

    /// <summary>A lognormal factor with a median of 1: e^(σ·z), where σ² = ln(1 + cv²).</summary>
    public double Factor(double cv)
    {
        double sigma = Math.Sqrt(Math.Log(1 + (cv * cv)));
        return Math.Exp(sigma * Normal());
    }

    /// <summary>One of 0 to <paramref name="count"/> − 1, each as likely.</summary>
    public int Index(int count) => (int)(Uniform() * count);

    /// <summary>One step of SplitMix64: advances the state, and returns it scrambled.</summary>
    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        ulong bits = state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>One step of xoshiro256**.</summary>
    private ulong NextBits()
    {
        ulong bits = BitOperations.RotateLeft(state1 * 5, 7) * 9;
        ulong shifted = state1 << 17;
        state2 ^= state0;
        state3 ^= state1;
        state1 ^= state2;
        state0 ^= state3;
        state2 ^= shifted;
        state3 = BitOperations.RotateLeft(state3, 45);
        return bits;
    }
}
