using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// M1 is what the modelled predators leave of natural mortality. A run in which nothing eats the stock adds no M2 to
/// it, so that run needs the whole M in its place.
/// </summary>
/// <param name="species">The stock's keys.</param>
/// <param name="table">Its whole M in the years of the run; null if none is given.</param>
internal sealed class WholeMortality(Section species, YearAgeTable? table)
{
    /// <summary>An M1 may exceed the whole M by this much, since one of the two may be rounded.</summary>
    private const double Rounding = 0.005;

    private readonly bool m1IsRemainder = species.Flag(SpeciesKeys.M1IsRemainder) == true;

    /// <summary>Null if none is given.</summary>
    public YearAgeTable? Table => table;

    /// <summary>Whether it has taken the place of M1.</summary>
    public bool IsInUse { get; private set; }

    /// <summary>The stock for a run that adds no M2 to its M1.</summary>
    public Stock WhereUneaten(Stock stock)
    {
        if (table is null)
        {
            WarnIfOnlyRemainder(stock.Name);
            return stock;
        }

        IsInUse = true;
        species.NoteSpare([SpeciesKeys.M1], $"where nothing eats {stock.Name}, since whole_m takes its place");
        return stock with { M1 = table };
    }

    /// <summary>Notes that the run has no use for it.</summary>
    public void NoteSpare(string reason) => species.NoteSpare([SpeciesKeys.WholeM], reason);

    /// <summary>Warns of an M1 that is more than the whole of which it is a part.</summary>
    public void CompareWith(YearAgeTable m1)
    {
        if (table is null)
        {
            return;
        }

        bool IsAbove(int year, int age) => m1[year, age] > table[year, age] + Rounding;

        int[] ages = [.. m1.Ages.Where(age => m1.Years.Any(year => IsAbove(year, age)))];
        if (ages.Length == 0)
        {
            return;
        }

        int firstAge = ages[0];
        int firstYear = m1.Years.First(year => IsAbove(year, firstAge));
        string part = Prose.Number(m1[firstYear, firstAge], 3);
        string whole = Prose.Number(table[firstYear, firstAge], 3);
        string message =
            $"is above the whole M at {Prose.Runs("age", ages)}: {part} against {whole} at age {firstAge}. "
            + "It should be only the part of the whole M that the predators leave";
        species.Warning(ProblemCode.Implausible, SpeciesKeys.M1, message);
    }

    private void WarnIfOnlyRemainder(string stock)
    {
        if (m1IsRemainder)
        {
            string message =
                $"is not given, and M1 leaves out predators. Where nothing eats {stock}, as in a single-species run, "
                + "M is therefore too low and the stock comes out too small. Give its whole M";
            species.Warning(ProblemCode.MissingData, SpeciesKeys.WholeM, message);
        }
    }
}
