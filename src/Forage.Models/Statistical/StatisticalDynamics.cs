using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;
using Forage.Models.Vpa;
using MathNet.Numerics.Statistics;

namespace Forage.Models.Statistical;

/// <summary>The natural mortality of a projection of the statistical model.</summary>
internal enum ProjectedMortality
{
    /// <summary>M1 + M2 from each year's biomass, with the last year's size preferences.</summary>
    Dynamic,

    /// <summary>The means of M1 and M2 over the fitted years.</summary>
    Static,

    /// <summary>That of the single-species assessments.</summary>
    Benchmark,
}

/// <summary>
/// Yearly projections of a statistical fit. All replicates share one tape of the fit's own predation equations.
/// </summary>
internal sealed class StatisticalDynamics
{
    private readonly Cells cells;
    private readonly Predation predation;
    private readonly Func<int, Predator, int, double> givenBiomass;
    private readonly double[][] meanM2;
    private readonly double[][]? weightCvs;
    private readonly Tape? tape;
    private readonly Instruction[] program = [];
    private readonly Variable m2,
        other,
        changeInM1;

    /// <param name="fit">The fit.</param>
    /// <param name="mortality">How M is found.</param>
    /// <param name="randomWeights">
    /// Whether each stock's weights move by one normal deviate a year, times each age's historical CV.
    /// </param>
    /// <param name="givenBiomass">
    /// The thousand tonnes of a predator that is no stock, by year, predator and class.
    /// </param>
    public StatisticalDynamics(
        StatisticalResult fit,
        ProjectedMortality mortality,
        bool randomWeights,
        Func<int, Predator, int, double> givenBiomass
    )
    {
        (Population population, InclusiveRange years) = (fit.Objective.Population, fit.Input.Years);
        (this.givenBiomass, cells, predation) = (givenBiomass, population.Cells, population.Predation);
        StockEstimate[] past = [.. fit.Input.Stocks.Select((_, stock) => fit.Estimate(stock))];
        meanM2 =
        [
            .. past.Select(one =>
                one.Stock.Ages.Select(age =>
                        mortality == ProjectedMortality.Static ? years.Average(year => one.M2[year, age]) : 0
                    )
                    .ToArray()
            ),
        ];
        static double Cv(double[] values) => values.Average() > 0 ? values.StandardDeviation() / values.Average() : 0;
        weightCvs = randomWeights
            ?
            [
                .. past.Select(one =>
                    one.Stock.Ages.Select(age => Cv([.. years.Select(year => one.Stock.Weight!.At(year, age, 0))]))
                        .ToArray()
                ),
            ]
            : null;
        if (mortality == ProjectedMortality.Dynamic && fit.Input.Predators.Length > 0)
        {
            tape = new(cells.PerYear + predation.PerPrey);
            Variable biomass = tape.Input.Part(0, cells.PerYear);
            PredationYear year = predation.Record(
                years.Last,
                biomass,
                tape.Input.Part(cells.PerYear, predation.PerPrey),
                tape.Constant(fit[population.Vulnerability])
            );
            (m2, other, changeInM1) = (
                year.M2,
                year.Other,
                predation.ResidualMortality(
                    tape.Constant(new double[cells.PerYear]),
                    (stock, age) => population.Stock(stock).M1[years.Last, age],
                    year,
                    biomass
                )
            );
            program = tape.Needed(m2, changeInM1);
        }

        LastM1 = [.. cells.All.Select(cell => population.Stock(cell.Stock).M1[years.Last, cell.Age])];
    }

    /// <summary>By cell: the M1 from which a prey-dependent change is reckoned.</summary>
    private double[] LastM1 { get; }

    public IDynamics ForReplicate(RandomStream? random) => new Replicate(this, random);

    private sealed class Replicate(StatisticalDynamics shared, RandomStream? random) : IDynamics
    {
        private readonly Playback? playback = shared.tape is null ? null : new(shared.tape);
        private readonly double[] biomass = new double[shared.cells.PerYear + shared.predation.PerPrey];

        public string? Fault { get; private set; }

        public void Begin(int year, StockYear[] stocks)
        {
            for (int i = 0, cell = 0; i < stocks.Length; i++)
            {
                StockYear now = stocks[i];
                now.Biology =
                    shared.weightCvs is { } cvs && random is not null
                        ? WithWeights(now.Biology, cvs[i], random.TruncatedNormal())
                        : now.Biology;
                shared.meanM2[i].CopyTo(now.M2, 0);
                for (int age = 0; age < now.N.Length; age++)
                {
                    biomass[cell++] = now.N[age] * now.Biology.Weight[age] / 1000;
                }
            }

            if (playback is not null)
            {
                Feed(year, stocks, playback);
            }
        }

        public void Run(int year, StockYear[] stocks) => Array.ForEach(stocks, stock => stock.DieEvenly());

        private static YearBiology WithWeights(YearBiology mean, double[] cvs, double deviate)
        {
            double[] Scaled(double[] weights) =>
                [.. weights.Select((weight, age) => weight * Math.Max(0.05, 1 + (deviate * cvs[age])))];
            return mean with
            {
                Weight = Scaled(mean.Weight),
                CatchWeight = Scaled(mean.CatchWeight),
                SpawnerWeight = Scaled(mean.SpawnerWeight),
            };
        }

        private void Feed(int year, StockYear[] stocks, Playback playback)
        {
            (Predator Predator, int Class)[] classes = shared.predation.Classes;
            for (int one = 0; one < classes.Length; one++)
            {
                biomass[shared.cells.PerYear + one] =
                    classes[one].Predator.Stock < 0
                        ? shared.givenBiomass(year, classes[one].Predator, classes[one].Class)
                        : 0;
            }

            playback.Forward(shared.program, biomass);
            Fault ??=
                playback[shared.other][0] > 0
                    ? null
                    : $"the stocks outweigh ecosystem_biomass in {year}, which leaves no other food";
            ReadOnlySpan<double> m2 = playback[shared.m2],
                change = playback[shared.changeInM1];
            for (int i = 0, first = 0; i < stocks.Length; first += stocks[i++].N.Length)
            {
                StockYear now = stocks[i];
                m2.Slice(first, now.N.Length).CopyTo(now.M2);
                if (change.Slice(first, now.N.Length).ContainsAnyExcept(0.0))
                {
                    double[] m1 = [.. now.Biology.M1];
                    for (int age = 0; age < m1.Length; age++)
                    {
                        m1[age] = change[first + age] == 0 ? m1[age] : shared.LastM1[first + age] + change[first + age];
                    }

                    now.Biology = now.Biology with { M1 = m1 };
                }
            }
        }
    }
}
