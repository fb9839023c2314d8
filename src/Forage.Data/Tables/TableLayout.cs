using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>
/// Finds a table's row of headings and decides what each column holds, for wide and long tables alike.
/// </summary>
internal sealed class TableLayout
{
    private readonly Grid grid;
    private readonly TableRequest request;
    private readonly ProblemList problems;

    private TableLayout(Grid grid, TableRequest request, ProblemList problems, int headerIndex)
    {
        (this.grid, this.request, this.problems) = (grid, request, problems);
        Header = grid.Rows[headerIndex];
        Body = [.. grid.Rows.Skip(headerIndex + 1)];
    }

    public GridRow Header { get; }

    public GridRow[] Body { get; }

    /// <summary>The columns that label the rows, each with its axis: its dimension's position in the request.</summary>
    public List<(int Column, int Axis)> Keys { get; } = [];

    /// <summary>The columns that say whose a row is, each with the name that it must hold.</summary>
    public List<(int Column, string Name)> Filters { get; } = [];

    /// <summary>Every column that may hold numbers, wanted or not.</summary>
    public List<int> Candidates { get; } = [];

    /// <summary>The columns to read.</summary>
    public List<int> Values { get; } = [];

    /// <summary>The axis that the headings of <see cref="Values"/> run along; null if one column is read.</summary>
    public int? WideAxis { get; private set; }

    /// <summary>Null, with errors, if the columns cannot be understood.</summary>
    public static TableLayout? Find(Grid grid, TableRequest request, ProblemList problems)
    {
        int failures = problems.Failures;
        (int header, int? unnamedYears) = FindHeader(grid.Rows, request.Dimensions.Contains(Dimension.Year));
        if (header < 0 || header == grid.Rows.Count - 1)
        {
            problems.Error(
                new(grid.File, grid.Rows.Count > 0 ? grid.Rows[0].Line : 1),
                grid.Rows.Count == 0
                    ? "the file is empty"
                    : "expected a row of headings, such as year,0,1,2+, and rows of numbers below it, with commas, semicolons or tabs between the cells"
            );
            return null;
        }

        var layout = new TableLayout(grid, request, problems, header);
        layout.SortColumns(unnamedYears);
        if (problems.Failures == failures)
        {
            layout.ChooseValues();
        }

        return problems.Failures == failures ? layout : null;
    }

    /// <summary>A predator's classes may be headed as ages, and a stock's ages as classes.</summary>
    public int AxisOf(Dimension dimension) =>
        Array.FindIndex(request.Dimensions, own =>
            own == dimension
            || (own is Dimension.Age or Dimension.Class && dimension is Dimension.Age or Dimension.Class)
        );

    /// <summary>
    /// The headings are the row that names a dimension; or else the row above a column of years, whatever that is
    /// called; or else the fullest row.
    /// </summary>
    private static (int Row, int? YearColumn) FindHeader(IReadOnlyList<GridRow> rows, bool byYear)
    {
        static bool NamesDimension(GridRow row) =>
            row.Filled > 1 && Array.Exists(row.Cells, cell => Labels.DimensionOf(cell) is not null);
        static int First(GridRow row) => Array.FindIndex(row.Cells, cell => cell.Length > 0);
        static bool StartsWithYear(GridRow row) =>
            row.Filled > 1 && Labels.Parse(row[First(row)]) is { Number: >= 1500 and <= 2500, IsPlus: false };
        for (int i = 0; i < rows.Count; i++)
        {
            if (NamesDimension(rows[i]) && !(i + 1 < rows.Count && NamesDimension(rows[i + 1])))
            {
                return (i, null);
            }
        }

        for (int i = 0; byYear && i + 1 < rows.Count; i++)
        {
            if (StartsWithYear(rows[i]) && StartsWithYear(rows[i + 1]))
            {
                return (i > 0 && Labels.Parse(rows[i - 1][First(rows[i])]) is null ? i - 1 : -1, First(rows[i]));
            }
        }

        return (rows.Count == 0 ? -1 : rows.Index().MaxBy(row => row.Item.Filled).Index, null);
    }

    private void Error(string message) => problems.Error(grid.PlaceOf(Header), message);

    private void SortColumns(int? unnamedYears)
    {
        for (int column = 0; column < Header.Cells.Length; column++)
        {
            string heading = Header[column];
            Dimension? dimension = column == unnamedYears ? Dimension.Year : Labels.DimensionOf(heading);
            string? owner = request.Owners.FirstOrDefault(owner => owner.Heading == Names.Fold(heading)).Name;
            if (dimension is { } named && AxisOf(named) is >= 0 and int axis)
            {
                if (Keys.Exists(key => key.Axis == axis))
                {
                    Error($"cell {grid.CellOf(Header, column)}: there are two {DimensionNames.Noun(named)} columns");
                }

                Keys.Add((column, axis));
            }
            else if (
                owner is not null
                && (
                    NumberText.LooksLikeNumber(owner)
                    || !Array.Exists(Body, row => NumberText.LooksLikeNumber(row[column]))
                    || Array.Exists(Body, row => Names.Fold(row[column]) == Names.Fold(owner))
                )
            )
            {
                Filters.Add((column, owner));
            }
            else if (dimension is not null)
            {
                Error(
                    $"cell {grid.CellOf(Header, column)}: {request.Key} cannot vary by {DimensionNames.Noun(dimension.Value)}"
                );
            }
            else if (heading.Length > 0 && !Labels.IsRemark(heading))
            {
                Candidates.Add(column);
            }
        }
    }

    private void ChooseValues()
    {
        int[] Headed(string name) =>
            [
                .. Candidates.Where(column =>
                    Names.Fold(Header[column]) == Names.Fold(name)
                    || Names.Fold(Labels.WithoutUnit(Header[column])) == Names.Fold(name)
                ),
            ];
        string[] headings = [.. Candidates.Select(column => Header[column])];
        int[] open =
        [
            .. Enumerable.Range(0, request.Dimensions.Length).Where(axis => !Keys.Exists(key => key.Axis == axis)),
        ];
        int[] parts =
        [
            .. Candidates.Where(column =>
                Candidates.Count == 1
                || !Labels.IsTotal(Header[column])
                || request.Prey.Any(prey => Names.Fold(prey) == Names.Fold(Header[column]))
            ),
        ];
        Label[] labels = [.. parts.Select(column => Labels.Parse(Header[column])).OfType<Label>()];
        int[]? named =
            request.Column is { } wanted ? Headed(wanted)
            : labels.Length > 0 ? null
            : request.LikelyColumns.Select(Headed).FirstOrDefault(found => found.Length > 0);
        if (request.Column is null && open.Contains(AxisOf(Dimension.Prey)))
        {
            (WideAxis, named) = (AxisOf(Dimension.Prey), null);
        }
        else if (named is null && labels.Length > 0)
        {
            WideAxis = AxisOfHeadings(labels, open);
        }
        else if (named is { Length: not 1 })
        {
            Error(
                named.Length > 1
                    ? $"{named.Length} columns are headed {Names.Quote(Header[named[0]])}"
                    : $"there is no column {Names.Quote(request.Column!)}{Names.Suggest(request.Column!, headings)}"
            );
        }
        else if (
            named is null
            && (parts is not [int only] || request.ForeignColumns.Any(foreign => Headed(foreign).Contains(only)))
        )
        {
            Error(
                headings.Length == 0
                    ? $"there is no column of numbers for {request.Key}"
                    : $"no column is headed {Names.Quote(request.LikelyColumns[0])}; say which of {Prose.Some(headings.Select(Names.Quote))} holds {request.Key} with column = \"…\""
            );
        }

        Values.AddRange(named ?? parts);
    }

    /// <summary>
    /// Numbered headings are what their own text says, or years if they are that large, or else the last dimension that
    /// the rows leave open.
    /// </summary>
    private int? AxisOfHeadings(Label[] labels, int[] open)
    {
        Dimension? said = labels.Select(label => label.Names).FirstOrDefault(names => names is not null)
            ?? (Array.TrueForAll(labels, label => label.Number >= 1000) ? Dimension.Year : null);
        int axis = said is { } dimension
            ? AxisOf(dimension)
            : open.LastOrDefault(axis => request.Dimensions[axis] != Dimension.Year, -1);
        if (!open.Contains(axis))
        {
            Error(
                $"the numbered columns do not fit {request.Key}, which varies {(request.Dimensions.Length == 0 ? "by nothing" : "by " + string.Join(" and ", request.Dimensions.Select(DimensionNames.Noun)))}"
            );
            return null;
        }

        return axis;
    }
}
