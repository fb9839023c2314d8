namespace Forage.Tests.Support;

/// <summary>The random numbers of one simulated stock, from the framework's generator rather than Forage's.</summary>
internal sealed class SamplingErrors(int seed)
{
    private readonly Random random = new(Scrambled(seed));

    /// <summary>e^(σ·z), where z is standard normal, by the polar method.</summary>
    public double Lognormal(double sigma)
    {
        while (true)
        {
            double u = (2 * random.NextDouble()) - 1;
            double v = (2 * random.NextDouble()) - 1;
            double s = (u * u) + (v * v);
            if (s is > 0 and < 1)
            {
                return Math.Exp(sigma * u * Math.Sqrt(-2 * Math.Log(s) / s));
            }
        }
    }

    /// <summary>The proportions in a sample of fish, each drawn in proportion to some numbers at age.</summary>
    public double[] Multinomial(double[] numbers, int sampleSize)
    {
        double total = numbers.Sum();
        double[] proportions = new double[numbers.Length];
        for (int fish = 0; fish < sampleSize; fish++)
        {
            double left = random.NextDouble() * total;
            int age = 0;
            while (age < numbers.Length - 1 && left > numbers[age])
            {
                left -= numbers[age];
                age++;
            }

            proportions[age] += 1.0 / sampleSize;
        }

        return proportions;
    }

    /// <summary>The framework's generator gives related numbers for seeds that follow each other.</summary>
    private static int Scrambled(int seed) =>
        BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed))) & int.MaxValue;
}
