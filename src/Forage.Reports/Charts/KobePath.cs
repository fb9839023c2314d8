namespace Forage.Reports.Charts;

/// <summary>One panel of a Kobe plot.</summary>
/// <param name="Title">Which reference points it uses; empty if there is only one set.</param>
/// <param name="Past">The estimated years, in order.</param>
internal sealed record KobePath(string Title, KobeYear[] Past)
{
    /// <summary>The projected years that follow.</summary>
    public KobeYear[] Future { get; init; } = [];

    /// <summary>Whether there is anything to draw.</summary>
    public bool IsKnown => Past.Concat(Future).Any(year => year.IsKnown);
}

/// <summary>A stock's size and its F in one year, each over its reference point.</summary>
internal sealed record KobeYear(double Year, Ratio Size, Ratio Fishing)
{
    public bool IsKnown => double.IsFinite(Size.Value) && double.IsFinite(Fishing.Value);
}

/// <summary>A quantity over its reference point, with the ends of any interval.</summary>
internal sealed record Ratio(double Value, double Lower = double.NaN, double Upper = double.NaN)
{
    public bool HasInterval => Lower < Upper;

    public Ratio Over(double level) => new(Value / level, Lower / level, Upper / level);
}
