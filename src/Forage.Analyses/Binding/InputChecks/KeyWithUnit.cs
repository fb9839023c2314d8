using Forage.Data.Keys;
using Forage.Data.Problems;

namespace Forage.Analyses.Binding;

/// <summary>A quantity that has been read, and whose unit a check may doubt.</summary>
/// <param name="Parent">The table that holds its key.</param>
/// <param name="Key">Its key.</param>
internal sealed record KeyWithUnit(Section Parent, QuantityKey Key)
{
    /// <summary>A unit explains an excess if it does so within this factor, which tells lb from kg.</summary>
    private const double UnitTolerance = 1.4;

    public KeyPath Path => Parent.PathOf(Key);

    /// <summary>A warning about the key, which the message follows.</summary>
    public void Warn(string message) => Parent.Warning(ProblemCode.Implausible, Key, message);

    /// <summary>
    /// The unit in which the numbers must be written if, as read, they are so many times too large; null if Forage has
    /// no such unit.
    /// </summary>
    public string? UnitBehind(double excess)
    {
        if (Key.Unit is not { } units)
        {
            return null;
        }

        string stated = Parent.Resolved[Key.Name]?[units.Key.Name]?.ToString() ?? units.Standard;
        double? wanted = units.Factor(stated) / excess;
        bool Explains(string unit) => units.Factor(unit) / wanted is > 1 / UnitTolerance and < UnitTolerance;

        return units.Key.Choices.FirstOrDefault(Explains);
    }

    /// <summary>The end of a message about numbers that seem so many times too large.</summary>
    public string Remedy(double excess) =>
        UnitBehind(excess) is { } unit ? $"if it is in {unit}, set unit = \"{unit}\"" : "check its unit";
}
