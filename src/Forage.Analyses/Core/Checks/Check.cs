using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>The answer to one doubt about one stock or predator.</summary>
/// <param name="Kind">What was checked.</param>
/// <param name="Species">The stock or predator; empty for the run as a whole.</param>
/// <param name="Status">The verdict.</param>
/// <param name="Value">The figure that was judged; NaN if there is none.</param>
/// <param name="Message">Whole sentences for a scientist, which need not name the stock.</param>
internal sealed record Check(CheckKind Kind, string Species, CheckStatus Status, double Value, string Message)
{
    public bool IsRaised => Status != CheckStatus.Pass;

    /// <summary>The check as a warning, which names its kind so that it can be looked up.</summary>
    public Finding ToWarning()
    {
        string verdict = Status == CheckStatus.Fail ? "fails" : "warns";
        return Finding.Warning(Species, Kind.Setting, $"the check {Kind.Name} {verdict}. {Message}");
    }
}

/// <summary>The verdict of a check, from the mildest to the gravest.</summary>
internal enum CheckStatus
{
    Pass,
    Warn,
    Fail,
}
