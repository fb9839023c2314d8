namespace Forage.Models.Statistical;

/// <summary>How a search ended.</summary>
internal enum FitVerdict
{
    /// <summary>It reached a minimum.</summary>
    Minimum,

    /// <summary>The objective was only evaluated, as the input asked.</summary>
    NotFitted,

    /// <summary>In some year the stocks outweigh the ecosystem biomass.</summary>
    NoOtherFood,

    /// <summary>The objective or its gradient is not finite at the start values.</summary>
    NotFinite,

    /// <summary>Some derivative is still above the tolerance.</summary>
    LargeGradient,

    /// <summary>The gradient vanishes, but the objective curves downwards along some direction.</summary>
    Saddle,
}
