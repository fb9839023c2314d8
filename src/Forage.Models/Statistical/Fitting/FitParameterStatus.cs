namespace Forage.Models.Statistical;

/// <summary>What a fit made of one parameter.</summary>
internal enum FitParameterStatus
{
    Estimated,

    /// <summary>The input holds it at its start value.</summary>
    Fixed,

    /// <summary>No search was made.</summary>
    NotFitted,

    /// <summary>The objective would fall further beyond a bound.</summary>
    OnBound,

    /// <summary>The objective is flat along it, alone or together with others.</summary>
    NotIdentified,

    /// <summary>It has a standard error, but a very large one.</summary>
    WeaklyIdentified,
}

internal static class FitParameterStatusText
{
    /// <summary>The words for a status in the results.</summary>
    public static string Describe(this FitParameterStatus status) =>
        status switch
        {
            FitParameterStatus.Estimated => "estimated",
            FitParameterStatus.Fixed => "fixed",
            FitParameterStatus.NotFitted => "not fitted",
            FitParameterStatus.OnBound => "on a bound",
            FitParameterStatus.NotIdentified => "not identified",
            FitParameterStatus.WeaklyIdentified => "weakly identified",
            _ => throw new ArgumentOutOfRangeException(nameof(status)),
        };
}
