using Forage.Models.Msvpa;
using Forage.Models.Numerics;

namespace Forage.Models.Forecasting;

/// <summary>Dynamics whose food web holds coupled stocks, known by their places in the input.</summary>
internal interface IFeedsCoupledStocks : IDynamics
{
    /// <summary>Sets a stock's tonnes at both ends of the year that is run next.</summary>
    void SetCoupledBiomass(int stock, double january, double nextJanuary);

    /// <summary>The tonnes eaten of a stock in the year that was run last.</summary>
    double EatenOfCoupled(int stock);
}

/// <summary>
/// Takes the coupled stocks of one replicate through each year beside the stocks with ages. As in the history, a
/// stock's biomass within the year lies between those of two 1 Januaries, and the second depends on what is eaten in
/// between. So the year is repeated until it ends at the biomass that was assumed.
/// </summary>
internal sealed class CoupledDynamics(CoupledProjection[] coupled, IFeedsCoupledStocks feeding) : IDynamics
{
    private const int MostPasses = 100;

    /// <summary>A year has settled when no ln B′ moves by more than this.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>The greatest step in ln B′, and the distance within which passes are mixed.</summary>
    private const double Reach = 2;

    private readonly List<CoupledYear[]> years = [];

    /// <summary>By stock: tonnes on 1 January of the present year.</summary>
    private readonly double[] biomass = new double[coupled.Length];

    /// <summary>By stock: the ln B′ with which the year is run.</summary>
    private readonly double[] assumed = new double[coupled.Length];

    /// <summary>By stock: the tonnes eaten ÷ the mean biomass, in the latest pass.</summary>
    private readonly double[] predation = new double[coupled.Length];
    private string? unsettled;

    /// <summary>By year from the first, and by stock.</summary>
    public CoupledYear[][] Years => [.. years];

    public string? Fault => feeding.Fault ?? unsettled;

    public void Begin(int year, StockYear[] stocks)
    {
        feeding.Begin(year, stocks);

        // A year that is begun again, with other recruits, starts from the same biomass.
        years.RemoveAll(budgets => budgets[0].Year == year);
        var guesses = new CoupledYear[coupled.Length];
        for (int stock = 0; stock < coupled.Length; stock++)
        {
            bool isFirstYear = years.Count == 0;
            biomass[stock] = isFirstYear ? coupled[stock].Fit.Biomass(year) : CoupledProjection.Left(years[^1][stock]);
            guesses[stock] = coupled[stock].LiveThrough(year, biomass[stock], predation[stock]);
            assumed[stock] = Math.Log(CoupledProjection.Left(guesses[stock]));
        }

        years.Add(guesses);
    }

    public void Run(int year, StockYear[] stocks)
    {
        var accelerator = new FixedPointAccelerator(coupled.Length, largestStep: Reach, Reach);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            double[] implied = Pass(year, stocks);
            if (Vectors.LargestDifference(assumed, implied) <= Tolerance)
            {
                return;
            }

            accelerator.Advance(assumed, implied);
        }

        unsettled ??= $"no biomass of the coupled stocks was found that agrees with what is eaten of them in {year}";
    }

    /// <summary>Runs the year at the assumed ln B′, and gives the ln B′ that its predation implies.</summary>
    private double[] Pass(int year, StockYear[] stocks)
    {
        double[] next = Array.ConvertAll(assumed, Math.Exp);
        for (int stock = 0; stock < coupled.Length; stock++)
        {
            feeding.SetCoupledBiomass(stock, biomass[stock], next[stock]);
        }

        feeding.Run(year, stocks);
        for (int stock = 0; stock < coupled.Length; stock++)
        {
            double mean = CoupledStock.MeanBiomass(biomass[stock], next[stock], start: 0, end: 1);
            predation[stock] = feeding.EatenOfCoupled(stock) / mean;
            years[^1][stock] = coupled[stock].LiveThrough(year, biomass[stock], predation[stock]);
        }

        return Array.ConvertAll(years[^1], budget => Math.Log(CoupledProjection.Left(budget)));
    }
}
