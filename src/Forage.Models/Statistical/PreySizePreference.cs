namespace Forage.Models.Statistical;

/// <summary>A predator's preference among the sizes of one prey.</summary>
/// <param name="Prey">The prey stock.</param>
/// <param name="Eta">η, the preferred ln(predator weight ÷ prey weight).</param>
/// <param name="SigmaBelow">σ where the log ratio is below η, that is, for larger prey.</param>
/// <param name="SigmaAbove">σ for smaller prey.</param>
internal sealed record PreySizePreference(int Prey, double Eta, double SigmaBelow, double SigmaAbove)
{
    /// <summary>Beyond this many σ the preference is below 1e-86, and is taken as 0.</summary>
    private const double FarthestSigmas = 20;

    /// <summary>g = exp(−(ln(predator weight ÷ prey weight) − η)²/(2σ²)) (McNamee 2018, manuscript I).</summary>
    public double Preference(double predatorWeight, double preyWeight)
    {
        double deviation = Math.Log(predatorWeight / preyWeight) - Eta;
        double sigma = deviation < 0 ? SigmaBelow : SigmaAbove;
        double z = deviation / sigma;
        return Math.Abs(z) < FarthestSigmas ? Math.Exp(-z * z / 2) : 0;
    }
}
