using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Tests.Models;

public class VpaMethodTests
{
    private static readonly InclusiveRange Ages = new(1, 7);
    private static readonly string[] Names =
    [
        "given-f",
        "given-n",
        "given-survivors",
        "catch-curve",
        "regression",
        "murphy",
        "separable",
        "separable-vpa",
        "laurec-shepherd",
        "adapt",
        "xsa",
    ];

    public static TheoryData<string> Methods => [.. Names];

    public static TheoryData<string, int, int> ZeroCatches =>
        [
            .. from name in Names
            from cell in new[] { (2006, 4), (2006, 7), (2000, 7), (2014, 1), (2014, 4), (2014, 7) }
            select (name, cell.Item1, cell.Item2),
        ];

    /// <summary>
    /// Fully recruited from age 3. The level changes between years only for the methods that allow it.
    /// </summary>
    private static SimulatedStock Truth(
        string method,
        Func<int, int, bool> closed = null,
        Func<int, int, double> noise = null
    ) =>
        Simulation.Stock(
            "cod",
            Ages,
            (year, age) =>
                closed?.Invoke(year, age) == true
                    ? 0
                    : (
                        method is "catch-curve" or "regression" or "murphy" or "xsa"
                            ? 0.5
                            : 0.5 + (0.2 * Math.Sin(year))
                    ) * Math.Min(1, age / 3.0),
            Simulation.Recruits,
            noise: noise
        );

    private static VpaMethod Method(string name, SimulatedStock truth)
    {
        double Survivors(int year, int age) => truth.N[year, age] * Math.Exp(-truth.F[year, age] - 0.3);
        double Full(int year) => Ages.Max(age => truth.F[year, age]);
        return name switch
        {
            "given-f" => new TerminalVpa { LastYear = new(TerminalKind.F, age => Full(2014) * Math.Min(1, age / 3.0)) },
            "given-n" => new TerminalVpa
            {
                LastYear = new(TerminalKind.N, age => truth.N[2014, age]),
                OldestAge = new(TerminalKind.N, year => truth.N[year, 7]),
            },
            "given-survivors" => new TerminalVpa
            {
                LastYear = new(TerminalKind.Survivors, age => Survivors(2014, age)),
                OldestAge = new(TerminalKind.Survivors, year => Survivors(year, 7)),
            },
            "catch-curve" => new CatchCurveVpa { FullyRecruitedAge = 3 },
            "regression" => new CatchCurveVpa { FullyRecruitedAge = 3, Estimator = CatchCurveEstimator.Regression },
            "murphy" => new CatchCurveVpa { FullyRecruitedAge = 3, SeparableYears = 5 },
            "separable" or "separable-vpa" => new SeparableVpa
            {
                ReferenceAge = 4,
                LastYearF = Full(2014),
                ReproduceCatch = name == "separable-vpa",
            },
            "laurec-shepherd" => new LaurecShepherd(),
            "adapt" => new Adapt(),
            _ => new Xsa { FShrinkageAges = 3 },
        };
    }

    private static StockEstimate Solve(Stock stock)
    {
        var estimate = VpaModel.Run(stock, TestContext.Current.CancellationToken);
        Assert.True(estimate.Convergence.Converged, estimate.Convergence.Message);
        return estimate;
    }

    private static IEnumerable<(int Year, int Age)> Cells =>
        from year in Simulation.Years
        from age in Ages
        select (year, age);

    private static void AssertRecovers(SimulatedStock truth, Stock stock)
    {
        var estimate = Solve(stock);
        foreach (var (year, age) in Cells)
        {
            Near.Equal(truth.N[year, age], estimate.N[year, age], 1e-9, what: (year, age));
            Near.Equal(truth.F[year, age], estimate.F[year, age], 1e-9, what: (year, age));
        }
    }

    /// <summary>An exact index of ages 2 and older at the start of the year.</summary>
    private static AbundanceIndex Summed(SimulatedStock truth, Func<int, double> perFish) =>
        new()
        {
            Name = "summed",
            Values = new(Simulation.Years, new(2, 2), (year, _) =>
                3 * Ages.Skip(1).Sum(age => truth.N[year, age] * perFish(age))
            ),
            LastColumnThroughAge = 7,
            Timing = (0, 0),
        };

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_recovers_a_stock_that_meets_its_assumptions(string method)
    {
        var truth = Truth(method);
        AssertRecovers(truth, truth.Stock with { Vpa = Method(method, truth) });
    }

    [Theory]
    [MemberData(nameof(ZeroCatches))]
    public void A_zero_catch_gives_finite_numbers_that_reproduce_the_catch_and_are_right_or_flagged(
        string method,
        int closedYear,
        int closedAge
    )
    {
        var truth = Truth(method, (year, age) => (year, age) == (closedYear, closedAge));
        var estimate = Solve(truth.Stock with { Vpa = Method(method, truth) });
        foreach (var (year, age) in Cells)
        {
            Assert.True(double.IsFinite(estimate.N[year, age] + estimate.F[year, age]));
            if (method != "separable")
            {
                Near.Equal(
                    truth.Stock.Catch[year, age],
                    Simulation.Baranov(estimate.N[year, age], estimate.F[year, age], 0.3)
                );
            }
        }

        var right = Cells.All(cell =>
            Math.Abs((estimate.N[cell.Year, cell.Age] / truth.N[cell.Year, cell.Age]) - 1) < 1e-6
        );
        Assert.True(
            right
                || estimate.Warnings.Any(warning =>
                    warning.Contains("catch", StringComparison.Ordinal)
                    || warning.Contains("caught", StringComparison.Ordinal)
                ),
            "wrong, and no warning says why"
        );
    }

    [Theory]
    [InlineData("laurec-shepherd")]
    [InlineData("adapt")]
    [InlineData("xsa")]
    public void Fleets_may_cover_different_years_and_ages(string method)
    {
        var truth = Truth(method);
        var survey = truth.Stock.Indices[0];
        AbundanceIndex Part(string name, InclusiveRange years, InclusiveRange ages) =>
            survey with
            {
                Name = name,
                Values = new(years, ages, (year, age) =>
                    Simulation.Years.Contains(year) && year != 2009
                        ? name.Length * survey.Values[year, age]
                        : double.NaN
                ),
            };
        AbundanceIndex[] fleets =
        [
            Part("young", new(2006, 2016), new(1, 3)),
            Part("old", new(1990, 2014), new(3, 6)),
            Part("stopped", new(2000, 2005), new(1, 6)),
        ];
        AssertRecovers(truth, truth.Stock with { Vpa = Method(method, truth), Indices = fleets });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Adapt_recovers_a_stock_from_one_aggregated_index(bool biomass)
    {
        var truth = Truth("adapt");
        var weight = SizeAtAge.VonBertalanffyWeight(_ => (5, 0.3, -0.2));
        var index = Summed(truth, age => (age == 2 ? 0.4 : 1) * (biomass ? weight.At(0, age, 0) : 1)) with
        {
            IsBiomass = biomass,
            Selectivity = new(Simulation.Years, Ages, (_, age) => age == 2 ? 0.4 : 1),
        };
        AssertRecovers(
            truth,
            truth.Stock with
            {
                Weight = weight,
                Indices = [index],
                Vpa = new Adapt { LastYearSelectivity = age => Math.Min(1, age / 3.0) },
            }
        );
    }

    [Fact]
    public void Adapt_names_survivors_that_the_data_do_not_determine()
    {
        var truth = Truth("adapt");
        var stock = truth.Stock with
        {
            Indices = [Summed(truth, _ => 1)],
            Vpa = new Adapt { EstimatedAges = [1, 2, 3, 4] },
        };
        var convergence = VpaModel.Run(stock, TestContext.Current.CancellationToken).Convergence;
        Assert.False(convergence.Converged);
        Assert.Contains("do not determine the survivors of age 1", convergence.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Adapts_standard_errors_and_its_bootstrap_match_the_spread_over_simulated_surveys()
    {
        Stock Noisy(int replicate)
        {
            var random = new RandomStream(7, replicate);
            return Truth("adapt", noise: (_, _) => 0.15 * random.Normal()).Stock with { Vpa = new Adapt() };
        }

        static double Spread(IEnumerable<StockEstimate> fits, string name) =>
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(
                fits.Select(fit => Math.Log(Parameter(fit, name).Value))
            );
        static ParameterEstimate Parameter(StockEstimate fit, string name) =>
            fit.Diagnostics.Parameters.Single(parameter => parameter.Name == name);
        var fits = Enumerable.Range(0, 300).Select(k => Solve(Noisy(k))).ToArray();
        foreach (var name in (string[])["survivors.1", "survivors.3", "survivors.6", "q.survey.2"])
        {
            Near.Equal(
                Spread(fits, name),
                fits.Average(fit => Parameter(fit, name).StandardError / Parameter(fit, name).Value),
                0.15,
                what: name
            );
        }

        // One bootstrap sees one sample of residuals, so several are pooled.
        var spreads = fits.Take(10)
            .Select(
                (fit, i) =>
                    Spread(
                        Enumerable
                            .Range(0, 40)
                            .Select(k => Solve(new IndexResampler(fit).Resample(fit.Stock, new(i, k)))),
                        "survivors.3"
                    )
            );
        Near.Equal(Spread(fits, "survivors.3"), spreads.Average(), 0.15);
    }

    [Theory]
    [InlineData("xsa")]
    [InlineData("laurec-shepherd")]
    public void A_method_that_needs_numbers_at_age_names_the_index_that_it_cannot_use(string method)
    {
        var truth = Truth(method);
        var stock = truth.Stock with
        {
            Vpa = Method(method, truth),
            Indices = [.. truth.Stock.Indices, Summed(truth, age => age)],
        };
        AssertRecovers(truth, stock);
        Assert.Contains(Solve(stock).Warnings, warning =>
            warning.Contains("\"summed\" is not used", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("laurec-shepherd", "needs an index")]
    [InlineData("adapt", "needs more indices")]
    public void A_tuned_method_without_an_index_is_refused(string method, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<ModelInputException>(() =>
                    Solve(Truth(method).Stock with { Vpa = Method(method, null), Indices = [] })
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_given_N_below_the_catch_is_refused_by_cell() =>
        Assert.Contains(
            "N of age 2 in 2014",
            Assert
                .Throws<ModelInputException>(() =>
                    Solve(
                        Truth("").Stock with
                        {
                            Vpa = new TerminalVpa { LastYear = new(TerminalKind.N, age => age == 2 ? 1 : 1e6) },
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(TerminalKind.F, 0.6)]
    [InlineData(TerminalKind.N, 1e5)]
    public void Popes_cohort_analysis_keeps_the_terminal_value_and_takes_the_catch_at_mid_year(
        TerminalKind kind,
        double value
    )
    {
        var estimate = Solve(
            Truth("").Stock with
            {
                Vpa = new TerminalVpa { LastYear = new(kind, _ => value), BackCalculation = BackCalculation.Pope },
            }
        );
        Near.Equal(value, (kind == TerminalKind.F ? estimate.F : estimate.N)[2014, 3]);
        Near.Equal(
            (estimate.N[2014, 3] * Math.Exp(0.3)) + (estimate.Stock.Catch[2013, 2] * Math.Exp(0.15)),
            estimate.N[2013, 2]
        );
    }

    [Fact]
    public void The_untruncated_Chapman_Robson_survival_is_T_over_n_plus_T_less_1()
    {
        // n = 243 fish, with a total coded age of T = 196.
        var curve = CatchCurve.Fit(0, ((double[])[118, 73, 36, 14, 1, 1]).Select((fish, age) => (age, fish / 1000)));
        Near.Equal(-Math.Log(196.0 / 438), curve.Untruncated);
    }
}
