using Forage.Data.Toml;

namespace Forage.Analyses.Uncertainty;

/// <summary>One sensitivity run: what it is called, and how it changes the project.</summary>
/// <param name="Input">The key that is varied, or the kind of change.</param>
/// <param name="Setting">Its value or factor, in words.</param>
/// <param name="Changes">The keys that it sets.</param>
/// <param name="Dropped">The prey or predators that it leaves out.</param>
internal sealed record SensitivityCase(string Input, string Setting, Override[] Changes, string[] Dropped)
{
    public string Label => $"{Input} {Setting}";
}
