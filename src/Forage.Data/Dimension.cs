namespace Forage.Data;

/// <summary>What a quantity can vary by. A class is a predator's age or size class.</summary>
internal enum Dimension
{
    Year,
    Season,
    Age,
    Class,
    Prey,
}

internal static class DimensionNames
{
    /// <summary>The dimension as messages and keys name it.</summary>
    public static string Noun(Dimension dimension) => dimension.ToString().ToLowerInvariant();
}
