namespace Forage.Models.Statistical;

/// <summary>The model's own start value and bounds for a parameter, whose name is here without its owner's.</summary>
internal readonly record struct ParameterDefault(string Name, double Start, double Lower, double Upper);
