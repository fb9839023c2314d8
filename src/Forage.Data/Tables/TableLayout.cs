using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>A column that labels the rows, with its axis: its dimension's position in the request.</summary>
internal readonly record struct LabelColumn(int Column, int Axis);

/// <summary>A column that says whose a row is, with the name that it must hold.</summary>
internal readonly record struct OwnerColumn(int Column, string Name);

/// <summary>
/// What each column of a table holds. A long table has a column for each dimension and one of numbers. A wide table
/// has the labels of one dimension as its headings.
/// </summary>
internal sealed class TableLayout
{
    private readonly TableRequest request;
    private readonly TableProblems problems;

    private TableLayout(Grid grid, int headerRow, TableRequest request, TableProblems problems)
    {
        this.request = request;
        this.problems = problems;
        Header = grid.Rows[headerRow];
        Body = [.. grid.Rows.Skip(headerRow + 1)];
    }

    public GridRow Header { get; }

    /// <summary>Every row below the headings, totals and notes included.</summary>
    public GridRow[] Body { get; }

    public List<LabelColumn> LabelColumns { get; } = [];

    public List<OwnerColumn> OwnerColumns { get; } = [];

    /// <summary>Every column that may hold numbers, wanted or not.</summary>
    public List<int> NumberColumns { get; } = [];

    /// <summary>The columns to read.</summary>
    public ValueColumns Values { get; private set; } = new([]);

    /// <summary>Null, with errors, if the columns cannot be understood.</summary>
    public static TableLayout? Find(Grid grid, TableRequest request, TableProblems problems)
    {
        HeaderPosition? header = HeaderFinder.Find(grid.Rows, request.Dimensions.Contains(Dimension.Year));
        if (header is null || header.Row == grid.Rows.Count - 1)
        {
            ReportNoTable(grid, problems);
            return null;
        }

        var layout = new TableLayout(grid, header.Row, request, problems);
        for (int column = 0; column < layout.Header.Cells.Length; column++)
        {
            layout.Classify(column, holdsYears: column == header.YearColumn);
        }

        if (problems.Failures > 0)
        {
            return null;
        }

        ValueColumns? values = new ValueColumnChooser(layout, request, problems).Choose();
        if (values is null)
        {
            return null;
        }

        layout.Values = values;
        return layout;
    }

    /// <summary>Whether a column gives each row its label along an axis.</summary>
    public bool LabelsRowsBy(int axis) => LabelColumns.Exists(labels => labels.Axis == axis);

    private static void ReportNoTable(Grid grid, TableProblems problems)
    {
        if (grid.Rows.Count == 0)
        {
            problems.FileError(ProblemCode.MissingData, "the file is empty");
            return;
        }

        problems.RowError(
            ProblemCode.TableLayout,
            grid.Rows[0],
            "expected a row of headings, such as year,0,1,2+, and rows of numbers below it, "
                + "with commas, semicolons or tabs between the cells"
        );
    }

    /// <summary>Files a column as one of labels, of owners or of numbers. One of remarks is passed over.</summary>
    private void Classify(int column, bool holdsYears)
    {
        string heading = Header[column];
        Dimension? dimension = holdsYears ? Dimension.Year : Labels.DimensionOf(heading);
        if (dimension is not null && request.AxisOf(dimension.Value) >= 0)
        {
            AddLabelColumn(column, dimension.Value);
        }
        else if (OwnerWantedIn(column) is { } owner)
        {
            OwnerColumns.Add(new OwnerColumn(column, owner));
        }
        else if (dimension is not null)
        {
            string message = $"{request.Key} cannot vary by {DimensionNames.Noun(dimension.Value)}";
            problems.CellError(ProblemCode.TableLayout, Header, column, message);
        }
        else if (heading.Length > 0 && !Labels.IsRemark(heading))
        {
            NumberColumns.Add(column);
        }
    }

    private void AddLabelColumn(int column, Dimension dimension)
    {
        int axis = request.AxisOf(dimension);
        if (LabelsRowsBy(axis))
        {
            string message = $"there are two {DimensionNames.Noun(dimension)} columns";
            problems.CellError(ProblemCode.Duplicate, Header, column, message);
        }

        LabelColumns.Add(new LabelColumn(column, axis));
    }

    /// <summary>
    /// The name that a column of owners must hold; null for any other column. A heading such as "survey" may also
    /// stand over the survey's own numbers, so the cells below it decide.
    /// </summary>
    private string? OwnerWantedIn(int column)
    {
        string heading = Names.Fold(Header[column]);
        string? owner = request.Owners.FirstOrDefault(candidate => candidate.Heading == heading).Name;
        if (owner is null || NumberText.LooksLikeNumber(owner))
        {
            return owner;
        }

        bool holdsNumbers = Array.Exists(Body, row => NumberText.LooksLikeNumber(row[column]));
        bool holdsNames = !holdsNumbers || Array.Exists(Body, row => Names.Match(row[column], owner));
        return holdsNames ? owner : null;
    }
}
