using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Vpa;

/// <summary>The data of a stock that only its VPA reads.</summary>
internal static class VpaStockKeys
{
    public static readonly QuantityKey StartingM2 = new(
        "starting_m2",
        [Year, Age],
        new Bounds(0, 10),
        "An assumed predation mortality per year. A VPA alone and its forecasts have it as their M2, beside m1. "
            + "An MSVPA takes it only as its first guess. Without it, 0."
    )
    {
        Label = "Assumed M2",
        Otherwise = "0",
    };

    public static readonly QuantityKey FleetCatch = new(
        "catch",
        [Year, Age],
        Bounds.Amount,
        "The fleet's part of the stock's catch, in numbers. It may cover fewer years and ages.",
        UnitKey.Numbers
    )
    {
        Required = true,
        IsFullTable = true,
    };

    public static readonly QuantityKey FleetEffort = new(
        "effort",
        [Year],
        Bounds.Amount,
        "Its effort in each year of its catch, in any unit."
    )
    {
        Required = true,
    };

    public static readonly NamedKey Fleets = new(
        "fleets",
        new SectionKey("", [FleetCatch, FleetEffort], ""),
        "Fleets with catch at age and effort. Each tunes the VPA as an index of catch per effort over the whole year."
    );
}
