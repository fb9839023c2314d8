using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>A scenario joined to a finished history, ready to be projected any number of times.</summary>
/// <param name="Basis">The history.</param>
/// <param name="Projection">The stocks and their scenario.</param>
/// <param name="Fits">Each stock's recruitment by every model.</param>
/// <param name="Dynamics">How the stocks live through a year.</param>
internal sealed record Forecaster(
    AssessmentResult Basis,
    Projection Projection,
    IEnumerable<StockRecruitFit>[] Fits,
    ProjectionDynamics Dynamics
)
{
    /// <summary>The yearly quantities of a projection.</summary>
    public static readonly (string Name, Func<StockYear, double> Of)[] Quantities =
    [
        ("recruits", now => now.N[0]),
        ("biomass", now => now.Biomass),
        ("ssb", now => now.Ssb),
        ("mean_f", now => now.MeanF),
        ("yield", now => now.Yield),
        ("catch", now => now.Catch.Sum()),
        ("eaten", now => now.Eaten),
        ("recruit_m2", now => now.M2[0]),
        ("recruit_m", now => now.M(0)),
    ];

    public bool IsRandom =>
        Dynamics.IsRandom
        || Array.Exists(Projection.Stocks, stock => stock.StartSd is not null || stock.Recruitment?.IsRandom == true);

    public Trajectory Run(Projection projection, RandomStream? random, CancellationToken cancellation) =>
        projection.Run(Dynamics.ForReplicate(random), random, cancellation);

    /// <summary>
    /// The central run with the tables of a historical one, and those of the history and its recruitment.
    /// </summary>
    public (Trajectory Trajectory, Outcome Outcome) Central(CancellationToken cancellation)
    {
        CentralRun central = Dynamics.RunCentral(Projection, cancellation);
        Trajectory run = central.Trajectory;
        StockResult[] stocks =
        [
            .. Projection.Stocks.Select(
                (one, i) =>
                    new StockResult(
                        run.Estimate(i, central.Biology[i], Basis.Stocks[i].Estimate.Convergence),
                        one.Measures,
                        Basis.Stocks[i].Method
                    )
            ),
        ];
        ResultTable[] tables =
        [
            PopulationTable.Of(stocks),
            SummaryTable.Of(stocks),
            StocksTable.Of(stocks),
            ForecastTables.Deaths(run),
            .. central.ModelTables(stocks),
            .. History(),
            .. ForecastTables.Hindcast(Basis.Stocks, stocks),
        ];
        Convergence past = Basis.Convergence;
        return (
            run,
            new(
                tables,
                run.Convergence.Converged
                    ? new(true, past.Iterations, past.Change, $"{past.Message}; projected {Projection.Years}")
                    : run.Convergence,
                Warnings()
            )
        );
    }

    public ResultTable[] History() =>
        [
            PopulationTable.Of(Basis.Stocks) with
            {
                Schema = PopulationTable.Schema.Renamed(
                    "historical_population",
                    "As population, for the historical run behind a forecast."
                ),
            },
            SummaryTable.Of(Basis.Stocks) with
            {
                Schema = SummaryTable.Schema.Renamed(
                    "historical_summary",
                    "As summary, for the historical run behind a forecast."
                ),
            },
            .. RecruitmentTables.All(Projection.Stocks, Fits),
        ];

    public IEnumerable<Finding> Warnings() =>
        [
            .. Basis.Warnings,
            .. from stock in Projection.Stocks
            let caveat = stock.Recruitment?.Fit.Caveat ?? ""
            where caveat.Length > 0
            select Finding.Warning(stock.Future.Name, "recruitment", $"in its recruitment curve, {caveat}"),
        ];

    /// <summary>
    /// For each stock, 1 or 0 for whether its fishery, and then its predators, ever wanted more than they could get.
    /// </summary>
    public static IEnumerable<double> Shortfalls(Trajectory run) =>
        run.Years[0]
            .SelectMany(
                (_, i) =>
                    (double[])
                        [
                            Array.Exists(run.Years, now => now[i].FisheryFellShort) ? 1 : 0,
                            Array.Exists(run.Years, now => now[i].PredatorsFellShort) ? 1 : 0,
                        ]
            );

    /// <summary>Warnings from the sums of <see cref="Shortfalls"/> over some runs.</summary>
    public IEnumerable<Finding> ShortfallWarnings(IEnumerable<double> counts, Func<int, string> inRuns) =>
        from count in counts.Select(count => (int)Math.Round(count)).Index()
        where count.Item > 0
        select Finding.Warning(
            Projection.Stocks[count.Index / 2].Future.Name,
            "",
            count.Index % 2 == 0
                ? $"{inRuns(count.Item)} its removals needed more than max_f, so less was taken"
                : $"{inRuns(count.Item)} its predators wanted more of an age than there was, so they ate it up and went short"
        );
}
