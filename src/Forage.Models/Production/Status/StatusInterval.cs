namespace Forage.Models.Production;

/// <summary>Where the limits of an interval come from.</summary>
internal enum IntervalMethod
{
    /// <summary>The ratio has no interval.</summary>
    None,

    /// <summary>ln ratio ± t·its standard error.</summary>
    Curvature,

    /// <summary>The profile of the sum of squares over the ratio.</summary>
    Profile,
}

/// <summary>The 95% interval of B/Bmsy or F/Fmsy.</summary>
/// <param name="Method">Where it comes from.</param>
/// <param name="Least">The lower limit, or at an open end the least value that was found to fit well enough.</param>
/// <param name="Greatest">Likewise the upper limit.</param>
/// <param name="LogStandardError">The standard error of the ratio's logarithm, by the curvature.</param>
internal sealed record StatusInterval(IntervalMethod Method, double Least, double Greatest, double LogStandardError)
{
    public static readonly StatusInterval None = new(IntervalMethod.None, double.NaN, double.NaN, double.NaN);

    /// <summary>Whether the data set no lower limit.</summary>
    public bool IsOpenBelow { get; init; }

    /// <summary>Whether the data set no upper limit.</summary>
    public bool IsOpenAbove { get; init; }

    /// <summary>The parameters that lie at a limit of their search at either end of a profile.</summary>
    public string[] AtBounds { get; init; } = [];

    /// <summary>The interval of a ratio that is a known multiple of this one.</summary>
    public StatusInterval Times(double factor) => this with { Least = Least * factor, Greatest = Greatest * factor };
}
