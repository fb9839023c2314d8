using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Reports;

namespace Forage.Workbench.Inputs;

/// <summary>
/// One number of a table, in the unit in which it is drawn; NaN if it is blank, faulty or no observation.
/// </summary>
internal readonly record struct InputCell(Position Labels, double Value);

/// <summary>The numbers of one source as Forage reads them, whatever their layout and unit were.</summary>
internal sealed record InputTable
{
    /// <summary>The title of the numbers, with their unit.</summary>
    public required string Title { get; init; }

    /// <summary>The dimension of each axis of the labels.</summary>
    public required Dimension[] Dimensions { get; init; }

    /// <summary>The dimensions along which there are labels.</summary>
    public required Dimension[] Varying { get; init; }

    public required InputCell[] Cells { get; init; }

    public required IReadOnlyList<string> Prey { get; init; }

    public required SpeciesLegend Legend { get; init; }

    public int? PlusAge { get; init; }

    /// <summary>The cells that hold a number.</summary>
    public IEnumerable<InputCell> Known => Cells.Where(cell => double.IsFinite(cell.Value));

    /// <summary>Null if the source cannot be read, or is a list, whose labels only a model knows.</summary>
    public static InputTable? Read(InputSource source)
    {
        if (source.Key is not { } key || source.Read() is not { ListAxis: null } quantity)
        {
            return null;
        }

        List<InputCell> cells = [];
        foreach ((Position labels, _) in quantity.Written)
        {
            double value = quantity[labels.A, labels.B, labels.C];
            bool isUnobserved = source.IsIndex && value <= 0;
            cells.Add(new InputCell(labels, isUnobserved ? double.NaN : value));
        }

        DisplayUnit? unit = UnitOf(key, cells);
        double divisor = unit?.Divisor ?? 1;
        Dimension[] dimensions = Array.ConvertAll(key.Dimensions, dimension => AsOwnerHasIt(dimension, source));
        string name = source.Titles[^1];
        string unitName = unit?.Name ?? KeyWords.Of(source.Path.ToString(), source.Legend).Unit;
        return new InputTable
        {
            Title = unitName.Length > 0 ? $"{name} ({unitName})" : name,
            Dimensions = dimensions,
            Varying = [.. dimensions.Where((_, axis) => quantity.Varies(axis))],
            Cells = [.. cells.Select(cell => cell with { Value = cell.Value / divisor })],
            Prey = source.Reader.Prey,
            Legend = source.Legend,
            PlusAge = quantity.PlusAge,
        };
    }

    public bool VariesBy(Dimension dimension) => Varying.Contains(dimension);

    public int LabelOf(InputCell cell, Dimension dimension) => cell.Labels[Array.IndexOf(Dimensions, dimension)];

    public int YearOf(InputCell cell) => LabelOf(cell, Dimension.Year);

    public int AgeOf(InputCell cell) => LabelOf(cell, Dimension.Age);

    /// <summary>The year in which the fish of a cell were of age 0.</summary>
    public int YearClassOf(InputCell cell) => YearOf(cell) - AgeOf(cell);

    /// <summary>Whether a cell holds one year class, as all but the plus group do.</summary>
    public bool IsTrueAge(InputCell cell) => AgeOf(cell) != PlusAge;

    /// <summary>The labels along a dimension, in rising order.</summary>
    public int[] LabelsAlong(Dimension dimension) =>
        [.. Cells.Select(cell => LabelOf(cell, dimension)).Distinct().Order()];

    /// <summary>A label as a chart shows it: a prey's name, or a number with a plus group's mark.</summary>
    public string NameOf(int label, Dimension dimension) =>
        dimension switch
        {
            Dimension.Prey => Legend.NameOf(Prey[label]),
            Dimension.Age when label == PlusAge => $"{label}+",
            _ => $"{label}",
        };

    public string NameOf(InputCell cell, Dimension dimension) => NameOf(LabelOf(cell, dimension), dimension);

    /// <summary>The table with its numbers added up along a dimension. A sum of nothing but blanks is blank.</summary>
    public InputTable SummedOver(Dimension dimension)
    {
        int axis = Array.IndexOf(Dimensions, dimension);
        List<InputCell> sums = [];
        foreach (var alike in Cells.GroupBy(cell => cell.Labels.With(axis, 0)))
        {
            double[] known = [.. alike.Select(cell => cell.Value).Where(double.IsFinite)];
            sums.Add(new InputCell(alike.Key, known.Length > 0 ? known.Sum() : double.NaN));
        }

        return this with
        {
            Varying = [.. Varying.Where(other => other != dimension)],
            Cells = [.. sums],
        };
    }

    private static Dimension AsOwnerHasIt(Dimension dimension, InputSource source) =>
        dimension == Dimension.Class && source.Reader.ClassesAreAges ? Dimension.Age : dimension;

    /// <summary>Null for numbers without a choice of units.</summary>
    private static DisplayUnit? UnitOf(QuantityKey key, List<InputCell> cells)
    {
        if (key.Unit == UnitKey.Numbers)
        {
            return DisplayUnit.OfThousands(cells.Select(cell => cell.Value));
        }

        return key.Unit is null ? null : new DisplayUnit(key.Unit.Standard, Divisor: 1);
    }
}
