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
    private bool? hasRepeatedLabels;

    private TableLayout(Grid grid, Headings headings, TableRequest request, TableProblems problems)
    {
        this.request = request;
        this.problems = problems;
        Header = PlusWords.InHeadings(headings.Cells);
        Above = [.. grid.Rows.Take(headings.Row)];
        Body = [.. grid.Rows.Skip(headings.Row + 1)];
        Across = Labels.DimensionOf(headings.Span);
    }

    public GridRow Header { get; }

    /// <summary>The titles.</summary>
    public GridRow[] Above { get; }

    /// <summary>Every row below the headings, totals and notes included.</summary>
    public GridRow[] Body { get; }

    public List<LabelColumn> LabelColumns { get; } = [];

    public List<OwnerColumn> OwnerColumns { get; } = [];

    /// <summary>Every column that may hold numbers, wanted or not.</summary>
    public List<int> NumberColumns { get; } = [];

    /// <summary>What the corner, or a heading above them, says that the numbered headings are.</summary>
    public Dimension? Across { get; private set; }

    /// <summary>The columns to read.</summary>
    public ValueColumns Values { get; private set; } = new([]);

    /// <summary>Whether two rows of numbers have the same labels and owners.</summary>
    public bool HasRepeatedLabels =>
        hasRepeatedLabels ??= RowsOfNumbers.CountBy(LabelsAndOwners).Any(count => count.Value > 1);

    private IEnumerable<GridRow> RowsOfNumbers => Body.Where(IsRowOfNumbers);

    /// <summary>Null, with errors, if the columns cannot be understood.</summary>
    public static TableLayout? Find(Grid grid, TableRequest request, TableProblems problems)
    {
        Headings? headings = HeaderFinder.Find(grid, request.Dimensions.Contains(Dimension.Year));
        if (headings is null || headings.Row == grid.Rows.Count - 1)
        {
            ReportNoTable(grid, problems);
            return null;
        }

        var layout = new TableLayout(grid, headings, request, problems);
        layout.ClassifyColumns(headings);
        if (problems.Failures > 0 || SecondTable.ReportBelow(layout, problems))
        {
            return null;
        }

        ValueColumns? values = new ValueColumnChooser(layout, request, problems).Choose();
        if (values is null)
        {
            return null;
        }

        layout.Values = values;
        layout.CompleteLabels(grid);
        SecondTable.WarnAbove(layout.Above, layout.Header, problems);
        return YearChecks.CheckCohorts(layout, headings.Span, request, problems) ? layout : null;
    }

    /// <summary>Whether a column gives each row its label along an axis.</summary>
    public bool LabelsRowsBy(int axis) => LabelColumns.Exists(labels => labels.Axis == axis);

    private static bool IsRowOfNumbers(GridRow row) =>
        row.Filled > 1 && row.FilledColumns.Any(row.HoldsNumber) && !Labels.IsTotal(row[row.FirstFilledColumn]);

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
                + "with commas, semicolons, tabs or spaces between the cells"
        );
    }

    private string LabelsAndOwners(GridRow row)
    {
        IEnumerable<string> labels = LabelColumns.Select(label => row[label.Column]);
        return string.Join('\n', labels.Concat(OwnerColumns.Select(owner => row[owner.Column])));
    }

    private void ClassifyColumns(Headings headings)
    {
        Corner? corner = Corner.Find(headings, Body, request, problems);
        Across = corner?.Across ?? Across;
        bool namesYears = Array.Exists(Header.Cells, heading => Labels.DimensionOf(heading) == Dimension.Year);
        bool hasYears = namesYears || corner?.Down == Dimension.Year || request.AxisOf(Dimension.Year) < 0;
        for (int column = 0; column < Header.Cells.Length && problems.Failures == 0; column++)
        {
            if (column == corner?.Column)
            {
                Classify(column, corner.Down);
            }
            else if (Labels.IsCohort(Header[column]) && !hasYears)
            {
                Classify(column, Dimension.Year);
            }
            else
            {
                Classify(column, Labels.DimensionOf(Header[column]));
            }
        }
    }

    /// <summary>
    /// Files a column as one of labels, of owners or of numbers. One of remarks is passed over, and so is one that
    /// gives every row the same label.
    /// </summary>
    private void Classify(int column, Dimension? dimension)
    {
        string heading = Header[column];
        if (dimension is not (null or Dimension.Prey) && OnlyValueIn(column) is { } label && Labels.IsUndivided(label))
        {
            return;
        }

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
            ReportForeignDimension(column, dimension.Value);
        }
        else if (
            heading.Length > 0
            && !Labels.IsRemark(heading)
            && !DescribesTable(column)
            && !GivesUnitsOfWideRows(column)
        )
        {
            NumberColumns.Add(column);
        }
    }

    /// <summary>The text that a column has in every row of numbers; null if they differ.</summary>
    private string? OnlyValueIn(int column)
    {
        string[] values =
        [
            .. RowsOfNumbers.Select(row => row[column]).Where(text => text.Length > 0).Distinct().Take(2),
        ];
        return values.Length == 1 ? values[0] : null;
    }

    /// <summary>Whether a column says the same of every row, as the area, unit and iteration of FLR do.</summary>
    private bool DescribesTable(int column)
    {
        string heading = Header[column];
        bool isWanted = request
            .LikelyColumns.Concat(request.Prey)
            .Append(request.Column ?? "")
            .Any(name => Names.Match(name, Labels.WithoutUnit(heading)));
        if (isWanted || Header.LabelAt(column) is not null || OnlyValueIn(column) is not { } value)
        {
            return false;
        }

        bool isOwner = request.Owners.Any(owner => Names.Match(owner.Name, value));
        bool isAnotherStock = !isOwner && request.Prey.Any(prey => Names.Match(prey, value));
        bool isName = char.IsLetter(value[0]) && !NumberText.IsMissing(value) && RowsOfNumbers.Skip(1).Any();
        return !isAnotherStock && (isName || Labels.IsDescriptive(heading));
    }

    private bool GivesUnitsOfWideRows(int column) =>
        Labels.IsUnitColumn(Header[column]) && Header.FilledColumns.Any(other => Header.LabelAt(other) is not null);

    private void ReportForeignDimension(int column, Dimension dimension)
    {
        string noun = DimensionNames.Noun(dimension);
        if (dimension != Dimension.Prey && OnlyValueIn(column) is { } label && RowsOfNumbers.Skip(1).Any())
        {
            string warning =
                $"every row is of {noun} {Names.Quote(label)}, but {request.Key} does not vary by {noun}, "
                + "so the numbers are taken for the whole of it; remove the column to confirm it";
            problems.RowWarning(ProblemCode.Assumed, Header, warning);
            return;
        }

        problems.CellError(ProblemCode.TableLayout, Header, column, $"{request.Key} cannot vary by {noun}");
    }

    private void AddLabelColumn(int column, Dimension dimension)
    {
        int axis = request.AxisOf(dimension);
        if (LabelsRowsBy(axis))
        {
            string message =
                $"there are two {DimensionNames.Noun(dimension)} columns; "
                + "if tables stand side by side, say which to read with range";
            problems.CellError(ProblemCode.Duplicate, Header, column, message);
        }

        LabelColumns.Add(new LabelColumn(column, axis));
    }

    /// <summary>Gives each row the label of a merged cell that covers it, and "+gp" its age.</summary>
    private void CompleteLabels(Grid grid)
    {
        int[] columns = [.. LabelColumns.Select(label => label.Column), .. OwnerColumns.Select(owner => owner.Column)];
        grid.FillMergedCells(Body, columns);
        foreach (LabelColumn labels in LabelColumns)
        {
            PlusWords.InColumn(Body, labels.Column);
        }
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

        bool holdsNumbers = Array.Exists(Body, row => row.HoldsData(column));
        bool holdsNames = !holdsNumbers || Array.Exists(Body, row => Names.Match(row[column], owner));
        return holdsNames ? owner : null;
    }
}
