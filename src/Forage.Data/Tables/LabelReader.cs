using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>An age that is marked as a plus group, and the cell that marks it.</summary>
internal sealed record PlusMark(int Age, GridRow Row, int Column);

/// <summary>Reads the years, seasons, ages, classes and prey that label the rows and columns of one table.</summary>
internal sealed class LabelReader
{
    private readonly TableRequest request;
    private readonly TableProblems problems;
    private readonly Dictionary<string, int> preyByFoldedName = [];

    public LabelReader(TableRequest request, TableProblems problems)
    {
        this.request = request;
        this.problems = problems;
        for (int prey = 0; prey < request.Prey.Count; prey++)
        {
            preyByFoldedName.TryAdd(Names.Fold(request.Prey[prey]), prey);
        }
    }

    /// <summary>The youngest age so far that was marked as a plus group.</summary>
    public PlusMark? PlusGroup { get; private set; }

    /// <summary>Whether a cell could hold a label along some dimension.</summary>
    public bool IsLabel(GridRow row, int column) =>
        row.LabelAt(column) is not null || preyByFoldedName.ContainsKey(Names.Fold(row[column]));

    /// <summary>The label in a cell; null, with an error, if it is none along this axis.</summary>
    public int? Read(GridRow row, int column, int axis) =>
        request.Dimensions[axis] == Dimension.Prey ? ReadPrey(row, column) : ReadNumbered(row, column, axis);

    private static int LargestLabel(Dimension dimension) =>
        dimension switch
        {
            Dimension.Age or Dimension.Class => Limits.OldestAge,
            Dimension.Season => Limits.Seasons,
            _ => Limits.LatestYear,
        };

    private int? ReadPrey(GridRow row, int column)
    {
        string name = row[column];
        if (preyByFoldedName.TryGetValue(Names.Fold(name), out int prey))
        {
            return prey;
        }

        string message = $"unknown prey {Names.Quote(name)}{Names.Suggest(name, request.Prey)}";
        problems.CellError(ProblemCode.UnknownName, row, column, message, cause: name);
        return null;
    }

    private int? ReadNumbered(GridRow row, int column, int axis)
    {
        if (row.LabelAt(column) is not { } label || !FitsAxis(label, axis))
        {
            ReportNoLabel(row, column, request.Dimensions[axis]);
            return null;
        }

        if (label.IsPlus && (PlusGroup is null || label.Number < PlusGroup.Age))
        {
            PlusGroup = new PlusMark(label.Number, row, column);
        }

        return label.Number;
    }

    private bool FitsAxis(Label label, int axis)
    {
        Dimension dimension = request.Dimensions[axis];
        bool namesOtherDimension = label.NamedDimension is { } named && request.AxisOf(named) != axis;
        bool hasStrayPlus = label.IsPlus && dimension is not (Dimension.Age or Dimension.Class);
        return !namesOtherDimension && !hasStrayPlus && label.Number <= LargestLabel(dimension);
    }

    private void ReportNoLabel(GridRow row, int column, Dimension dimension)
    {
        string text = row[column];
        string noun = DimensionNames.Noun(dimension);
        if (text.Length == 0)
        {
            problems.CellError(ProblemCode.MissingData, row, column, $"the {noun} is missing");
            return;
        }

        if (text == NumberText.UnsavedFormula)
        {
            problems.CellError(ProblemCode.NotANumber, row, column, NumberText.UnsavedFormulaFault, cause: "formula");
            return;
        }

        string article = dimension == Dimension.Age ? "an" : "a";
        string message = $"{Names.Quote(text)} is not {article} {noun}: {Remedy(text, dimension)}";
        problems.CellError(ProblemCode.InvalidValue, row, column, message, cause: noun);
    }

    private static string Remedy(string text, Dimension dimension)
    {
        if (NumberText.IsLostValue(text))
        {
            return "it is a spreadsheet's error, so mend its formula";
        }

        if (Labels.WithoutMark(text) is { } label)
        {
            if (text.StartsWith('>') && dimension == Dimension.Age)
            {
                return $"write the plus group by its youngest age: {label.Number + 1}+ for all above {label.Number}";
            }

            string plus = label.IsPlus ? "+" : "";
            return $"write {label.Number}{plus} alone, and put any mark or note in a column headed \"notes\"";
        }

        return $"expected a whole number up to {LargestLabel(dimension)}";
    }
}
