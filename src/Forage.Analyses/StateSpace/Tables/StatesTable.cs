using Forage.Data.Results;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary><c>states.csv</c>: the numbers and F of a state-space fit, with their uncertainty.</summary>
internal static class StatesTable
{
    public static readonly Column N = new("n", "thousands", "Numbers on 1 January.");
    public static readonly Column LogNError = new("se_log_n", "", "The standard error of ln N.");
    public static readonly Column F = new("f", "per year", "Fishing mortality.");
    public static readonly Column LogFError = new("se_log_f", "", "That of ln F; empty at an age that is not fished.");

    public static readonly TableSchema Schema = new(
        "states",
        "The states of a state-space fit. Their standard errors allow for the uncertainty of the parameters.",
        [Column.Species, Column.Year, Column.Age, N, LogNError, F, LogFError]
    );

    public static ResultTable Of(StateSpaceResult fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(StateSpaceResult fit)
    {
        Dictionary<ReportedKey, ReportedEstimate> fishing = fit.Estimates()
            .Where(estimate => estimate.Key.Kind == ReportedKind.LogF)
            .ToDictionary(estimate => estimate.Key);
        foreach (ReportedEstimate logN in fit.Estimates().Where(estimate => estimate.Key.Kind == ReportedKind.LogN))
        {
            ReportedKey key = logN.Key;
            bool isFished = fishing.TryGetValue(key with { Kind = ReportedKind.LogF }, out ReportedEstimate logF);
            double f = isFished ? Math.Exp(logF.Value) : 0;
            double errorOfLogF = isFished ? logF.StandardError : double.NaN;
            yield return
            [
                key.Stock,
                key.Year,
                key.Age!.Value,
                Math.Exp(logN.Value),
                logN.StandardError,
                f,
                errorOfLogF,
            ];
        }
    }
}
