using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Data.Tables;

/// <summary>The numbers given for one key, in Forage's units, indexed in the order of the key's dimensions.</summary>
internal sealed class Quantity(TableRequest request, LabelledTable table, double factor, ProblemList problems)
{
    /// <summary>A list is labelled from 0 until <see cref="Covering"/> learns its first label.</summary>
    private Position origin;
    private bool isEdge;

    /// <summary>The axis of a list; null for a number or a table.</summary>
    public int? ListAxis { get; init; }

    public Place Place => table.Place;

    public int? PlusAge => table.PlusAge;

    public IEnumerable<KeyValuePair<Position, Datum>> Written => table.Data;

    /// <summary>NaN where nothing was given.</summary>
    public double this[int a = 0, int b = 0, int c = 0] =>
        table.Data.TryGetValue(Reduce(new(a - origin.A, b - origin.B, c - origin.C)), out Datum datum)
            ? datum.Value * factor
            : double.NaN;

    /// <summary>
    /// This quantity, as one that is read from part of a larger table, so that older ages in it give no warning.
    /// </summary>
    public Quantity AsEdge()
    {
        isEdge = true;
        return this;
    }

    /// <summary>
    /// A quantity by year, season and age as one by year and age. What is missing counts as 0 here, and is for
    /// <see cref="Covering"/> to find.
    /// </summary>
    public Quantity SumOverSeasons() =>
        new(
            request with
            {
                Dimensions = [Dimension.Year, Dimension.Age],
            },
            table with
            {
                Varies = [true, true],
                Data = table
                    .Data.GroupBy(pair => new Position(pair.Key.A, pair.Key.C), pair => pair.Value)
                    .ToDictionary(
                        same => same.Key,
                        same => new Datum(
                            same.Sum(datum => double.IsNaN(datum.Value) ? 0 : datum.Value),
                            same.First().Place
                        )
                    ),
            },
            factor,
            problems
        );

    /// <summary>Lets a table by season and age leave some cells out.</summary>
    public void ZeroWhereAbsent(IEnumerable<Position> positions)
    {
        foreach (
            Position position in positions
                .Select(Reduce)
                .Where(position =>
                    ListAxis is null
                    && Varies(1)
                    && Varies(2)
                    && table.Data.GetValueOrDefault(position, new(double.NaN, Place))
                        is { Value: double.NaN, IsFaulty: false }
                )
        )
        {
            table.Data[position] = new(0, Place);
        }
    }

    public bool Varies(int axis) => table.Varies[axis];

    /// <summary>From the least to the greatest label along an axis.</summary>
    public InclusiveRange Span(int axis) =>
        new(table.Data.Keys.Min(position => position[axis]), table.Data.Keys.Max(position => position[axis]));

    public YearAgeTable ToTable(InclusiveRange years, InclusiveRange ages) =>
        new(years, ages, (year, age) => this[year, age]);

    /// <summary>An error about one number, with its cell and labels.</summary>
    public void Error(Position position, string message)
    {
        Datum datum = table.Data[position];
        string labels = ListAxis is null ? TableReader.Describe(request, table.Varies, position) : "";
        string where = datum.Cell is null ? "" : $"cell {datum.Cell}{(labels.Length > 0 ? $" ({labels})" : "")}: ";
        problems.Error(ProblemCode.Unclassified, datum.Place, where + message, request.Key, datum.Cell);
    }

    /// <summary>
    /// This quantity if it has a number for every combination of the labels; else null, with errors. A null axis is
    /// unknown and fails quietly.
    /// </summary>
    public Quantity? Covering(params IEnumerable<int>?[] axes)
    {
        int failures = problems.Failures;
        int[][] present = new int[axes.Length][];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            int[]? wanted = axes[axis] is { } labels ? [.. labels] : null;
            present[axis] =
                !Varies(axis) ? [0]
                : wanted is null ? []
                : axis == ListAxis ? FitList(axis, wanted)
                : FitLabels(axis, wanted);
        }

        bool faulty = Array.IndexOf(axes, null) >= 0;
        List<Position> absent = [];
        foreach (
            Position position in present
                .Index()
                .Aggregate<(int Index, int[] Item), IEnumerable<Position>>([default], (positions, axis) =>
                    positions.SelectMany(position => axis.Item.Select(label => position.With(axis.Index, label)))
                )
        )
        {
            if (!table.Data.TryGetValue(position, out Datum datum))
            {
                absent.Add(position);
            }
            else if (double.IsNaN(datum.Value) && !datum.IsFaulty)
            {
                Error(position, $"{request.Key} is missing");
            }

            faulty |= datum.IsFaulty;
        }

        if (absent.Count > 0)
        {
            problems.Error(
                Place,
                $"{request.Key} is missing for {Prose.Some(absent.Select(position => TableReader.Describe(request, table.Varies, position)), 8, "; ")}"
            );
        }

        return problems.Failures == failures && !faulty ? this : null;
    }

    private Position Reduce(Position position)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            position = axis < table.Varies.Length && table.Varies[axis] ? position : position.With(axis, 0);
        }

        return position;
    }

    private int[] FitList(int axis, int[] wanted)
    {
        if (table.Data.Count != wanted.Length)
        {
            problems.Error(
                Place,
                $"{request.Key} has {Prose.Count(table.Data.Count, "value")}, but needs one for each of {Prose.Runs(DimensionNames.Noun(request.Dimensions[axis]), wanted)}"
            );
            return [];
        }

        origin = origin.With(axis, wanted[0]);
        return [.. Enumerable.Range(0, wanted.Length)];
    }

    /// <summary>
    /// Extra years and prey are passed over. Extra seasons or classes, or another plus group, mean that the table is
    /// for something else.
    /// </summary>
    private int[] FitLabels(int axis, int[] wanted)
    {
        Dimension dimension = request.Dimensions[axis];
        string noun = DimensionNames.Noun(dimension);
        SortedDictionary<int, Place> given = [];
        foreach ((Position position, Datum datum) in table.Data)
        {
            given.TryAdd(position[axis], datum.Place);
        }

        int[] missing = [.. wanted.Where(label => !given.ContainsKey(label))],
            extra = [.. given.Keys.Except(wanted)];
        if (missing.Length > 0)
        {
            // The line is that of the row which follows the gap, or of the last row.
            Place near =
                given.Values.Distinct().Count() == 1
                    ? Place
                    : given
                        .Where(pair => pair.Key > missing[0])
                        .Select(pair => pair.Value)
                        .DefaultIfEmpty(given.Values.Last())
                        .First();
            problems.Error(
                near,
                $"{request.Key} is missing for "
                    + (
                        dimension == Dimension.Prey
                            ? Prose.Some(missing.Select(label => request.Prey[label]))
                            : Prose.Runs(noun, missing)
                    )
            );
        }

        if (extra.Length > 0 && dimension is Dimension.Season or Dimension.Class)
        {
            problems.Error(
                given[extra[0]],
                $"{request.Key} is given for {Prose.Runs(noun, extra)}, but the project has only {Prose.Runs(noun, wanted)}"
            );
        }
        else if (dimension == Dimension.Age && !isEdge && extra.Length > 0 && extra[^1] > wanted[^1])
        {
            problems.Warning(
                Place,
                $"{request.Key} runs to age {extra[^1]}, but the catch ends at age {wanted[^1]}: that age's values are used as they stand, and older ones are not"
            );
        }

        return [.. wanted.Where(given.ContainsKey)];
    }
}
