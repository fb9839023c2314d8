using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>A multiplier that MSVPA_X2 stores, and Forage's name for the unit that it stands for.</summary>
internal readonly record struct X2Unit(double Multiplier, string Name);

/// <summary>A column in which MSVPA_X2 states a unit, as the multiplier that it applied to the data.</summary>
internal sealed record X2UnitColumn(string Column, X2Unit[] Units)
{
    public const string Pounds = "lb";
    public const string Centimetres = "cm";

    /// <summary>The stored multipliers are rounded, so one within this fraction counts as the same.</summary>
    private const double Tolerance = 0.01;

    public static readonly X2UnitColumn Catch = new(
        "CatchUnits",
        [new(0.001, "fish"), new(0.1, "hundreds"), new(1, "thousands"), new(1000, "millions")]
    );

    /// <summary>Pounds appear under both the right multiplier and its inverse.</summary>
    public static readonly X2UnitColumn Weight = new(
        "WtUnits",
        [new(0.001, "g"), new(1, "kg"), new(2.2, Pounds), new(0.4545, Pounds)]
    );

    public static readonly X2UnitColumn Length = new(
        "SizeUnits",
        [new(0.1, "mm"), new(1, Centimetres), new(2.54, "inches")]
    );

    /// <summary>A biomass predator's inches may also be stored as 1000.</summary>
    public static readonly X2UnitColumn PredatorLength = new("SizeUnits", [.. Length.Units, new(1000, "inches")]);

    public static readonly X2UnitColumn PredatorBiomass = new(
        "BMUnits",
        [new(0.001, "kg"), new(1, "tonnes"), new(1000, "1000 t")]
    );

    /// <summary>The name of a row's unit; empty, with an error, if its multiplier stands for none.</summary>
    public string Read(X2Row row, ProblemList problems)
    {
        double multiplier = row.Number(Column);
        if (double.IsNaN(multiplier))
        {
            return "";
        }

        foreach (X2Unit unit in Units)
        {
            if (Math.Abs((multiplier / unit.Multiplier) - 1) < Tolerance)
            {
                return unit.Name;
            }
        }

        string expected = string.Join(", ", Units.Select(unit => Prose.Number(unit.Multiplier)));
        problems.Error(
            ProblemCode.Unit,
            row.Place,
            $"{Column} is {Prose.Number(multiplier)}, which is no unit of MSVPA_X2; expected {expected}"
        );
        return "";
    }
}
