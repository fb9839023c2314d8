namespace Forage.Analyses.Core;

/// <summary>
/// Lays out the yearly indicators of a run as one row of numbers, by the stocks and years of the run that it is
/// compared with.
/// </summary>
internal sealed class SeriesLayout(IReadOnlyList<StockResult> basis)
{
    private static int Indicators => Indicator.All.Length;

    public int Width => basis.Sum(one => one.Stock.Years.Count) * Indicators;

    /// <summary>A stock or year that the run lacks is NaN.</summary>
    public double[] Flatten(IReadOnlyList<StockResult> run) =>
        [
            .. from one in basis
            let own = run.FirstOrDefault(other => other.Stock.Name == one.Stock.Name)
            from year in one.Stock.Years
            from indicator in Indicator.All
            select own?.Stock.Years.Contains(year) == true ? indicator.InYear(own, year) : double.NaN,
        ];

    /// <summary>The indicators of each stock and year that the run has.</summary>
    public IEnumerable<(string Species, int Year, double[] Indicators)> Read(double[] values) =>
        basis
            .SelectMany(one => one.Stock.Years.Select(year => (one.Stock.Name, Year: year)))
            .Zip(values.Chunk(Indicators), (at, indicators) => (at.Name, at.Year, indicators))
            .Where(row => !double.IsNaN(row.indicators[0]));
}
