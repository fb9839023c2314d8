namespace Forage.Models;

/// <summary>An error or a warning about a model's input.</summary>
/// <param name="IsError">An error stops the model; a warning goes with its result.</param>
/// <param name="Subject">The name of the stock, predator or prey concerned; empty for the system as a whole.</param>
/// <param name="Setting">
/// The dotted key of the setting at fault within the subject, as a project file spells it.
/// </param>
/// <param name="Message">The cause, and the remedy where there is one.</param>
internal sealed record Finding(bool IsError, string Subject, string Setting, string Message)
{
    /// <summary>Whether the checks of an analysis say the same at more length, and so take its place there.</summary>
    public bool IsAlsoChecked { get; init; }

    public static Finding Error(string subject, string setting, string message) =>
        new(IsError: true, subject, setting, message);

    public static Finding Warning(string subject, string setting, string message) =>
        new(IsError: false, subject, setting, message);

    public override string ToString() => Subject.Length == 0 ? Message : $"{Subject}: {Message}";
}
