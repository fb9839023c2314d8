using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>The number in a cell, or else why it cannot be read.</summary>
internal readonly record struct NumberReading(double? Value, string Fault = "", string Cause = "");

/// <summary>
/// How one table writes its numbers. "1,234" and "1.234" can each be read two ways, so such a cell is read only when
/// the rest of the table, or the key <c>decimal</c>, shows which.
/// </summary>
internal sealed class NumberStyle
{
    /// <summary>Null if nothing shows which it is.</summary>
    private readonly char? decimalMark;
    private readonly bool groupsThousands;

    private NumberStyle(char? decimalMark, bool groupsThousands)
    {
        this.decimalMark = decimalMark;
        this.groupsThousands = groupsThousands;
    }

    /// <summary>True if only the semicolons between the cells show that commas are decimal marks.</summary>
    public bool IsInferredFromSeparator { get; private init; }

    /// <summary>The style that a project declares, or else the one that the table's numbers show.</summary>
    public static NumberStyle Of(GridRow[] rows, List<int> columns, char separator, char? declaredMark)
    {
        if (declaredMark is not null)
        {
            return new NumberStyle(declaredMark, groupsThousands: true);
        }

        // A workbook's own numbers say little of how its texts were typed, so they count only if those show nothing.
        Evidence evidence = Gather(rows, columns, withStoredNumbers: false);
        if (evidence.PointsOnly + evidence.CommasOnly == 0 && evidence.AmbiguousPoints + evidence.AmbiguousCommas > 0)
        {
            evidence = Gather(rows, columns, withStoredNumbers: true);
        }

        bool showsMark = evidence.PointsOnly + evidence.CommasOnly > 0;
        return showsMark ? FromClearCells(evidence) : FromAmbiguousCells(evidence, separator);
    }

    /// <summary>Reads a cell that is not missing. A workbook's number is taken as it is.</summary>
    /// <param name="row">The cell's row.</param>
    /// <param name="column">The cell's column.</param>
    /// <param name="percentDivisor">What a percentage is divided by; null where none is allowed.</param>
    public NumberReading Read(GridRow row, int column, double? percentDivisor)
    {
        string cell = row[column];
        if (NumberText.IsLostValue(cell))
        {
            return DescribeLostValue(cell);
        }

        bool isPercentage = cell.EndsWith('%') && row.HoldsNumber(column);
        if (isPercentage && percentDivisor is null)
        {
            string fault = $"{Names.Quote(cell)} is not a number: only a proportion can be given as a percentage";
            return new NumberReading(Value: null, fault, Cause: "percentage");
        }

        string digits = isPercentage ? NumberText.WithoutPercent(cell) : cell;
        NumberReading reading = row.StoredNumber(column) is { } number ? new NumberReading(number) : Read(digits);
        return isPercentage ? reading with { Value = reading.Value / percentDivisor } : reading;
    }

    private static NumberReading DescribeLostValue(string cell)
    {
        if (cell == NumberText.UnsavedFormula)
        {
            return new NumberReading(Value: null, NumberText.UnsavedFormulaFault, Cause: "formula");
        }

        string fault =
            $"{Names.Quote(cell)} is not a number but a spreadsheet's error; "
            + "mend its formula, or clear the cell if the value is missing";
        return new NumberReading(Value: null, fault, Cause: "error");
    }

    private static Evidence Gather(GridRow[] rows, List<int> columns, bool withStoredNumbers)
    {
        var evidence = new Evidence();
        foreach (GridRow row in rows)
        {
            foreach (int column in columns)
            {
                if (withStoredNumbers || row.StoredNumber(column) is null)
                {
                    evidence.Add(NumberText.WithoutPercent(row[column]));
                }
            }
        }

        return evidence;
    }

    private NumberReading Read(string cell)
    {
        double? withPoint = NumberText.Parse(cell, '.');
        double? withComma = NumberText.Parse(cell, ',');
        if (withPoint is null && withComma is null)
        {
            return new NumberReading(Value: null, $"{Names.Quote(cell)} is not a number");
        }

        bool readsTwoWays = withPoint is not null && withComma is not null && withPoint != withComma;
        if (readsTwoWays && !Settles(cell))
        {
            return new NumberReading(
                Value: null,
                DescribeAmbiguity(cell, withPoint!.Value, withComma!.Value),
                Cause: "ambiguous"
            );
        }

        double? value = decimalMark == ',' ? withComma : withPoint;
        if (value is null)
        {
            string mark = decimalMark == ',' ? "comma" : "point";
            string fault = $"{Names.Quote(cell)} does not fit the table's decimal mark, which is a {mark}";
            return new NumberReading(Value: null, fault, Cause: "mark");
        }

        return new NumberReading(value);
    }

    /// <summary>The mark is that of most of the cells which can be read only one way.</summary>
    private static NumberStyle FromClearCells(Evidence evidence)
    {
        char mark = evidence.PointsOnly >= evidence.CommasOnly ? '.' : ',';

        // In a table that groups its thousands, the other numbers run up to 999 and no further.
        bool stopsShortOfThousand = evidence.LargestUngrouped is >= 100 and < 1000;
        return new NumberStyle(mark, groupsThousands: evidence.HasGroupedNumber || stopsShortOfThousand);
    }

    /// <summary>
    /// For a table of only whole numbers and ambiguous cells. Large whole numbers suggest that the marks group
    /// thousands, and then the mark stays unknown. Semicolons go with decimal commas, so they make a point less likely.
    /// </summary>
    private static NumberStyle FromAmbiguousCells(Evidence evidence, char separator)
    {
        bool hasSemicolons = separator == ';';
        double largeWholeNumber = hasSemicolons ? 10 : 100;
        if (evidence.AmbiguousCommas == 0 && evidence.LargestUngrouped < largeWholeNumber)
        {
            return new NumberStyle('.', groupsThousands: false);
        }

        bool hasOnlyCommas = evidence.AmbiguousPoints == 0 && evidence.AmbiguousCommas > 1;
        if (hasSemicolons && hasOnlyCommas && evidence.LargestUngrouped == 0)
        {
            return new NumberStyle(',', groupsThousands: false) { IsInferredFromSeparator = true };
        }

        return new NumberStyle(decimalMark: null, groupsThousands: false);
    }

    private static string DescribeAmbiguity(string cell, double withPoint, double withComma)
    {
        string smaller = Prose.Number(Math.Min(withPoint, withComma), NumberText.AllDigits);
        string larger = Prose.Number(Math.Max(withPoint, withComma), NumberText.AllDigits);
        return $"{Names.Quote(cell)} is ambiguous: it could be {smaller} or {larger}. "
            + "Write it without a thousands separator, "
            + "or give the file's decimal mark with decimal = \".\" or decimal = \",\"";
    }

    /// <summary>Whether the style says how to read a cell that could be read two ways.</summary>
    private bool Settles(string cell) =>
        decimalMark is { } mark && (groupsThousands || cell.Contains(mark, StringComparison.Ordinal));

    /// <summary>What the cells of a table show of how it writes numbers.</summary>
    private sealed class Evidence
    {
        /// <summary>How many cells are numbers only if the point is the decimal mark, such as "0.5".</summary>
        public int PointsOnly { get; private set; }

        /// <summary>How many are numbers only if the comma is, such as "0,5".</summary>
        public int CommasOnly { get; private set; }

        /// <summary>How many are like "1.234".</summary>
        public int AmbiguousPoints { get; private set; }

        /// <summary>How many are like "1,234".</summary>
        public int AmbiguousCommas { get; private set; }

        /// <summary>Whether a cell plainly groups its thousands, such as "1,234.5".</summary>
        public bool HasGroupedNumber { get; private set; }

        /// <summary>The largest size of a number that is neither grouped nor ambiguous.</summary>
        public double LargestUngrouped { get; private set; }

        public void Add(string cell)
        {
            double? withPoint = NumberText.Parse(cell, '.');
            double? withComma = NumberText.Parse(cell, ',');
            if (withPoint is not null && withComma is null)
            {
                PointsOnly++;
                AddClearNumber(cell, withPoint.Value, groupMark: ',');
            }
            else if (withPoint is null && withComma is not null)
            {
                CommasOnly++;
                AddClearNumber(cell, withComma.Value, groupMark: '.');
            }
            else if (withPoint != withComma)
            {
                AddAmbiguousNumber(cell);
            }
            else if (withPoint is not null)
            {
                AddClearNumber(cell, withPoint.Value, groupMark: '.');
            }
        }

        private void AddClearNumber(string cell, double value, char groupMark)
        {
            if (cell.Contains(groupMark, StringComparison.Ordinal))
            {
                HasGroupedNumber = true;
            }
            else
            {
                LargestUngrouped = Math.Max(LargestUngrouped, Math.Abs(value));
            }
        }

        private void AddAmbiguousNumber(string cell)
        {
            if (cell.Contains('.', StringComparison.Ordinal))
            {
                AmbiguousPoints++;
            }
            else
            {
                AmbiguousCommas++;
            }
        }
    }
}
