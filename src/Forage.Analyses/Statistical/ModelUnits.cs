namespace Forage.Analyses.Statistical;

/// <summary>
/// The statistical model counts millions of fish and thousand tonnes, where projects and result tables count thousands
/// and tonnes.
/// </summary>
internal static class ModelUnits
{
    /// <summary>Thousands in a million, and tonnes in a thousand tonnes.</summary>
    private const double Scale = 1000;

    /// <summary>Thousands as millions, or tonnes as thousand tonnes.</summary>
    public static double ToModel(double amount) => amount / Scale;

    /// <summary>Millions as thousands, or thousand tonnes as tonnes.</summary>
    public static double FromModel(double amount) => Scale * amount;

    /// <summary>A catchability per million or per thousand tonnes, as one per thousand or per tonne.</summary>
    public static double CatchabilityFromModel(double q) => q / Scale;
}
