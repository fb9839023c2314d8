namespace Forage.Analyses.Forecast;

/// <summary>A level with which one quantity of a forecast is compared.</summary>
/// <param name="Level">In the unit of the quantity.</param>
/// <param name="Basis"><see cref="Given"/>, or the historical year that it is taken from.</param>
internal sealed record Benchmark(double Level, string Basis)
{
    /// <summary>The basis of a level that the project states.</summary>
    public const string Given = "given";
}
