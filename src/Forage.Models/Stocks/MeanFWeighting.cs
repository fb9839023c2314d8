namespace Forage.Models.Stocks;

/// <summary>How F at age is averaged.</summary>
internal enum MeanFWeighting
{
    /// <summary>Each age counts by its catch in numbers.</summary>
    Catch,

    /// <summary>Each age counts by its N.</summary>
    Numbers,

    /// <summary>All ages count alike.</summary>
    None,
}
