using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Models.StateSpace;

/// <summary>
/// Yearly projections of a state-space fit. Survival has the process error of the fit (Nielsen and Berg 2014), and M2
/// follows the biomass on 1 January.
/// </summary>
internal sealed class StateSpaceDynamics
{
    /// <summary>The standard deviation of the error in ln N, by stock and age; null to leave that error out.</summary>
    private readonly double[][]? processSds;

    /// <summary>Null without predators.</summary>
    private readonly YearlyPredation? predation;

    /// <param name="fit">The fit.</param>
    /// <param name="future">The stocks over the years of the projection.</param>
    /// <param name="biology">Which fitted years stand for each projected year.</param>
    /// <param name="withProcessError">Whether replicates draw the error in survival.</param>
    /// <param name="givenBiomass">
    /// The thousand tonnes of a predator that is no stock, by year, predator and class.
    /// </param>
    public StateSpaceDynamics(
        StateSpaceResult fit,
        Stock[] future,
        Outlook biology,
        bool withProcessError,
        Func<int, Predator, int, double> givenBiomass
    )
    {
        if (withProcessError)
        {
            processSds = Array.ConvertAll(fit.Input.Stocks, stock => FittedProcesses.NumbersSds(fit, stock));
        }

        if (fit.Input.Predators.Length > 0)
        {
            double? Weight(int stock, int year, int age) => future[stock].Weight!.At(year, age, time: 0);

            predation = new YearlyPredation(StateSpaceFoodWeb.PredationOf(fit), biology, givenBiomass, Weight);
        }
    }

    public IDynamics ForReplicate(RandomStream? random) => new Replicate(processSds, predation?.ForReplicate(), random);

    private sealed class Replicate(double[][]? processSds, YearlyPredation.Replicate? predation, RandomStream? random)
        : IDynamics
    {
        /// <summary>The last year that was begun, and its factors e^ε by stock and age.</summary>
        private int? begunYear;
        private double[][] factors = [];

        public string? Fault => predation?.Fault;

        /// <summary>
        /// The process error comes first, since M2 and the fishery act on the numbers that it leaves.
        /// </summary>
        public void Begin(int year, StockYear[] stocks)
        {
            if (processSds is not null && random is not null && year != begunYear)
            {
                factors = Array.ConvertAll(processSds, sds => DrawFactors(sds, random));
                begunYear = year;
            }

            for (int stock = 0; stock < factors.Length; stock++)
            {
                AddProcessError(stocks[stock], factors[stock]);
            }

            foreach (StockYear stock in stocks)
            {
                Array.Clear(stock.M2);
            }

            predation?.SetMortality(year, stocks);
        }

        public void Run(int year, StockYear[] stocks)
        {
            foreach (StockYear stock in stocks)
            {
                stock.ApplyBaranov();
            }
        }

        private static double[] DrawFactors(double[] sds, RandomStream random) =>
            Array.ConvertAll(sds, sd => Math.Exp(sd * random.Normal()));

        /// <summary>
        /// ln N = ln(survivors) + ε at every age but the first, whose error belongs to recruitment. Numbers that the
        /// fit estimated hold their year's error already.
        /// </summary>
        private static void AddProcessError(StockYear stock, double[] factors)
        {
            bool isEstimated = stock.Projected.StartsInHistory && stock.Year == stock.Projected.Future.Years.First;
            if (isEstimated)
            {
                return;
            }

            for (int age = 1; age < factors.Length; age++)
            {
                stock.N[age] *= factors[age];
            }
        }
    }
}
