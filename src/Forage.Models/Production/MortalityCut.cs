namespace Forage.Models.Production;

/// <summary>A future for the external production model.</summary>
/// <param name="Cut">The share of the recent F that is taken off Z. Above 1 it stands for a fall in M as well.</param>
/// <param name="Decline">The yearly factor on M.</param>
/// <param name="Floor">The least M to which that leads.</param>
/// <param name="From">The first year of both.</param>
internal sealed record MortalityCut(double Cut, double Decline, double Floor, int From)
{
    /// <summary>M after one more year of decline. An M that is already below the floor stays as it is.</summary>
    public double Declined(double m) => Math.Max(Math.Min(m, Floor), m * Decline);
}
