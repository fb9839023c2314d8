using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>A projection from which another one takes its scenario, and with which it shares its history.</summary>
/// <param name="Name">Its name in the project.</param>
/// <param name="LaterKeys">The keys that the analyses after it give, apart from those that change no number.</param>
/// <param name="LaterChanges">What they and the command line change in the project's data.</param>
internal sealed record ExtendedScenario(string Name, string[] LaterKeys, Override[] LaterChanges);
