using Forage.Data.Keys;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Compares the unit that a table states with the one that the project gives for it.</summary>
internal static class UnitCheck
{
    /// <summary>Factors are products of powers of ten, which need not be exact.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>
    /// A unit in the column's heading must be that of the key. One elsewhere in the table should be, and a file should
    /// have one stated.
    /// </summary>
    public static void Run(Section source, UnitKey units, double? unit, LabelledTable table)
    {
        if (unit is null)
        {
            return;
        }

        string given = $"{source.PathOf(units.Key)} is {source.Resolved[units.Key]}";
        double? unitOfHeading = units.Factor(Labels.UnitIn(table.Heading));
        if (unitOfHeading is not null && unitOfHeading != unit)
        {
            string message = $"the column is headed {Names.Quote(table.Heading)}, but {given}";
            source.Problems.Error(ProblemCode.Unit, table.Place, message, source.Path, table.HeadingCell);
        }
        else if (unitOfHeading is null && FindDisagreement(table, units, unit.Value) is { } statement)
        {
            string message =
                $"cell {statement.Cell}: the table says {Names.Quote(statement.Text)}, but {given}, "
                + "and the numbers are read in that; correct whichever is wrong";
            source.Problems.Warning(ProblemCode.Unit, statement.Place, message, source.Path, statement.Cell);
        }
        else if (!source.Has(units.Key))
        {
            source.TableWarning(ProblemCode.Unit, $"{source.Path} has no unit, and is taken to be in {units.Standard}");
        }
    }

    private static UnitStatement? FindDisagreement(LabelledTable table, UnitKey units, double unit)
    {
        List<double> StatedIn(UnitStatement statement) => units.StatedIn(statement.Text, statement.IsShared);

        foreach (UnitStatement[] group in table.UnitStatements)
        {
            UnitStatement[] stating = Array.FindAll(group, statement => StatedIn(statement).Count > 0);
            if (stating.Length > 0)
            {
                bool agrees = stating.SelectMany(StatedIn).Any(stated => Math.Abs((stated / unit) - 1) < Tolerance);
                return agrees ? null : stating[0];
            }
        }

        return null;
    }
}
