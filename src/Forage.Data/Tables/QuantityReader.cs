using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>The tonnes by year of the analysis that a quantity names; null if there are errors.</summary>
internal delegate Dictionary<Position, Datum>? FittedSeries(Section source);

/// <summary>
/// Reads a quantity in any of its forms: a number, a list or a table. Units are converted here and nowhere else.
/// </summary>
/// <param name="Tables">The project's table files.</param>
/// <param name="Owners">
/// The headings of columns that say whose a row is, each with the name wanted; the nearest owner comes first.
/// </param>
/// <param name="Prey">Every stock and other prey of the project.</param>
/// <param name="Fitted">Gives the biomass of another analysis.</param>
internal sealed record QuantityReader(
    TableFiles Tables,
    IReadOnlyList<(string Heading, string Name)> Owners,
    IReadOnlyList<string> Prey,
    FittedSeries? Fitted = null
)
{
    private static readonly string[] QuantityNames =
    [
        "catch",
        "weight",
        "length",
        "maturity",
        "m1",
        "temperature",
        "alpha",
        "beta",
    ];

    /// <summary>Whether a predator's classes are ages.</summary>
    public bool ClassesAreAges { get; init; }

    /// <summary>
    /// A reader for the quantities of one owner, whose rows a column with any of the headings picks out.
    /// </summary>
    public QuantityReader For(string name, params string[] headings) =>
        this with
        {
            Owners = [.. headings.Select(heading => (heading, name)), .. Owners],
        };

    /// <summary>The quantity under a key; null if the key is missing or nothing can be made of it.</summary>
    public Quantity? Read(Section parent, QuantityKey key) =>
        parent.Child(key) is { } source ? From(source, key) : null;

    /// <summary>
    /// One of a group of parameters: under its own key, or else in the column of that name in the group's file.
    /// </summary>
    public Quantity? Parameter(Section group, QuantityKey key)
    {
        if (group.Has(key) || !group.Has(SourceKeys.File))
        {
            return Read(group, key);
        }

        TableRequest request = Request(group.PathOf(key), key) with { Column = key.Name };
        return FromFile(group, request) is { } table ? Checked(request, table, key.Bounds, 1, 1, group.Problems) : null;
    }

    /// <summary>
    /// The quantity that a section of <see cref="SourceKeys"/> describes, within the key's bounds unless others are
    /// given.
    /// </summary>
    public Quantity? From(Section source, QuantityKey key, Bounds? bounds = null)
    {
        if (source.Has(SourceKeys.Analysis) && key.Children.Contains(SourceKeys.Analysis))
        {
            return FromAnalysis(source, key);
        }

        double? unit = key.Unit is null ? 1 : source.Unit(key.Unit),
            scale = source.Number(SourceKeys.Scale);
        bool inFile = source.Has(SourceKeys.File);
        if (inFile == source.Has(SourceKeys.Value) || (key.IsFullTable && !inFile))
        {
            source.Problems.Error(
                source.Place,
                $"{source.Path} needs "
                    + (
                        key.IsFullTable ? "a file, and no value"
                        : inFile ? "a file or a value, not both"
                        : "a file or a value"
                    )
            );
            return null;
        }

        TableRequest request = Request(source.Path, key) with
        {
            Column = inFile ? source.Text(SourceKeys.Column) : null,
        };
        (LabelledTable? table, int? listAxis) = inFile ? (FromFile(source, request), null) : FromValue(source, request);
        source.WarnOfUnread(SourceKeys.OfQuantity, inFile ? "with a file" : "here");
        if (table is null)
        {
            return null;
        }

        if (key.IsFullTable && Array.IndexOf(table.Varies, false) is >= 0 and int axis)
        {
            source.Problems.Error(
                table.Place,
                $"{source.Path} must be given by {DimensionNames.Noun(key.Dimensions[axis])}, in a column of that name or as the headings"
                    + (key.Dimensions[axis] == Dimension.Age ? key.RemedyWithoutAges : "")
            );
            return null;
        }

        if (key.Unit is { } units && inFile)
        {
            CheckUnit(source, units, unit, table);
        }

        return Checked(request, table, bounds ?? key.Bounds, unit ?? 1, scale ?? 1, source.Problems, listAxis);
    }

    private static void CheckUnit(Section source, UnitKey units, double? unit, LabelledTable table)
    {
        if (unit is not null && units.Factor(Labels.UnitIn(table.Heading)) is { } headed && headed != unit)
        {
            source.Problems.Error(
                table.Place,
                $"the column is headed {Names.Quote(table.Heading)}, but {source.PathOf(units.Key)} is {source.Resolved[units.Key]}"
            );
        }
        else if (!source.Has(units.Key))
        {
            source.Problems.Warning(source.Place, $"{source.Path} has no unit, and is taken to be in {units.Own}");
        }
    }

    private static Quantity Checked(
        TableRequest request,
        LabelledTable table,
        Bounds bounds,
        double unit,
        double scale,
        ProblemList problems,
        int? listAxis = null
    )
    {
        var quantity = new Quantity(request, table, unit * scale, problems) { ListAxis = listAxis };
        foreach ((Position position, Datum datum) in table.Data.Where(pair => !double.IsNaN(pair.Value.Value)).ToList())
        {
            double value = bounds.Contains(datum.Value) ? datum.Value * scale : datum.Value;
            if (!bounds.Contains(value))
            {
                string sign = value < 0 && bounds.Min == 0 ? "cannot be negative: it " : "";
                quantity.Error(
                    position,
                    $"{request.Key} {sign}must be {bounds.Expected(value)}, not {Prose.Number(value, 15)}{(value == datum.Value ? "" : " (after scaling)")}"
                );
                table.Data[position] = datum with { Value = double.NaN, IsFaulty = true };
            }
        }

        return quantity;
    }

    private static (LabelledTable? Table, int? ListAxis) FromValue(Section source, TableRequest request)
    {
        Node node = source.Read(SourceKeys.Value)!;
        Datum Number(Node item)
        {
            if (item is not NumberNode { Value: var value } || double.IsNaN(value))
            {
                source.Problems.Error(item.Place, $"{request.Key} must be a number, not {item.Describe()}");
                return new(double.NaN, item.Place, IsFaulty: true);
            }

            return new(value, item.Place);
        }

        bool[] varies = new bool[request.Dimensions.Length];
        if (node is not ListNode list || varies.Length == 0)
        {
            return (new(varies, new() { [default] = Number(node) }, null, node.Place), null);
        }

        string? by = source.Choice(SourceKeys.By);
        int axis = by is null
            ? varies.Length - 1
            : Array.FindIndex(request.Dimensions, dimension =>
                DimensionNames.Noun(dimension) == by || (dimension, by) is (Dimension.Age, "class")
            );
        if (axis < 0 || list.Items.Count == 0)
        {
            source.Problems.Error(
                node.Place,
                axis < 0 ? $"{request.Key} cannot vary by {by}" : $"{request.Key} is an empty list"
            );
            return (null, null);
        }

        varies[axis] = true;
        return (
            new(
                varies,
                list.Items.Index()
                    .ToDictionary(item => default(Position).With(axis, item.Index), item => Number(item.Item)),
                null,
                node.Place
            ),
            axis
        );
    }

    private Quantity? FromAnalysis(Section source, QuantityKey key)
    {
        double scale = source.Number(SourceKeys.Scale) ?? 1;
        foreach (
            string other in source.Table.Keys.Where(name => name != SourceKeys.Analysis && name != SourceKeys.Scale)
        )
        {
            source.Error(other, "cannot stand beside analysis, which gives tonnes by year");
        }

        return Fitted?.Invoke(source) is { } data
            ? Checked(
                Request(source.Path, key),
                new([.. key.Dimensions.Select(dimension => dimension == Dimension.Year)], data, null, source.Place),
                key.Bounds,
                1,
                scale,
                source.Problems
            )
            : null;
    }

    private TableRequest Request(KeyPath path, QuantityKey key) =>
        new(
            path,
            [
                .. key.Dimensions.Select(dimension =>
                    dimension == Dimension.Class && ClassesAreAges ? Dimension.Age : dimension
                ),
            ]
        )
        {
            LikelyColumns =
            [
                .. ((string[])[key.Name, .. Owners.Select(owner => owner.Name), "value", "data", "index"]).Where(name =>
                    name.Length > 0
                ),
            ],
            ForeignColumns = [.. QuantityNames, .. Prey],
            Owners = Owners,
            Prey = Prey,
        };

    private LabelledTable? FromFile(Section source, TableRequest request)
    {
        char? mark = source.Choice(SourceKeys.Decimal)?[0];
        if (source[SourceKeys.File] is TextNode { Value: var text } && NumberText.LooksLikeNumber(text))
        {
            source.Problems.Error(
                source.Place,
                $"{request.Key} is the text {Names.Quote(text)}; write a number like 0.25, with a decimal point and no quotes"
            );
            return null;
        }

        return Tables.Open(source) is { } grid
            ? TableReader.Read(grid, request with { DecimalMark = mark }, source.Problems)
            : null;
    }
}
