namespace Forage.Models.Forecasting;

/// <summary>F at age, as given.</summary>
internal sealed record GivenF(double[] AtAge) : Removal
{
    public override bool IsTarget => false;

    public override double[] F(StockYear stock) => AtAge;

    public GivenF Times(double factor) => this with { AtAge = Scaled(AtAge, factor) };
}
