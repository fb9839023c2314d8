using Forage.Data.Keys;

namespace Forage.Analyses.Msvpa;

/// <summary>The keys of the MSVPA loop.</summary>
internal static class MsvpaKeys
{
    public static readonly NumberKey Tolerance = new(
        "tolerance",
        new Bounds(1e-10, 1),
        "MSVPA stops when no M2 moves by more than this."
    )
    {
        Default = Key.Of(1e-8),
        Label = "Tolerance of M2",
        IsEssential = true,
    };

    public static readonly NumberKey MaxIterations = new(
        "max_iterations",
        new Bounds(1, 1e6),
        "The most passes before MSVPA is said not to converge."
    )
    {
        Whole = true,
        Default = Key.Of(500),
        Label = "Most iterations",
    };
}
