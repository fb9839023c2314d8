using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>sample_sizes.csv</c>: whether each fleet's ages are weighted as their scatter suggests.</summary>
internal static class SampleSizesTable
{
    public static readonly Column Fleet = StatisticalColumns.Fleet;
    public static readonly Column SampleSize = new("sample_size", "", "The weight in the fit.");
    public static readonly Column Arithmetic = new("arithmetic", "", "The mean of the yearly effective sample sizes.");
    public static readonly Column Harmonic = new("harmonic", "", "Their harmonic mean.");

    public static readonly TableSchema Schema = new(
        "sample_sizes",
        "The weights of the age compositions beside their effective sample sizes.",
        [Column.Species, Fleet, SampleSize, Arithmetic, Harmonic]
    );

    public static ResultTable Of(StatisticalResult fit)
    {
        IEnumerable<EffectiveSampleSize> sizes = fit.EffectiveSampleSizes().OrderBy(size => size.Stock);
        return Schema.WithRows(sizes.Select(size => Row(fit.Input.NameOf(size.Stock), size)));
    }

    private static Cell[] Row(string species, EffectiveSampleSize size) =>
        [species, size.Fleet.Name, size.Given, size.Arithmetic, size.Harmonic];
}
