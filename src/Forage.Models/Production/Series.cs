namespace Forage.Models.Production;

/// <summary>Numbers by year, from the first year of their stock on; NaN is missing.</summary>
internal sealed record Series(string Name, double[] Values)
{
    /// <summary>Its weight among others of its kind.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The catchability at which a profile holds an index; null if it is estimated.</summary>
    public double? HeldCatchability { get; init; }

    /// <summary>The values that are not missing.</summary>
    public IEnumerable<double> Known => Values.Where(double.IsFinite);
}
