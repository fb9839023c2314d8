using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>What is wanted of a table file.</summary>
/// <param name="Key">The key of the quantity.</param>
/// <param name="Dimensions">What it may vary by.</param>
internal sealed record TableRequest(KeyPath Key, Dimension[] Dimensions)
{
    /// <summary>The column that must be read; null to find it.</summary>
    public string? Column { get; init; }

    /// <summary>Headings that mark the wanted column among others, best first.</summary>
    public IReadOnlyList<string> LikelyColumns { get; init; } = [];

    /// <summary>
    /// Headings that belong to something else, so that a column with one is not read even when it stands alone.
    /// </summary>
    public IReadOnlyList<string> ForeignColumns { get; init; } = [];

    /// <summary>A column with one of these headings keeps only the rows that hold the name beside it.</summary>
    public IReadOnlyList<(string Heading, string Name)> Owners { get; init; } = [];

    /// <summary>The names along <see cref="Dimension.Prey"/>; a prey's label is its position here.</summary>
    public IReadOnlyList<string> Prey { get; init; } = [];

    /// <summary>The decimal mark that the project declares; null to find it from the numbers.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>What a cell such as "10%" is divided by; null unless the quantity is a proportion.</summary>
    public double? PercentDivisor { get; init; }

    /// <summary>Whether its years are year classes, as those of an index of juveniles are.</summary>
    public bool IsByYearClass { get; init; }

    /// <summary>What is added to the error about a blank cell.</summary>
    public string RemedyForBlank { get; init; } = "";

    /// <summary>
    /// A dimension's axis, which is its position in <see cref="Dimensions"/>; -1 if the quantity cannot vary by it. A
    /// predator's classes may be headed as ages, and a stock's ages as classes.
    /// </summary>
    public int AxisOf(Dimension dimension)
    {
        for (int axis = 0; axis < Dimensions.Length; axis++)
        {
            bool bothAreAgesOrClasses = IsAgeOrClass(Dimensions[axis]) && IsAgeOrClass(dimension);
            if (Dimensions[axis] == dimension || bothAreAgesOrClasses)
            {
                return axis;
            }
        }

        return -1;
    }

    /// <summary>Whether two requests are equal, with their lists compared item by item.</summary>
    public bool AsksTheSameAs(TableRequest other)
    {
        bool haveSameLists =
            Key == other.Key
            && Dimensions.SequenceEqual(other.Dimensions)
            && LikelyColumns.SequenceEqual(other.LikelyColumns)
            && ForeignColumns.SequenceEqual(other.ForeignColumns)
            && Owners.SequenceEqual(other.Owners)
            && Prey.SequenceEqual(other.Prey);
        if (!haveSameLists)
        {
            return false;
        }

        TableRequest withTheseLists = other with
        {
            Dimensions = Dimensions,
            LikelyColumns = LikelyColumns,
            ForeignColumns = ForeignColumns,
            Owners = Owners,
            Prey = Prey,
        };
        return this == withTheseLists;
    }

    /// <summary>The labels of a position along the axes that vary: "year 1985, age 2".</summary>
    public string Describe(Position position, bool[] varies)
    {
        List<string> labels = [];
        for (int axis = 0; axis < Dimensions.Length; axis++)
        {
            if (varies[axis])
            {
                labels.Add(DescribeLabel(Dimensions[axis], position[axis]));
            }
        }

        return string.Join(", ", labels);
    }

    private static bool IsAgeOrClass(Dimension dimension) => dimension is Dimension.Age or Dimension.Class;

    private string DescribeLabel(Dimension dimension, int label) =>
        dimension == Dimension.Prey ? Prey[label] : $"{DimensionNames.Noun(dimension)} {label}";
}
