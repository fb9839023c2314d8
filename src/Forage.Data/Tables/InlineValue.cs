using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Data.Tables;

/// <summary>Reads a quantity that is written in <c>forage.toml</c> itself, as one number or as a list.</summary>
internal static class InlineValue
{
    /// <summary>Null, with an error, for a list that cannot be used. A value that is no number is NaN.</summary>
    public static LabelledTable? Read(Section source, TableRequest request)
    {
        Node value = source.Read(SourceKeys.Value)!;
        if (source.RefusesJoinedNumbers(value, request.Key))
        {
            return null;
        }

        if (value is ListNode list && request.Dimensions.Length > 0)
        {
            return ReadList(list, source, request);
        }

        bool[] variesByNothing = new bool[request.Dimensions.Length];
        Dictionary<Position, Datum> data = [];
        data.Add(default, ReadNumber(value, request.Key, source.Problems));
        return new LabelledTable(variesByNothing, data, PlusAge: null, value.Place);
    }

    private static LabelledTable? ReadList(ListNode list, Section source, TableRequest request)
    {
        string? by = source.Choice(SourceKeys.By);
        int axis = AxisOfList(request.Dimensions, by);
        if (axis < 0 || list.Items.Count == 0)
        {
            string fault = axis < 0 ? $"cannot vary by {by}" : "is an empty list";
            source.Problems.Error(ProblemCode.InvalidValue, list.Place, $"{request.Key} {fault}", request.Key);
            return null;
        }

        Dictionary<Position, Datum> data = [];
        for (int i = 0; i < list.Items.Count; i++)
        {
            Position position = default(Position).With(axis, i);
            data.Add(position, ReadNumber(list.Items[i], request.Key, source.Problems));
        }

        bool[] varies = new bool[request.Dimensions.Length];
        varies[axis] = true;
        return new LabelledTable(varies, data, PlusAge: null, list.Place) { ListAxis = axis };
    }

    /// <summary>
    /// A list runs along the last dimension unless <c>by</c> names another; -1 if the quantity lacks that one. A
    /// stock's classes are its ages.
    /// </summary>
    private static int AxisOfList(Dimension[] dimensions, string? by)
    {
        if (by is null)
        {
            return dimensions.Length - 1;
        }

        bool IsMeant(Dimension dimension) =>
            DimensionNames.Noun(dimension) == by || (dimension == Dimension.Age && by == "class");

        return Array.FindIndex(dimensions, IsMeant);
    }

    private static Datum ReadNumber(Node node, KeyPath key, ProblemList problems)
    {
        if (node is NumberNode number && !double.IsNaN(number.Value))
        {
            return new Datum(number.Value, node.Place);
        }

        problems.Error(ProblemCode.InvalidValue, node.Place, $"{key} must be a number, not {node.Describe()}", key);
        return new Datum(double.NaN, node.Place, IsFaulty: true);
    }
}
