using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>
/// The one reader behind every table of a project: it gives each number its labels, or says why it cannot.
/// </summary>
internal sealed class TableReader
{
    /// <summary>A file with more faults than this is not the table that was meant.</summary>
    private const int MostFaults = 500;

    private readonly Grid grid;
    private readonly TableRequest request;
    private readonly TableLayout layout;
    private readonly ProblemList problems;
    private readonly Dictionary<Position, Datum> data = [];
    private readonly Dictionary<string, int> prey;
    private (int Age, GridRow Row, int Column)? plus;

    private TableReader(Grid grid, TableRequest request, TableLayout layout, ProblemList problems)
    {
        (this.grid, this.request, this.layout, this.problems) = (grid, request, layout, problems);
        prey = request
            .Prey.Index()
            .DistinctBy(name => Names.Fold(name.Item))
            .ToDictionary(name => Names.Fold(name.Item), name => name.Index);
    }

    /// <summary>
    /// Null, with errors, if nothing can be made of the table. Otherwise a cell that gave an error is NaN.
    /// </summary>
    public static LabelledTable? Read(Grid grid, TableRequest request, ProblemList problems) =>
        TableLayout.Find(grid, request, problems) is { } layout
            ? new TableReader(grid, request, layout, problems).Read()
            : null;

    /// <summary>"year 1985, age 2".</summary>
    public static string Describe(TableRequest request, bool[] varies, Position position) =>
        string.Join(
            ", ",
            request
                .Dimensions.Index()
                .Where(axis => varies[axis.Index])
                .Select(axis =>
                    axis.Item == Dimension.Prey
                        ? request.Prey[position[axis.Index]]
                        : $"{DimensionNames.Noun(axis.Item)} {position[axis.Index]}"
                )
        );

    private LabelledTable? Read()
    {
        int failures = problems.Failures;
        bool[] varies =
        [
            .. request.Dimensions.Select(
                (_, axis) => axis == layout.WideAxis || layout.Keys.Exists(key => key.Axis == axis)
            ),
        ];
        (int Column, int Label)[] columns = [.. ValueColumns()];
        GridRow[] rows = [.. layout.Body.Where(row => !IsAside(row))];
        var style = NumberStyle.Of(
            rows.SelectMany(row => layout.Candidates.Select(column => row[column])),
            grid.Separator,
            request.DecimalMark
        );
        if (style.IsInferredFromSeparator)
        {
            problems.Warning(
                grid.PlaceOf(rows[0]),
                "commas are read as decimal marks, since semicolons separate the cells; confirm it with decimal = \",\""
            );
        }

        var seen = new Dictionary<Position, int>();
        foreach (GridRow row in OwnRows(rows))
        {
            if (problems.Failures - failures > MostFaults)
            {
                problems.Error(grid.PlaceOf(row), $"after {MostFaults} errors the rest of this file was not read");
                return null;
            }

            if (PositionOf(row) is not { } position)
            {
                continue;
            }

            if (!seen.TryAdd(position, row.Line))
            {
                string what = Describe(
                    request,
                    [.. varies.Select((along, axis) => along && axis != layout.WideAxis)],
                    position
                );
                problems.Error(
                    grid.PlaceOf(row),
                    what.Length > 0
                        ? $"{what} is given twice, here and on line {seen[position]}"
                        : $"there is a second row of numbers, but no column headed {string.Join(" or ", request.Dimensions.Select(DimensionNames.Noun).DefaultIfEmpty("prey"))} to tell the rows apart"
                );
                continue;
            }

            bool aligned = FitsHeadings(row);
            foreach ((int column, int label) in columns)
            {
                Position at = layout.WideAxis is { } axis ? position.With(axis, label) : position;
                (double? value, string fault) =
                    !aligned ? (null, "")
                    : NumberText.IsMissing(row[column]) ? (double.NaN, "")
                    : style.Read(row[column]);
                data[at] = new(
                    value ?? double.NaN,
                    grid.PlaceOf(row),
                    grid.CellOf(row, column),
                    IsFaulty: value is null
                );
                if (fault.Length > 0)
                {
                    Error(row, column, fault);
                }
            }
        }

        if (data.Count == 0 && problems.Failures == failures)
        {
            problems.Error(grid.PlaceOf(layout.Header), "there are no rows of numbers below the headings");
        }

        if (
            plus is var (age, plusRow, plusColumn)
            && data.Keys.Any(position => position[layout.AxisOf(Dimension.Age)] > age)
        )
        {
            Error(plusRow, plusColumn, $"age {age}+ is a plus group, but the table has older ages too");
        }

        return data.Count == 0
            ? null
            : new(
                varies,
                data,
                plus?.Age,
                grid.PlaceOf(layout.Header),
                layout.WideAxis is null ? layout.Header[layout.Values[0]] : ""
            );
    }

    private void Error(GridRow row, int column, string message) =>
        problems.Error(
            ProblemCode.Unclassified,
            grid.PlaceOf(row),
            $"cell {grid.CellOf(row, column)}: {message}",
            request.Key,
            grid.CellOf(row, column)
        );

    private IEnumerable<(int Column, int Label)> ValueColumns()
    {
        var seen = new Dictionary<int, int>();
        foreach (int column in layout.Values)
        {
            if ((layout.WideAxis is { } axis ? LabelAt(layout.Header, column, axis) : 0) is not { } label)
            {
                continue;
            }

            if (seen.TryAdd(label, column))
            {
                yield return (column, label);
            }
            else
            {
                Error(
                    layout.Header,
                    column,
                    $"{Names.Quote(layout.Header[column])} is given twice, here and in column {CellAddress.ColumnName(seen[label])}"
                );
            }
        }
    }

    /// <summary>
    /// Whether a row is a total, a note or a line of units. A row whose labels cannot be read but which is full of
    /// numbers is none of these, and gives an error later.
    /// </summary>
    private bool IsAside(GridRow row)
    {
        string first = Array.Find(row.Cells, cell => cell.Length > 0)!;
        bool Known(string cell) => Labels.Parse(cell) is not null || prey.ContainsKey(Names.Fold(cell));
        if (layout.Keys.Count > 0 && layout.Keys.TrueForAll(key => Known(row[key.Column])))
        {
            return false;
        }

        int numbers = layout.Candidates.Count(column => NumberText.LooksLikeNumber(row[column]));
        bool total = layout
            .Keys.Select(key => row[key.Column])
            .Concat(layout.Filters.Count == 0 ? [first] : [])
            .Any(cell => !Known(cell) && Labels.IsTotal(cell));
        bool marked = first[0] == '*' || NumberText.IsComment(first);
        bool sentence =
            layout.Keys.Count > 0 && first.Count(char.IsLetter) > 3 && first.Contains(':', StringComparison.Ordinal);
        return total || marked || sentence || (numbers == 0 && !layout.Keys.Exists(key => Known(row[key.Column])));
    }

    private GridRow[] OwnRows(GridRow[] rows)
    {
        foreach ((int column, string name) in layout.Filters)
        {
            foreach (GridRow row in rows.Where(row => row[column].Length == 0).Take(MostFaults))
            {
                Error(row, column, $"the {layout.Header[column]} is missing");
            }

            GridRow[] own = Array.FindAll(rows, row => Names.Fold(row[column]) == Names.Fold(name));
            if (own.Length == 0 && rows.Length > 0)
            {
                Error(
                    layout.Header,
                    column,
                    $"no row is for {Names.Quote(name)}; this column holds {Prose.Some(rows.Select(row => Names.Quote(row[column])).Distinct())}"
                );
            }

            rows = own;
        }

        return rows;
    }

    private Position? PositionOf(GridRow row)
    {
        Position? position = new Position();
        foreach ((int column, int axis) in layout.Keys)
        {
            position = LabelAt(row, column, axis) is { } label ? position?.With(axis, label) : null;
        }

        return position;
    }

    private int? LabelAt(GridRow row, int column, int axis)
    {
        string text = row[column];
        Dimension dimension = request.Dimensions[axis];
        if (dimension == Dimension.Prey)
        {
            if (prey.TryGetValue(Names.Fold(text), out int index))
            {
                return index;
            }

            Error(row, column, $"unknown prey {Names.Quote(text)}{Names.Suggest(text, request.Prey)}");
            return null;
        }

        bool byAge = dimension is Dimension.Age or Dimension.Class;
        int most =
            byAge ? Limits.OldestAge
            : dimension == Dimension.Season ? Limits.Seasons
            : 9999;
        if (
            Labels.Parse(text) is not { } label
            || (label.Names is { } said && layout.AxisOf(said) != axis)
            || (label.IsPlus && !byAge)
            || label.Number > most
        )
        {
            Error(
                row,
                column,
                text.Length == 0
                    ? $"the {DimensionNames.Noun(dimension)} is missing"
                    : $"{Names.Quote(text)} is not {(dimension == Dimension.Age ? "an" : "a")} {DimensionNames.Noun(dimension)}: expected a whole number up to {most}"
            );
            return null;
        }

        if (label.IsPlus && !(plus?.Age <= label.Number))
        {
            plus = (label.Number, row, column);
        }

        return label.Number;
    }

    /// <summary>
    /// A row with more or fewer cells than there are headings has slipped, so none of its numbers can be trusted.
    /// </summary>
    private bool FitsHeadings(GridRow row)
    {
        int firstHeaded = layout.Keys.Select(key => key.Column).Concat(layout.Values).Min();
        for (int column = firstHeaded + 1; column < row.Cells.Length; column++)
        {
            if (layout.Header[column].Length == 0 && NumberText.LooksLikeNumber(row[column]))
            {
                Error(
                    row,
                    column,
                    $"{Names.Quote(row[column])} stands under no heading"
                        + (grid.Separator == ',' ? "; a comma inside a number splits it in two" : "")
                );
                return false;
            }
        }

        if (row.Cells.Length <= layout.Candidates.Max())
        {
            problems.Error(
                grid.PlaceOf(row),
                $"the row has {Prose.Count(row.Cells.Length, "cell")}, but the headings have {layout.Header.Cells.Length}; a missing value needs an empty cell or NA"
            );
            return false;
        }

        return true;
    }
}
