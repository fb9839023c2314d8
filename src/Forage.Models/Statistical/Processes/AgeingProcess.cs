using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>
/// The turn of the year: N(year + 1, age + 1) = survivors(year, age). A plus group also keeps its own survivors.
/// Without one, those of the last age leave the model.
/// </summary>
internal sealed class AgeingProcess
{
    private readonly LinearMap toNextAge;

    public AgeingProcess(StatisticalInput input, Cells cells)
    {
        List<Term> moves = [];
        foreach ((int stock, int age) in cells.All)
        {
            int cell = cells.Of(stock, age);
            if (age < input.AgesOf(stock).Last)
            {
                moves.Add(new Term(Row: cells.Of(stock, age + 1), Column: cell));
            }
            else if (input.Stocks[stock].IsPlusGroup(age))
            {
                moves.Add(new Term(Row: cell, Column: cell));
            }
        }

        toNextAge = new LinearMap(cells.Count, cells.Count, moves);
    }

    /// <summary>A year's survivors at the ages that they have on the next 1 January, by cell.</summary>
    public Variable OneYearOlder(Variable survivors) => toNextAge.Of(survivors);
}
