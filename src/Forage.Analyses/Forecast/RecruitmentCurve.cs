using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>
/// One stock's recruitment by one model. Every model is listed, so that the one in use can be judged.
/// </summary>
/// <param name="Species">The stock.</param>
/// <param name="Fit">The model and its parameters.</param>
/// <param name="IsInUse">Whether the forecast draws its recruits from this model.</param>
internal sealed record RecruitmentCurve(string Species, StockRecruitFit Fit, bool IsInUse)
{
    /// <summary>The assessment's own recruitment, if this is that; null for a model that the forecast fitted.</summary>
    public Recruitment? Process { get; init; }

    /// <summary>What the forecast's recruits follow, in words; empty for a model that is not in use.</summary>
    public string Basis { get; init; } = "";

    /// <summary>How replicates scatter about that, in words; empty if they do not.</summary>
    public string Noise { get; init; } = "";

    /// <summary>The model as <c>forage.toml</c> spells it. The assessment's own begins with "fitted-".</summary>
    public string ModelName =>
        Process switch
        {
            null => FormName,
            { WalksAfter: not null } => "fitted-random-walk",
            { NeedsSpawners: false } => "fitted-constant",
            _ => $"fitted-{FormName}",
        };

    private string FormName =>
        Fit.Model == RecruitmentModel.BevertonHolt ? "beverton-holt" : Fit.Model.ToString().ToLowerInvariant();
}
