using Forage.Models.Numerics;

namespace Forage.Models.Forecasting;

/// <summary>Catch at age, in thousands.</summary>
internal sealed record GivenCatch(double[] AtAge) : Removal
{
    /// <summary>
    /// Solves C = N·(F/Z)·(1 − e^(−Z)) for F at each age. An age that cannot give C takes the highest F.
    /// </summary>
    public override double[] F(StockYear stock)
    {
        double[] f = new double[AtAge.Length];
        stock.FisheryFellShort = false;
        for (int age = 0; age < f.Length; age++)
        {
            f[age] = FThatCatches(stock, age, AtAge[age]);
            if (double.IsNaN(f[age]))
            {
                f[age] = stock.Projected.HighestF;
                stock.FisheryFellShort = true;
            }
        }

        return f;
    }

    /// <summary>The F at which an age gives a catch; NaN if the highest F gives less.</summary>
    private static double FThatCatches(StockYear stock, int age, double wanted)
    {
        if (wanted == 0)
        {
            return 0;
        }

        double RelativeExcess(double f) => (stock.CatchAt(age, f) / wanted) - 1;

        return Search.FirstRoot(RelativeExcess, low: 0, high: stock.Projected.HighestF, steps: 1);
    }
}
