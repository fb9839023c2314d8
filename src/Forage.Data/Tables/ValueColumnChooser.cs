using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>The columns that hold the numbers wanted.</summary>
/// <param name="Columns">Their positions.</param>
/// <param name="WideAxis">The axis that their headings run along; null if one column is read.</param>
internal sealed record ValueColumns(int[] Columns, int? WideAxis = null);

/// <summary>Decides which of a table's columns of numbers hold the quantity that is wanted.</summary>
internal sealed class ValueColumnChooser(TableLayout layout, TableRequest request, TableProblems problems)
{
    /// <summary>Numbered headings that are all this large are years.</summary>
    private const int SmallestYear = 1000;

    private GridRow Header => layout.Header;

    private IEnumerable<string> NumberHeadings => layout.NumberColumns.Select(column => Header[column]);

    /// <summary>
    /// The first rule that applies decides: the column that the project names, a column for each prey, numbered
    /// columns, a column with a likely heading, and last the only column. Null, with an error, if that rule fails.
    /// </summary>
    public ValueColumns? Choose()
    {
        if (request.Column is { } name)
        {
            return NamedColumn(name);
        }

        int[] columns = ColumnsWithoutTotals();
        int preyAxis = request.AxisOf(Dimension.Prey);
        if (IsOpen(preyAxis) && columns.Length > 0)
        {
            return new ValueColumns(columns, preyAxis);
        }

        Label[] labels = [.. columns.Select(Header.LabelAt).OfType<Label>()];
        if (labels.Length > 0)
        {
            return NumberedColumns(Array.FindAll(columns, column => !Labels.IsCohort(Header[column])), labels);
        }

        string? likelyName = request.LikelyColumns.FirstOrDefault(likely => ColumnsHeaded(likely).Length > 0);
        return likelyName is null ? OnlyColumn(columns) : NamedColumn(likelyName);
    }

    /// <summary>Whether the quantity has an axis along which no column labels the rows.</summary>
    private bool IsOpen(int axis) => axis >= 0 && !layout.LabelsRowsBy(axis);

    private int[] ColumnsHeaded(string name) => [.. layout.NumberColumns.Where(column => IsHeaded(column, name))];

    private bool IsHeaded(int column, string name) =>
        Names.Match(Header[column], name) || Names.Match(Labels.WithoutUnit(Header[column]), name);

    private int[] ColumnsWithoutTotals() => [.. layout.NumberColumns.Where(column => !SumsUpOthers(column))];

    /// <summary>A column that stands alone is no total, and nor is one of a prey with a name like "all".</summary>
    private bool SumsUpOthers(int column)
    {
        string heading = Header[column];
        return layout.NumberColumns.Count > 1
            && Labels.IsTotal(heading)
            && !request.Prey.Any(prey => Names.Match(prey, heading));
    }

    private ValueColumns? NamedColumn(string name)
    {
        int[] columns = ColumnsHeaded(name);
        if (columns.Length == 0)
        {
            string message = $"there is no column {Names.Quote(name)}{Names.Suggest(name, NumberHeadings)}";
            problems.RowError(ProblemCode.UnknownName, Header, message);
            return null;
        }

        if (columns.Length > 1)
        {
            string message = $"{columns.Length} columns are headed {Names.Quote(Header[columns[0]])}";
            problems.RowError(ProblemCode.Duplicate, Header, message, columns[1]);
            return null;
        }

        return new ValueColumns(columns);
    }

    private ValueColumns? NumberedColumns(int[] columns, Label[] labels)
    {
        int axis = AxisOfHeadings(labels);
        if (IsOpen(axis))
        {
            return new ValueColumns(columns, axis);
        }

        IEnumerable<string> nouns = request.Dimensions.Select(DimensionNames.Noun).DefaultIfEmpty("nothing");
        string message =
            $"the numbered columns do not fit {request.Key}, which varies by {string.Join(" and ", nouns)}";
        problems.RowError(ProblemCode.TableLayout, Header, message);
        return null;
    }

    /// <summary>
    /// Numbered headings are what their own text says, or years if they are that large, or what a heading above them
    /// says, or else the last dimension that the rows leave open. The axis is -1 if the quantity has no such dimension.
    /// </summary>
    private int AxisOfHeadings(Label[] labels)
    {
        foreach (Label label in labels)
        {
            if (label.NamedDimension is { } dimension)
            {
                return request.AxisOf(dimension);
            }
        }

        if (Array.TrueForAll(labels, label => label.Number >= SmallestYear))
        {
            return request.AxisOf(Dimension.Year);
        }

        if (layout.Across is { } across and not Dimension.Year)
        {
            return request.AxisOf(across);
        }

        for (int axis = request.Dimensions.Length - 1; axis >= 0; axis--)
        {
            if (IsOpen(axis) && request.Dimensions[axis] != Dimension.Year)
            {
                return axis;
            }
        }

        return -1;
    }

    /// <summary>A lone column is read whatever it is called, unless its heading belongs to something else.</summary>
    private ValueColumns? OnlyColumn(int[] columns)
    {
        if (columns.Length == 1 && !request.ForeignColumns.Any(foreign => IsHeaded(columns[0], foreign)))
        {
            return new ValueColumns(columns);
        }

        if (columns.Length == 0)
        {
            problems.RowError(ProblemCode.TableLayout, Header, $"there is no column of numbers for {request.Key}");
            return null;
        }

        string headings = Prose.Some(NumberHeadings.Select(Names.Quote));
        problems.RowError(
            ProblemCode.TableLayout,
            Header,
            $"no column is headed {Names.Quote(request.LikelyColumns[0])}; "
                + $"say which of {headings} holds {request.Key} with column = \"…\""
        );
        return null;
    }
}
