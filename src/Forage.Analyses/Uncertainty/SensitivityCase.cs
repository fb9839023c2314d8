using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>One sensitivity run: what it is called, and how it differs from the base run.</summary>
/// <param name="Input">The key that is varied, or the kind of change.</param>
/// <param name="Setting">Its value or factor, in words.</param>
/// <param name="Changes">The keys that it sets, and the prey or predators that it leaves out.</param>
internal sealed record SensitivityCase(string Input, string Setting, RunChanges Changes)
{
    public string Label => $"{Input} {Setting}";
}
