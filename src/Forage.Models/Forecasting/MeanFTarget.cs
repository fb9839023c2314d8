namespace Forage.Models.Forecasting;

/// <summary>A mean F, by the stock's own weighting of the ages.</summary>
internal sealed record MeanFTarget(double Level) : Removal
{
    /// <summary>A few passes are enough, since the year itself is repeated until its F has settled.</summary>
    private const int Passes = 3;

    /// <summary>
    /// F = factor·selectivity, with factor = level ÷ (mean selectivity). That mean may be weighted by the catch, which
    /// depends on the factor, so the two are iterated.
    /// </summary>
    public override double[] F(StockYear stock)
    {
        double factor = Level;
        if (Level > 0)
        {
            for (int pass = 0; pass < Passes; pass++)
            {
                double meanSelectivity = MeanSelectivity(stock, factor);
                factor = meanSelectivity > 0 ? Level / meanSelectivity : Level;
            }
        }

        return CappedF(stock, factor);
    }

    private static double MeanSelectivity(StockYear stock, double factor)
    {
        double[] selectivity = stock.Projected.Selectivity;
        double[] caught = new double[selectivity.Length];
        for (int age = 0; age < caught.Length; age++)
        {
            caught[age] = stock.CatchAt(age, factor * selectivity[age]);
        }

        return stock.Projected.MeanF(selectivity, caught, stock.N);
    }
}
