namespace Forage.Analyses.Core;

/// <summary>The values of <see cref="Indicator.All"/> for one stock in one year.</summary>
internal sealed record YearOfIndicators(string Species, int Year, double[] Indicators)
{
    public double this[Indicator indicator] => Indicators[Array.IndexOf(Indicator.All, indicator)];
}

/// <summary>
/// Lays out the yearly indicators of a run as one row of numbers, by the stocks and years of the run that it is
/// compared with.
/// </summary>
internal sealed class SeriesLayout(IReadOnlyList<StockResult> basis)
{
    /// <summary>How many numbers a row has.</summary>
    public int Width => basis.Sum(stock => stock.Stock.Years.Count) * Indicator.All.Length;

    /// <summary>The row of a run: by stock, then year, then indicator. A stock or year that it lacks is NaN.</summary>
    public double[] Flatten(IReadOnlyList<StockResult> run)
    {
        double[] values = new double[Width];
        int position = 0;
        foreach (StockResult stock in basis)
        {
            StockResult? inRun = run.FirstOrDefault(other => other.Stock.Name == stock.Stock.Name);
            foreach (int year in stock.Stock.Years)
            {
                foreach (Indicator indicator in Indicator.All)
                {
                    values[position] = ValueOrNaN(indicator, inRun, year);
                    position++;
                }
            }
        }

        return values;
    }

    /// <summary>The indicators of each stock and year that the run has.</summary>
    public IEnumerable<YearOfIndicators> Read(double[] values)
    {
        int start = 0;
        foreach (StockResult stock in basis)
        {
            foreach (int year in stock.Stock.Years)
            {
                int end = start + Indicator.All.Length;
                if (!double.IsNaN(values[start]))
                {
                    yield return new YearOfIndicators(stock.Stock.Name, year, values[start..end]);
                }

                start = end;
            }
        }
    }

    private static double ValueOrNaN(Indicator indicator, StockResult? stock, int year)
    {
        if (stock is null || !stock.Stock.Years.Contains(year))
        {
            return double.NaN;
        }

        return indicator.InYear(stock, year);
    }
}
