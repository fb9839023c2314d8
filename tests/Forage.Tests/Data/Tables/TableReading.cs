using System.Globalization;
using System.Text;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Tests.Data;

/// <summary>What the reader makes of a file that is wanted as catch by year and age.</summary>
internal sealed record TableReading(LabelledTable Table, IReadOnlyList<Problem> Problems)
{
    public string Messages => string.Join('\n', Problems);

    /// <summary>The numbers as "year age value" in order, or else every message.</summary>
    public string Summary =>
        Problems.Count > 0
            ? Messages
            : string.Join(", ", Table.Data.OrderBy(cell => (cell.Key.A, cell.Key.B)).Select(Describe));

    public static TableReading Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static TableReading Of(byte[] bytes, string name = "t", char? decimalMark = null)
    {
        var problems = new ProblemList();
        var request = new TableRequest(new KeyPath("catch"), [Dimension.Year, Dimension.Age])
        {
            LikelyColumns = ["catch", "data"],
            DecimalMark = decimalMark,
        };
        Grid grid = SheetReader.Open(new InputFile(name, bytes), problems)?.FirstOrDefault()?.Read(problems);
        return new TableReading(grid is null ? null : TableReader.Read(grid, request, problems), problems.All);
    }

    private string Describe(KeyValuePair<Forage.Data.Tables.Position, Datum> cell)
    {
        string plus = cell.Key.B == Table.PlusAge ? "+" : "";
        return string.Create(CultureInfo.InvariantCulture, $"{cell.Key.A} {cell.Key.B}{plus} {cell.Value.Value}");
    }
}
