namespace Forage.Analyses.Forecast;

/// <summary>The choices of the <c>history</c> key, in its order.</summary>
internal enum HistoryKind
{
    /// <summary>Every replicate starts from the estimate.</summary>
    Exact,

    /// <summary>Each starts from a refit to data that are drawn afresh.</summary>
    Bootstrap,

    /// <summary>Each starts from parameters that are drawn from the covariance of the fit.</summary>
    Covariance,
}

internal static class HistoryKindText
{
    /// <summary>The choice as <c>forage.toml</c> and the result tables spell it.</summary>
    public static string Word(this HistoryKind kind) =>
        kind switch
        {
            HistoryKind.Bootstrap => "bootstrap",
            HistoryKind.Covariance => "covariance",
            _ => "exact",
        };

    /// <summary>What a projection makes of its history, as a clause.</summary>
    public static string Clause(this HistoryKind kind) =>
        kind switch
        {
            HistoryKind.Bootstrap => "each replicate starts from a bootstrap refit of the history",
            HistoryKind.Covariance => "each replicate draws its history from the covariance of the fit",
            _ => "the history is taken as exact",
        };
}
