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
    /// <summary>The scale that turns percentages into proportions.</summary>
    private const double ScaleOfPercentages = 0.01;

    /// <summary>Headings that say no more than that a column holds the numbers.</summary>
    private static readonly string[] GeneralHeadings = ["value", "data", "index"];

    /// <summary>Headings that belong to one quantity, and so are never read as another.</summary>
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

    /// <summary>The years that a table may lack. They are none until a model names some.</summary>
    public OptionalYears OptionalYears { get; init; } = new();

    /// <summary>
    /// A reader for the quantities of one owner, whose rows a column with any of the headings picks out.
    /// </summary>
    public QuantityReader For(string name, params string[] headings)
    {
        IEnumerable<(string Heading, string Name)> nearest = headings.Select(heading => (heading, name));
        return this with { Owners = [.. nearest, .. Owners] };
    }

    /// <summary>The quantity under a key; null if the key is missing or nothing can be made of it.</summary>
    public Quantity? Read(Section parent, QuantityKey key)
    {
        Section? source = parent.Child(key);
        return source is null ? null : From(source, key);
    }

    /// <summary>
    /// One of a group of parameters: under its own key, or else in the column of that name in the group's file.
    /// </summary>
    public Quantity? Parameter(Section group, QuantityKey key)
    {
        if (group.Has(key) || !group.Has(SourceKeys.File))
        {
            return Read(group, key);
        }

        TableRequest request = RequestFor(group.PathOf(key), key) with { Column = key.Name };
        LabelledTable? table = ReadFile(group, request);
        return table is null ? null : WithinBounds(request, table, key.Bounds, unit: 1, scale: 1, group.Problems);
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

        double? unit = key.Unit is null ? 1 : source.Unit(key.Unit);
        double scale = source.Number(SourceKeys.Scale) ?? 1;
        if (!CheckOneSource(source, key))
        {
            return null;
        }

        bool isInFile = source.Has(SourceKeys.File);
        string? column = isInFile ? source.Text(SourceKeys.Column) : null;
        TableRequest request = RequestFor(source.Path, key) with { Column = column };
        if (request.PercentDivisor is not null && scale == ScaleOfPercentages)
        {
            // The scale divides the percentages, and they must not be divided twice.
            request = request with { PercentDivisor = 1 };
        }

        LabelledTable? table = isInFile ? ReadFile(source, request) : InlineValue.Read(source, request);
        if (table is not null)
        {
            source.WarnOfUnread(SourceKeys.OfQuantity, isInFile ? "with a file" : "here");
        }

        if (table is null || !CheckDimensions(source, key, table))
        {
            return null;
        }

        if (isInFile && key.Unit is not null)
        {
            UnitCheck.Run(source, key.Unit, unit, table);
        }

        if (isInFile && request.PercentDivisor == 1 && table.Data.Values.All(datum => datum.Value <= 1))
        {
            string message =
                $"{source.Path} has scale = 0.01, but no number above 1; "
                + "if they are proportions already, remove the scale";
            source.TableWarning(ProblemCode.Implausible, message);
        }

        Quantity quantity = WithinBounds(request, table, bounds ?? key.Bounds, unit ?? 1, scale, source.Problems);
        if (!isInFile)
        {
            source.Use.NoteTyped(source.Path, () => quantity.ListLabels);
        }

        return quantity;
    }

    /// <summary>Whether there is either a file or a value, and a file if the key needs one.</summary>
    private static bool CheckOneSource(Section source, QuantityKey key)
    {
        bool hasFile = source.Has(SourceKeys.File);
        bool hasValue = source.Has(SourceKeys.Value);
        bool hasOnlyFile = hasFile && !hasValue;
        bool hasOnlyValue = hasValue && !hasFile;
        if (hasOnlyFile || (hasOnlyValue && !key.IsFullTable))
        {
            return true;
        }

        ProblemCode code = hasFile ? ProblemCode.Conflict : ProblemCode.MissingKey;
        if (key.IsFullTable)
        {
            source.TableError(code, $"{source.Path} needs a file, and no value");
        }
        else if (hasFile)
        {
            source.TableError(code, $"{source.Path} needs a file or a value, not both");
        }
        else
        {
            source.TableError(code, $"{source.Path} needs a file or a value");
        }

        return false;
    }

    /// <summary>Whether the table varies along every dimension, if the key needs it to.</summary>
    private static bool CheckDimensions(Section source, QuantityKey key, LabelledTable table)
    {
        int lackingAxis = Array.IndexOf(table.Varies, false);
        if (!key.IsFullTable || lackingAxis < 0)
        {
            return true;
        }

        Dimension lacking = key.Dimensions[lackingAxis];
        string remedy = lacking == Dimension.Age ? key.RemedyWithoutAges : "";
        string message =
            $"{source.Path} must be given by {DimensionNames.Noun(lacking)}, "
            + $"in a column of that name or as the headings{remedy}";
        source.Problems.Error(ProblemCode.TableLayout, table.Place, message, source.Path);
        return false;
    }

    /// <summary>
    /// The quantity, in which each number that is out of bounds, as written or after scaling, gives an error and
    /// becomes NaN.
    /// </summary>
    private Quantity WithinBounds(
        TableRequest request,
        LabelledTable table,
        Bounds bounds,
        double unit,
        double scale,
        ProblemList problems
    )
    {
        var quantity = new Quantity(request, table, unit * scale, problems) { OptionalYears = OptionalYears };
        var errors = new GatheredErrors(problems);
        string remedy =
            scale == 1 && HoldsPercentages(table, bounds) ? "; if these are percentages, add scale = 0.01" : "";
        List<Position> refused = [];
        foreach ((Position position, Datum datum) in table.Data)
        {
            if (DescribeBreach(datum.Value, scale, bounds) is { } breach)
            {
                errors.Add(quantity.ErrorAt(ProblemCode.OutOfRange, position, $"{request.Key} {breach}{remedy}"));
                refused.Add(position);
            }
        }

        errors.Finish();
        foreach (Position position in refused)
        {
            table.Data[position] = table.Data[position] with { Value = double.NaN, IsFaulty = true };
        }

        return quantity;
    }

    private static bool HoldsPercentages(LabelledTable table, Bounds bounds) =>
        bounds.Max == 1 && !table.Data.Values.Any(datum => datum.Value is < 0 or > NumberText.Percent);

    /// <summary>How a number breaks its bounds; null if it keeps them or is missing.</summary>
    private static string? DescribeBreach(double written, double scale, Bounds bounds)
    {
        bool isPercentage = bounds.Max == 1 && scale == ScaleOfPercentages;
        double value = bounds.Contains(written) || isPercentage ? written * scale : written;
        if (double.IsNaN(written) || bounds.Contains(value))
        {
            return null;
        }

        string sign = value < 0 && bounds.Min == 0 ? "cannot be negative: it " : "";
        string scaling = value == written ? "" : " (after scaling)";
        return $"{sign}must be {bounds.Expected(value)}, not {Prose.Number(value, NumberText.AllDigits)}{scaling}";
    }

    private Quantity? FromAnalysis(Section source, QuantityKey key)
    {
        double scale = source.Number(SourceKeys.Scale) ?? 1;
        foreach (string name in source.Table.Keys)
        {
            if (name != SourceKeys.Analysis && name != SourceKeys.Scale)
            {
                source.Error(ProblemCode.Conflict, name, "cannot stand beside analysis, which gives tonnes by year");
            }
        }

        if (Fitted?.Invoke(source) is not { } tonnesByYear)
        {
            return null;
        }

        bool[] varies = Array.ConvertAll(key.Dimensions, dimension => dimension == Dimension.Year);
        var table = new LabelledTable(varies, tonnesByYear, PlusAge: null, source.Place);
        return WithinBounds(RequestFor(source.Path, key), table, key.Bounds, unit: 1, scale, source.Problems);
    }

    private TableRequest RequestFor(KeyPath path, QuantityKey key)
    {
        string[] likelyHeadings = [key.Name, .. Owners.Select(owner => owner.Name), .. GeneralHeadings];
        return new TableRequest(path, Array.ConvertAll(key.Dimensions, AsOwnerHasIt))
        {
            LikelyColumns = Array.FindAll(likelyHeadings, heading => heading.Length > 0),
            ForeignColumns = [.. QuantityNames, .. Prey],
            Owners = Owners,
            Prey = Prey,
            IsByYearClass = path.ToString().Contains(".juveniles.", StringComparison.Ordinal),
            PercentDivisor = key.Bounds.Max == 1 ? NumberText.Percent : null,
            RemedyForBlank = key.Name is "catch" or "landings" or "discards"
                ? "; write 0 if none were caught, but not if the catch is unknown"
                : "",
        };
    }

    private Dimension AsOwnerHasIt(Dimension dimension) =>
        dimension == Dimension.Class && ClassesAreAges ? Dimension.Age : dimension;

    private LabelledTable? ReadFile(Section source, TableRequest request)
    {
        char? decimalMark = source.Choice(SourceKeys.Decimal)?[0];

        // Text stands for a file's name, so a number in quotes would be looked for as a file.
        if (source[SourceKeys.File] is TextNode name && NumberText.LooksLikeNumber(name.Value))
        {
            string message =
                $"{request.Key} is the text {Names.Quote(name.Value)}; "
                + "write a number like 0.25, with a decimal point and no quotes";
            source.Problems.Error(ProblemCode.InvalidValue, source.Place, message, request.Key);
            return null;
        }

        if (Tables.Open(source) is not { } grid)
        {
            return null;
        }

        LabelledTable? table = TableReadings.Read(grid, request with { DecimalMark = decimalMark }, source.Problems);
        if (table is not null)
        {
            Tables.Listener?.Invoke(table);
        }

        return table;
    }
}
