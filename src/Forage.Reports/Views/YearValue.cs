namespace Forage.Reports.Views;

/// <summary>A figure of one year, with any interval around it. A limit that the data do not set is infinite.</summary>
internal sealed record YearValue(double Year, double Value)
{
    public bool IsForecast { get; init; }

    public double Lower { get; private init; } = double.NaN;

    public double Upper { get; private init; } = double.NaN;

    /// <summary>What the limits are, in words; empty if there are none.</summary>
    public string Interval { get; private init; } = "";

    public bool HasInterval => Interval.Length > 0;

    /// <summary>The same inside some limits, unless they are missing or have no room between them.</summary>
    public YearValue Within(double lower, double upper, string meaning) =>
        upper > lower ? this with { Lower = lower, Upper = upper, Interval = meaning } : this;
}
