using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>Reads the form of a selectivity curve, and chooses from the data whatever the table leaves open.</summary>
/// <param name="table">The curve's keys.</param>
/// <param name="observations">The numbers at age of the fleets that have the curve.</param>
internal sealed class SelectivityBinder(Section table, YearAgeTable[] observations)
{
    /// <summary>Over this many ages or fewer, each has a parameter of its own unless a shape is asked for.</summary>
    private const int MostAgesForFreeShape = 4;

    /// <param name="name">What the names of its parameters are made from.</param>
    /// <param name="countedAges">The ages that the fleets count.</param>
    /// <param name="lastColumn">The first age of the data's last column, if that may hold several ages.</param>
    public Selectivity Bind(string name, InclusiveRange countedAges, int? lastColumn = null)
    {
        int firstAge = ReadAge(SelectivityKeys.FirstAge, allowed: countedAges, otherwise: countedAges.First);
        var ages = new InclusiveRange(firstAge, countedAges.Last);
        int lastDistinctAge = lastColumn ?? ages.Last;
        int referenceAge = ReadReferenceAge(ages);
        SelectivityShape shape = ReadShape(distinctAges: lastDistinctAge - ages.First + 1);
        table.NoteDefault(SelectivityKeys.Shape, shape.ToString());

        int plateauAge = ages.Last;
        if (shape == SelectivityShape.Free)
        {
            var allowed = new InclusiveRange(referenceAge, ages.Last);
            plateauAge = ReadAge(
                SelectivityKeys.PlateauAge,
                allowed,
                otherwise: Math.Max(referenceAge, lastDistinctAge)
            );
        }
        else if (table.Has(SelectivityKeys.PlateauAge))
        {
            table.Warning(ProblemCode.UnusedKey, SelectivityKeys.PlateauAge, "is not used unless the shape is free");
        }

        return new Selectivity(name, shape, ages, referenceAge, plateauAge);
    }

    /// <summary>Unless it is given, it is the age most seen, but no older than the start of the plateau.</summary>
    private int ReadReferenceAge(InclusiveRange ages)
    {
        int mostSeen = ages.MaxBy(TotalSeen);
        int plateauAge = table.Integer(SelectivityKeys.PlateauAge) ?? mostSeen;
        int oldestAllowed = Math.Max(ages.First, plateauAge);
        return ReadAge(SelectivityKeys.ReferenceAge, allowed: ages, otherwise: Math.Min(mostSeen, oldestAllowed));
    }

    /// <summary>The sum over the fleets and years of the observations of one age.</summary>
    private double TotalSeen(int age)
    {
        double total = 0;
        foreach (YearAgeTable fleet in observations)
        {
            if (fleet.Ages.Contains(age))
            {
                total += fleet.Years.Select(year => fleet[year, age]).Where(value => value > 0).Sum();
            }
        }

        return total;
    }

    private SelectivityShape ReadShape(int distinctAges)
    {
        if (table.Has(SelectivityKeys.Shape))
        {
            return table.Choice<SelectivityShape>(SelectivityKeys.Shape);
        }

        return distinctAges <= MostAgesForFreeShape ? SelectivityShape.Free : SelectivityShape.Logistic;
    }

    /// <summary>An age that is given or chosen. Either way it is recorded among the settings of the run.</summary>
    private int ReadAge(NumberKey key, InclusiveRange allowed, int otherwise)
    {
        int age = table.Integer(key) ?? otherwise;
        if (!allowed.Contains(age))
        {
            table.Error(ProblemCode.OutOfRange, key, $"must lie within ages {allowed}");
        }

        table.Resolved[key] = age;
        return Math.Clamp(age, allowed.First, allowed.Last);
    }
}
