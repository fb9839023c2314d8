using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary><c>uncertainty_sources.csv</c>: what the replicates of a projection vary, and what they do not.</summary>
internal static class UncertaintySourcesTable
{
    // The values of the column Source.
    public const string History = "history";
    public const string StartingNumbers = "starting_numbers";
    public const string Recruits = "recruits";
    public const string ProcessError = "process_error";

    // The values of the column Treatment, besides those of HistoryKind.
    public const string Exact = "exact";
    public const string Random = "random";

    public static readonly Column Source = new(
        "source",
        "",
        "history, with the recruitment curves that are fitted to it; starting_numbers, for a given spread about the "
            + "history's; recruits, for their noise about the curve; or process_error, for the yearly noise of a "
            + "production model, or that of survival in a state-space model."
    );

    public static readonly Column Treatment = new(
        "treatment",
        "",
        "exact if all replicates share it; else bootstrap or covariance for the history and what follows from it, "
            + "and random for the rest."
    );

    public static readonly TableSchema Schema = new(
        "uncertainty_sources",
        "What the intervals and probabilities of a projection hold, and what they take as exact.",
        [Source, Treatment]
    );

    public static ResultTable Of(HistoryKind history, Forecaster central, bool isRandom)
    {
        string TreatmentOf(Predicate<ProjectedStock> varies) =>
            isRandom && Array.Exists(central.Projection.Stocks, varies) ? Random : Exact;

        // Without a spread of their own, the starting numbers are as certain as the history that they end.
        string startingNumbers = TreatmentOf(stock => stock.StartSd is not null);
        List<Cell[]> rows =
        [
            [History, history.Word()],
            [StartingNumbers, startingNumbers == Exact ? history.Word() : startingNumbers],
            [Recruits, TreatmentOf(stock => stock.Recruitment?.IsRandom == true)],
        ];
        if (central.Dynamics.DrawsProcessError is { } isDrawn)
        {
            rows.Add([ProcessError, isRandom && isDrawn ? Random : Exact]);
        }

        return Schema.WithRows(rows);
    }
}
