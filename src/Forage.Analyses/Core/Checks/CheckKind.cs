namespace Forage.Analyses.Core;

/// <summary>
/// One doubt that a reviewer would raise. Each kind is declared once, as a static field beside the code that judges
/// it, and <c>docs/checks.md</c> is made from those declarations.
/// </summary>
/// <param name="Name">Its name in <c>checks.csv</c>, in lower case with dashes. It stays once it is released.</param>
/// <param name="Value">What the column <c>value</c> holds, as a sentence.</param>
/// <param name="Threshold">When it warns and when it fails, as a sentence or two.</param>
/// <param name="Source">The publication behind the threshold, or the reason for it.</param>
internal sealed record CheckKind(string Name, string Value, string Threshold, string Source)
{
    /// <summary>What a threshold cites when no publication gives one.</summary>
    public const string Judgement = "Forage's own judgement.";

    /// <summary>The key, within the stock's or predator's table, at whose line a raised check is reported.</summary>
    public string Setting { get; init; } = "";

    /// <summary>Nothing gives cause for doubt. The message says what was seen.</summary>
    public Check Pass(string species, double value, string message) =>
        new(this, species, CheckStatus.Pass, value, message);

    /// <summary>The result needs a look. The message says what was seen, why it matters and what to try.</summary>
    public Check Warn(string species, double value, string message) =>
        new(this, species, CheckStatus.Warn, value, message);

    /// <summary>The result is not fit for advice. The message is as that of a warning.</summary>
    public Check Fail(string species, double value, string message) =>
        new(this, species, CheckStatus.Fail, value, message);
}
