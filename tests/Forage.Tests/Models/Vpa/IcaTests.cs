using CsCheck;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;
using static Forage.Tests.Support.SeparableStock;

namespace Forage.Tests.Models;

/// <summary>Integrated catch at age on a stock that is simulated apart from it.</summary>
public sealed class IcaTests
{
    private static readonly SeparableStock Truth = new();

    private static readonly Ica Settings = new()
    {
        SeparableYears = 6,
        ReferenceAge = 3,
        OldestAgeSelectivity = 0.8,
    };

    private static Stock Observed(double catchSd, double indexSd, long seed)
    {
        var random = new RandomStream(seed, 0);
        double Noisy(double value, double sd) => value * Math.Exp(sd * random.Normal());
        var survey = new AbundanceIndex
        {
            Name = "survey",
            Values = Table(new(1, 4), (year, age) => Noisy(0.01 * Truth.MeanN(year, age, 0.5, 0.75), indexSd)),
            Timing = (0.5, 0.75),
        };
        return new Stock
        {
            Name = "fish",
            Catch = Table(Ages, (year, age) => Noisy(Truth.Catch(year, age), catchSd)),
            HasPlusGroup = true,
            M1 = Table(Ages, (_, age) => M[age]),
            Weight = SizeAtAge.FromFunction((_, age, _) => Weight[age]),
            Vpa = Settings with { CatchWeights = (_, _) => Math.Pow(indexSd / catchSd, 2) },
            Indices = [survey],
        };
    }

    private static StockEstimate Fit(Stock stock)
    {
        StockEstimate fit = VpaModel.Run(stock, TestContext.Current.CancellationToken);
        Assert.True(fit.Convergence.Converged, fit.Convergence.Message);
        return fit;
    }

    private static double SumOfSquares(StockEstimate fit) => fit.Diagnostics.Objective.Sum(part => part.Value);

    [Fact]
    [Trait("Speed", "Slow")]
    public void With_noise_it_has_no_bias_and_its_intervals_cover_the_truth()
    {
        StockEstimate[] fits = [.. Enumerable.Range(1, 200).Select(seed => Fit(Observed(0.1, 0.2, seed)))];
        var spawning = new Spawning { Maturity = Table(Ages, (_, age) => Maturity[age]), FemaleFraction = 1 };
        double trueSsb = Ages.Sum(age => Truth.N(LastYear, age) * Weight[age] * Maturity[age]);
        double biasOfSsb = fits.Average(fit => Math.Log(fit.Ssb(spawning, LastYear) / trueSsb));
        double biasOfF = fits.Average(fit => Math.Log(fit.F[LastYear, 3] / Truth.F(LastYear, 3)));
        double biasOfRecruits = fits.Average(fit => Math.Log(fit.N[LastYear, 1] / Truth.N(LastYear, 1)));

        bool Covers(StockEstimate fit)
        {
            ParameterEstimate f = fit.Diagnostics.Parameters.Single(parameter => parameter.Name == $"f.{LastYear}");
            return Math.Abs(Math.Log(f.Value / Truth.F(LastYear, 3))) < 1.96 * f.StandardError / f.Value;
        }

        double coverage = fits.Count(Covers) / (double)fits.Length;
        Assert.All([biasOfSsb, biasOfF, biasOfRecruits], bias => Assert.InRange(bias, -0.02, 0.02));
        Assert.InRange(coverage, 0.91, 0.99);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_bootstrap_spreads_as_new_samples_do()
    {
        static double Spread(IEnumerable<StockEstimate> fits)
        {
            double[] logF = [.. fits.Select(fit => Math.Log(fit.F[LastYear, 3]))];
            double mean = logF.Average();
            return Math.Sqrt(logF.Sum(value => Math.Pow(value - mean, 2)) / (logF.Length - 1));
        }

        static StockEstimate Replicate(StockEstimate fit, int k)
        {
            var random = new RandomStream(7, k);
            Stock drawn = new IndexResampler(fit).Resample(fit.Stock, random);
            return Fit(new CatchResampler(fit).Resample(drawn, random));
        }

        StockEstimate[] samples = [.. Enumerable.Range(1, 100).Select(seed => Fit(Observed(0.2, 0.2, seed)))];
        double ofBootstrap = samples
            .Take(6)
            .Average(fit => Spread(Enumerable.Range(0, 25).Select(k => Replicate(fit, k))));
        Assert.InRange(ofBootstrap / Spread(samples), 0.8, 1.2);
    }

    /// <summary>
    /// A wrong derivative would stop the search beside the minimum. Holding each parameter a little to either side
    /// shows that it has not, for every kind of index and plus group, and with zeros in the catch.
    /// </summary>
    [Theory]
    [InlineData(PlusGroupRule.Own)]
    [InlineData(PlusGroupRule.Forward)]
    public void No_neighbouring_point_fits_better(PlusGroupRule rule)
    {
        Stock plain = Observed(0.1, 0.2, seed: 3);
        var random = new RandomStream(5, 0);
        YearAgeTable Column(int age, Func<int, double> value) =>
            new(Years with { Last = LastYear + 1 }, new(age, age), (year, _) => value(year) * random.Factor(0.2));
        var biomass = new AbundanceIndex
        {
            Name = "biomass",
            Values = Column(2, Truth.Biomass),
            Timing = (0.2, 0.9),
            LastColumnThroughAge = 99,
            IsBiomass = true,
            YearAfterCatch = LastYear + 1,
            ResidualWeights = (year, _) => 1 + (year % 3),
        };
        StockMeasures spawners = new Spawning
        {
            Maturity = Table(Ages, (_, age) => Maturity[age]),
            FemaleFraction = 1,
        }.MeasuresOf(plain) with
        {
            SpawningTime = 0.3,
        };
        AbundanceIndex ssb = biomass with { Name = "ssb", Values = Column(2, Truth.Ssb), Spawners = spawners };
        bool IsZero(int year, int age) => (year, age) is (2004, 5) or (2006, 2) or (2010, 5) or (2013, 4);
        Stock stock = plain with
        {
            Catch = Table(Ages, (year, age) => IsZero(year, age) ? 0 : plain.Catch[year, age]),
            Indices = [.. plain.Indices, biomass, ssb],
            Vpa = Settings with { PlusGroup = rule, PowerIndices = ["biomass"], AbsoluteIndices = ["ssb"] },
        };

        StockEstimate best = Fit(stock);
        string[] names = ["f.2010", "f.2015", "selectivity.4", "survivors.5", "power.biomass.2", "q.survey.2"];
        foreach (
            ParameterEstimate parameter in names.Select(name => best.Diagnostics.Parameters.Single(p => p.Name == name))
        )
        {
            double Rise(double factor)
            {
                var held = new HeldParameter(parameter.Name, factor * parameter.Value);
                return SumOfSquares(Fit(stock with { Vpa = stock.Vpa with { Held = held } })) - SumOfSquares(best);
            }

            double above = Rise(1.001);
            Assert.True(above > 0, parameter.Name);
            Near.Equal(above, Rise(1 / 1.001), 0.02);
        }
    }

    [Fact]
    public void The_reported_catch_is_what_N_and_F_give() =>
        Gen.Select(Gen.Int[1, 1000], Gen.Int[3, 15], Gen.Bool)
            .Sample(
                (seed, years, reproduces) =>
                {
                    Stock stock = Observed(0.1, 0.2, seed);
                    StockEstimate fit = Fit(
                        stock with
                        {
                            Vpa = Settings with { SeparableYears = years, ReproduceCatch = reproduces },
                        }
                    );
                    foreach ((int year, int age) in Years.SelectMany(year => Ages.Select(age => (year, age))))
                    {
                        double z = fit.F[year, age] + M[age];
                        Near.Equal(fit.N[year, age] * fit.F[year, age] / z * (1 - Math.Exp(-z)), fit.Catch(year, age));
                        bool isGiven = reproduces || year <= LastYear - years || age == PlusAge;
                        Assert.True(!isGiven || fit.Catch(year, age) == stock.Catch[year, age]);
                        if (year < LastYear && age < PlusAge - 1)
                        {
                            Near.Equal(fit.N[year, age] * Math.Exp(-z), fit.N[year + 1, age + 1]);
                        }
                    }
                },
                seed: "0002tXP34JM1",
                iter: 12,
                threads: 1
            );
}
