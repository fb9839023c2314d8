namespace Forage.Models.FieldData;

/// <summary>Some observations between 0 and 1: at one value if the limits are equal, and otherwise in a bin.</summary>
/// <param name="Lower">The bin's lower limit.</param>
/// <param name="Upper">Its upper limit.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Weight">The weight of each.</param>
internal readonly record struct Tally(double Lower, double Upper, double Count, double Weight)
{
    /// <summary>Their total weight.</summary>
    public double Mass => Count * Weight;

    public double Midpoint => (Lower + Upper) / 2;
}

/// <summary>The share of the total weight of a sample that lies at one value, or in one bin.</summary>
internal readonly record struct SampleShare(double Lower, double Upper, double Share)
{
    public bool IsBin => Upper > Lower;
}
