using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Data.Tables;

/// <summary>The numbers given for one key, in Forage's units, indexed in the order of the key's dimensions.</summary>
/// <param name="request">The key and its dimensions.</param>
/// <param name="table">The numbers as they were written.</param>
/// <param name="factor">The product of their unit and their scale.</param>
/// <param name="problems">Takes what is found wrong with them.</param>
internal sealed class Quantity(TableRequest request, LabelledTable table, double factor, ProblemList problems)
{
    /// <summary>A list is labelled from 0 until <see cref="Covering"/> learns its first label.</summary>
    private Position origin;
    private bool expectsOlderAges;

    /// <summary>For each optional year that it lacks, the year that stands in; null while there is none.</summary>
    private Dictionary<int, int>? standIns;

    /// <summary>The years for which <see cref="Covering"/> takes the nearest one, if they are not given.</summary>
    public OptionalYears? OptionalYears { get; init; }

    /// <summary>The axis of a list; null for a number or a table.</summary>
    public int? ListAxis => table.ListAxis;

    /// <summary>The key under which it was given.</summary>
    public KeyPath Key => request.Key;

    public Place Place => table.Place;

    /// <summary>
    /// The labels that were first wanted of a typed list, or of a typed number along the axis that a list would have.
    /// Null until <see cref="Covering"/> has been told them.
    /// </summary>
    public int[]? ListLabels { get; private set; }

    public int? PlusAge => table.PlusAge;

    /// <summary>The numbers as they were written, before their unit and scale.</summary>
    public IEnumerable<KeyValuePair<Position, Datum>> Written => table.Data;

    /// <summary>The number with these labels; NaN where nothing was given.</summary>
    public double this[int first = 0, int second = 0, int third = 0]
    {
        get
        {
            var position = new Position(StandInFor(first) - origin.A, second - origin.B, third - origin.C);
            bool isGiven = table.Data.TryGetValue(AsStored(position), out Datum datum);
            return isGiven ? datum.Value * factor : double.NaN;
        }
    }

    public bool Varies(int axis) => table.Varies[axis];

    /// <summary>From the least to the greatest label along an axis.</summary>
    public InclusiveRange Span(int axis)
    {
        int least = table.Data.Keys.Min(position => position[axis]);
        int greatest = table.Data.Keys.Max(position => position[axis]);
        return new InclusiveRange(least, greatest);
    }

    /// <summary>A number's labels besides the first, which is its year: "age 5".</summary>
    public string DescribeWithinYear(Position position) => request.Describe(position, [false, .. table.Varies.Skip(1)]);

    public YearAgeTable ToTable(InclusiveRange years, InclusiveRange ages) =>
        new(years, ages, (year, age) => this[year, age]);

    /// <summary>
    /// This quantity, as one that is read from part of a larger table, so that older ages in it give no warning.
    /// </summary>
    public Quantity ExpectingOlderAges()
    {
        expectsOlderAges = true;
        return this;
    }

    /// <summary>
    /// A quantity by year, season and age as one by year and age. What is missing counts as 0 here, and is for
    /// <see cref="Covering"/> to find.
    /// </summary>
    public Quantity SumOverSeasons()
    {
        Dictionary<Position, Datum> sums = [];
        foreach (((int year, _, int age), Datum datum) in table.Data)
        {
            var yearAndAge = new Position(year, age);
            Datum sum = sums.GetValueOrDefault(yearAndAge, new Datum(0, datum.Place));
            double inSeason = double.IsNaN(datum.Value) ? 0 : datum.Value;
            sums[yearAndAge] = sum with { Value = sum.Value + inSeason };
        }

        TableRequest yearlyRequest = request with { Dimensions = [Dimension.Year, Dimension.Age] };
        var yearlyTable = new LabelledTable(Varies: [true, true], sums, PlusAge, Place);
        return new Quantity(yearlyRequest, yearlyTable, factor, problems);
    }

    /// <summary>Lets a table by year, season and age leave some cells out, if it varies by the last two.</summary>
    public void ZeroWhereAbsent(IEnumerable<Position> positions)
    {
        const int SeasonAxis = 1;
        const int AgeAxis = 2;
        if (ListAxis is not null || !Varies(SeasonAxis) || !Varies(AgeAxis))
        {
            return;
        }

        foreach (Position position in positions.Select(AsStored))
        {
            bool isGiven = table.Data.TryGetValue(position, out Datum datum);
            if (!isGiven || IsBlank(datum))
            {
                table.Data[position] = new Datum(0, Place);
            }
        }
    }

    /// <summary>An error about one number, with its cell and labels.</summary>
    public void Error(ProblemCode code, Position position, string message) =>
        problems.Add(ErrorAt(code, position, message));

    /// <summary>An error about one number, which is not yet reported.</summary>
    public Problem ErrorAt(ProblemCode code, Position position, string message)
    {
        Datum datum = table.Data[position];
        if (datum.Cell is { } cell)
        {
            string labels = request.Describe(position, table.Varies);
            string where = labels.Length > 0 ? $"cell {cell} ({labels})" : $"cell {cell}";
            message = $"{where}: {message}";
        }

        return new Problem(IsError: true, code, datum.Place, message) { Key = request.Key, Cell = datum.Cell };
    }

    /// <summary>An error about one number whose value is not allowed.</summary>
    public void Error(Position position, string message) => Error(ProblemCode.InvalidValue, position, message);

    /// <summary>
    /// This quantity if it has a number for every combination of the labels; else null, with errors. A null axis is
    /// unknown and fails quietly.
    /// </summary>
    public Quantity? Covering(params IEnumerable<int>?[] axes)
    {
        int failures = problems.Failures;
        int[][] storedLabels =
        [
            [0],
            [0],
            [0],
        ];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            storedLabels[axis] = FitAxis(axis, axes[axis]);
        }

        bool isComplete = CheckCells(storedLabels);
        bool axesAreKnown = Array.TrueForAll(axes, labels => labels is not null);
        return isComplete && axesAreKnown && problems.Failures == failures ? this : null;
    }

    /// <summary>Whether a cell holds no number, and has given no error for that yet.</summary>
    private static bool IsBlank(Datum datum) => double.IsNaN(datum.Value) && !datum.IsFaulty;

    private static IEnumerable<Position> Combinations(int[][] labels)
    {
        foreach (int first in labels[0])
        {
            foreach (int second in labels[1])
            {
                foreach (int third in labels[2])
                {
                    yield return new Position(first, second, third);
                }
            }
        }
    }

    /// <summary>A number is stored under the label 0 along each axis by which the quantity does not vary.</summary>
    private Position AsStored(Position position)
    {
        for (int axis = 0; axis < Position.Axes; axis++)
        {
            if (axis >= table.Varies.Length || !table.Varies[axis])
            {
                position = position.With(axis, 0);
            }
        }

        return position;
    }

    /// <summary>The labels under which the wanted numbers are stored along an axis, as far as it has them.</summary>
    private int[] FitAxis(int axis, IEnumerable<int>? labels)
    {
        if (axis == (ListAxis ?? request.Dimensions.Length - 1))
        {
            ListLabels ??= labels?.ToArray();
        }

        if (!Varies(axis))
        {
            return [0];
        }

        if (labels is null)
        {
            return [];
        }

        int[] wanted = [.. labels];
        if (axis == 0 && request.Dimensions[axis] == Dimension.Year && OptionalYears?.AnyAmong(wanted) == true)
        {
            wanted = WithStandIns(wanted, OptionalYears);
        }

        if (axis == ListAxis)
        {
            return FitList(axis, wanted);
        }

        return new AxisCheck(request, table, axis, problems).Fit(wanted, expectsOlderAges);
    }

    private int StandInFor(int year) => standIns?.GetValueOrDefault(year, year) ?? year;

    /// <summary>The years to read, once the nearest has taken the place of each optional one that is lacking.</summary>
    private int[] WithStandIns(int[] wanted, OptionalYears optional)
    {
        int[] given =
            ListAxis == 0
                ? optional.YearsOfList(wanted, table.Data.Count)
                : [.. table.Data.Where(cell => !IsBlank(cell.Value)).Select(cell => cell.Key.A).Distinct()];
        standIns = optional.StandIns(wanted, given);
        if (standIns.Count > 0)
        {
            string message =
                $"{request.Key} is not given for {Prose.Runs("year", standIns.Keys)}, which the model has but the "
                + $"catch has not; the values of {Prose.Runs("year", standIns.Values.Distinct())} are taken there";
            problems.Warning(ProblemCode.MissingData, Place, message, request.Key);
        }

        return [.. wanted.Select(StandInFor).Distinct()];
    }

    /// <summary>A list has no labels of its own, so it must have just one value for each that is wanted.</summary>
    private int[] FitList(int axis, int[] wanted)
    {
        if (table.Data.Count != wanted.Length)
        {
            string values = Prose.Count(table.Data.Count, "value");
            string labels = Prose.Runs(DimensionNames.Noun(request.Dimensions[axis]), wanted);
            bool couldBeByYear =
                request.Dimensions[axis] != Dimension.Year && request.Dimensions.Contains(Dimension.Year);
            string remedy = couldBeByYear ? "; if it runs over the years, add by = \"year\"" : "";
            string message = $"{request.Key} has {values}, but needs one for each of {labels}{remedy}";
            problems.Error(ProblemCode.InvalidValue, Place, message, request.Key);
            return [];
        }

        origin = origin.With(axis, wanted[0]);
        return [.. Enumerable.Range(0, wanted.Length)];
    }

    /// <summary>Whether every combination of the labels has a number. Blank and absent cells are reported.</summary>
    private bool CheckCells(int[][] storedLabels)
    {
        bool isComplete = true;
        List<Position> absent = [];
        var blanks = new GatheredErrors(problems);
        foreach (Position position in Combinations(storedLabels))
        {
            bool isGiven = table.Data.TryGetValue(position, out Datum datum);
            if (!isGiven)
            {
                absent.Add(position);
            }
            else if (IsBlank(datum))
            {
                blanks.Add(
                    ErrorAt(ProblemCode.MissingData, position, $"{request.Key} is missing{request.RemedyForBlank}")
                );
            }

            isComplete &= isGiven && !double.IsNaN(datum.Value);
        }

        blanks.Finish();
        if (absent.Count > 0)
        {
            IEnumerable<string> labels = absent.Select(position => request.Describe(position, table.Varies));
            string message = $"{request.Key} is missing for {Prose.Some(labels, separator: "; ")}";
            problems.Error(ProblemCode.MissingData, Place, message, request.Key);
        }

        return isComplete;
    }
}
