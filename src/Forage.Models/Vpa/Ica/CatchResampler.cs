using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The residual bootstrap of the catches that ICA fits. Each becomes its fitted value times e to a residual drawn from
/// its own age, with a random sign. A residual r of weight w and leverage h is drawn as r·√(w/(1 − h)), which undoes
/// what the fit took from it, and is divided by √w of the catch that takes it.
/// </summary>
internal sealed class CatchResampler
{
    /// <summary>
    /// A catch with more leverage is fitted almost exactly, and its residual says nothing of the errors.
    /// </summary>
    private const double HighestLeverage = 0.95;

    private readonly CatchFit[] fits;
    private readonly Dictionary<int, double[]> residualsOfAge = [];

    public CatchResampler(StockEstimate estimate)
    {
        fits = [.. estimate.Diagnostics.CatchFits.Where(fit => fit.Weight > 0)];
        CatchFit[] telling = Array.FindAll(fits, fit => fit.Leverage <= HighestLeverage);
        foreach (int age in fits.Select(fit => fit.Age).Distinct())
        {
            CatchFit[] ofAge = Array.FindAll(telling, fit => fit.Age == age);
            CatchFit[] pool = ofAge.Length > 0 ? ofAge : telling;
            residualsOfAge[age] = [.. pool.Select(Standardised).DefaultIfEmpty(0)];
        }
    }

    /// <summary>The stock with a new draw of its fitted catches. One without any draws no random numbers.</summary>
    public Stock Resample(Stock stock, RandomStream random)
    {
        if (fits.Length == 0)
        {
            return stock;
        }

        YearAgeTable given = stock.Catch;
        double[] catches = given.Values.ToArray();
        foreach (CatchFit fit in fits)
        {
            double[] residuals = residualsOfAge[fit.Age];
            double drawn = residuals[random.Index(residuals.Length)];
            double sign = random.Index(2) == 0 ? 1 : -1;
            catches[given.Cell(fit.Year, fit.Age)] = fit.Fitted * Math.Exp(sign * drawn / Math.Sqrt(fit.Weight));
        }

        return stock with
        {
            Catch = new YearAgeTable(given.Years, given.Ages, catches),
        };
    }

    private static double Standardised(CatchFit fit) => fit.Residual * Math.Sqrt(fit.Weight / (1 - fit.Leverage));
}
