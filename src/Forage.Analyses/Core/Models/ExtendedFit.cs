namespace Forage.Analyses.Core.Models;

/// <summary>A historical run that another one repeats with the same model and data.</summary>
/// <param name="Name">Its name in the project.</param>
/// <param name="EarlierKeys">The keys that it gives, or inherits.</param>
/// <param name="LaterKeys">The keys that the other run gives, apart from those that change no number.</param>
internal sealed record ExtendedFit(string Name, string[] EarlierKeys, string[] LaterKeys);
