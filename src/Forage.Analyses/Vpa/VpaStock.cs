using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>A stock that a VPA reconstructs.</summary>
/// <param name="Stock">The stock, with the method and indices in use.</param>
/// <param name="Measures">How its results are summed up.</param>
/// <param name="Configurations">The ways of reconstructing it; the one in use comes first.</param>
internal sealed record VpaStock(Stock Stock, StockMeasures Measures, IReadOnlyList<VpaConfiguration> Configurations)
{
    public VpaConfiguration Configuration => Configurations[0];

    /// <summary>The M of a stock that is eaten, for a run beside it without predation; null if that is M1.</summary>
    public YearAgeTable? WholeM { get; init; }

    /// <summary>The stock under another of its configurations.</summary>
    public VpaStock Under(VpaConfiguration configuration) =>
        this with
        {
            Stock = Stock with { Vpa = configuration.Vpa, Indices = configuration.Indices },
            Configurations = [configuration],
        };
}

/// <summary>
/// One way of reconstructing a stock: a method, as the project names it, with its settings and indices.
/// </summary>
internal sealed record VpaConfiguration(
    string Name,
    string Method,
    VpaMethod Vpa,
    IReadOnlyList<AbundanceIndex> Indices
);
