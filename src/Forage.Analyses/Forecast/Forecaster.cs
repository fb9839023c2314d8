using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>A scenario joined to a finished history, ready to be projected any number of times.</summary>
/// <param name="Basis">The history.</param>
/// <param name="Projection">The stocks and their scenario.</param>
/// <param name="Recruitment">Each stock's recruitment by every model.</param>
/// <param name="Dynamics">How the stocks live through a year.</param>
/// <param name="Biology">Each stock's biology, with and without what the scenario says of it.</param>
internal sealed record Forecaster(
    AssessmentResult Basis,
    Projection Projection,
    FittedRecruitment[] Recruitment,
    ProjectionDynamics Dynamics,
    AssumedBiology[] Biology
)
{
    /// <summary>Whether it starts in a year whose catch is known for some stock.</summary>
    public required bool IsHindcast { get; init; }

    /// <summary>Whether replicates can differ from each other.</summary>
    public bool IsRandom =>
        Dynamics.IsRandom
        || Array.Exists(Projection.Stocks, stock => stock.StartSd is not null || stock.Recruitment?.IsRandom == true);

    /// <summary>Runs <see cref="Projection"/>, or a changed copy of it.</summary>
    /// <param name="projection">The stocks and their scenario.</param>
    /// <param name="random">The replicate's random numbers; null for median recruitment.</param>
    /// <param name="cancellation">Stops it.</param>
    public Trajectory Run(Projection projection, RandomStream? random, CancellationToken cancellation) =>
        projection.Run(Dynamics.ForReplicate(random), random, cancellation);

    /// <summary>
    /// The tables of what the projection rests on: the historical run, the recruitment that is fitted to it, and the
    /// biology that carries on from it.
    /// </summary>
    /// <param name="withReplicates">Whether random replicates are drawn. Only then have the recruits any noise.</param>
    public ResultTable[] HistoryTables(bool withReplicates)
    {
        List<RecruitmentCurve> curves = [];
        foreach ((ProjectedStock stock, FittedRecruitment recruitment) in Projection.Stocks.Zip(Recruitment))
        {
            RecruitmentCurve InUse(StockRecruitFit fit) =>
                new(stock.Future.Name, fit, IsInUse: true)
                {
                    Basis = RecruitmentWords.Basis(recruitment) + RecruitmentWords.OfScenario(stock, Projection.Years),
                    Noise = withReplicates ? RecruitmentWords.Noise(recruitment.Chosen!) : "",
                };

            foreach (StockRecruitFit fit in recruitment.EveryModel)
            {
                bool isInUse = !recruitment.IsOfAssessment && stock.Recruitment?.Fit.Model == fit.Model;
                curves.Add(isInUse ? InUse(fit) : new RecruitmentCurve(stock.Future.Name, fit, IsInUse: false));
            }

            if (recruitment.IsOfAssessment && stock.Recruitment is { } process)
            {
                curves.Add(InUse(process.Fit) with { Process = process });
            }
        }

        return
        [
            .. HistoricalTables.Of(Basis.Stocks),
            RecruitmentFitsTable.Of(curves),
            RecruitmentTable.Of(curves),
            RecruitmentCurvesTable.Of(curves),
            .. BiologyTables.Of(Biology),
        ];
    }

    /// <summary>The warnings of the historical run, of its status quo, and of the recruitment curves in use.</summary>
    public List<Finding> HistoryWarnings()
    {
        List<Finding> warnings = [.. Basis.Warnings];
        foreach (ProjectedStock stock in Projection.Stocks)
        {
            if (!(stock.StatusQuoMeanF > 0))
            {
                const string Closed =
                    "its status quo has no fishing, so any multiple of that F catches nothing; "
                    + "status_quo_years can reach back to years with a catch";
                warnings.Add(Finding.Warning(stock.Future.Name, "catch", Closed));
            }

            string? caveat = stock.Recruitment?.Fit.Caveat;
            if (!string.IsNullOrEmpty(caveat))
            {
                string message = $"in its recruitment curve, {caveat}";
                warnings.Add(Finding.Warning(stock.Future.Name, RecruitmentKeys.Recruitment, message));
            }
        }

        return warnings;
    }
}
