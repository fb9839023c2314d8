using Forage.Data.Results;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>A predator class and one of its prey.</summary>
internal readonly record struct ClassLink(FeedingClass Class, FoodLink Link);

/// <summary>A predator and one of its prey, with the links of all its classes to that prey.</summary>
internal sealed record PredatorAndPrey(string Predator, PreyType Prey, ClassLink[] Links);

/// <summary>A predator with its classes, and with every prey that any of them eats, in the food web's order.</summary>
internal sealed record FeedingPredator(string Name, FeedingClass[] Classes, PredatorAndPrey[] Prey);

/// <summary>The predators, classes and prey by which the feeding tables are broken down.</summary>
internal sealed class FeedingBreakdown
{
    public FeedingBreakdown(ISeasonalRecord record)
    {
        Classes = [.. Enumerable.Range(0, record.Web.Classes.Length).Select(index => new FeedingClass(record, index))];
        Predators = [.. Classes.GroupBy(predatorClass => predatorClass.Class.Predator).Select(PredatorOf)];
    }

    public FeedingClass[] Classes { get; }

    public FeedingPredator[] Predators { get; }

    /// <summary>Each predator with each of its prey.</summary>
    public IEnumerable<PredatorAndPrey> Pairs => Predators.SelectMany(predator => predator.Prey);

    /// <summary>Each predator class with each of its prey.</summary>
    public IEnumerable<ClassLink> Links => Classes.SelectMany(LinksOf);

    /// <summary>A table whose rows are made as they are read, and which may be left out if it is very large.</summary>
    public ResultTable Table(TableSchema schema, FeedingPeriod[] periods, IEnumerable<Cell[]> rows) =>
        new(schema, rows) { MostRows = MostRowsPerPeriod(schema.Columns) * periods.Length, IsIndependent = true };

    private static IEnumerable<ClassLink> LinksOf(FeedingClass predatorClass) =>
        predatorClass.Links.Select(link => new ClassLink(predatorClass, link));

    private static FeedingPredator PredatorOf(IGrouping<string, FeedingClass> classes)
    {
        IEnumerable<IGrouping<int, ClassLink>> linksByPrey = classes
            .SelectMany(LinksOf)
            .GroupBy(link => link.Link.Prey.FirstCell)
            .OrderBy(links => links.Key);
        List<PredatorAndPrey> pairs = [];
        foreach (IGrouping<int, ClassLink> links in linksByPrey)
        {
            PreyType prey = links.First().Link.Prey;
            pairs.Add(new PredatorAndPrey(classes.Key, prey, [.. links]));
        }

        return new FeedingPredator(classes.Key, [.. classes], [.. pairs]);
    }

    /// <summary>About how many combinations the labels among some columns have.</summary>
    private long MostRowsPerPeriod(IReadOnlyList<Column> columns)
    {
        if (!columns.Contains(Column.Prey))
        {
            return Classes.Length;
        }

        IEnumerable<PreyType> preyOfRows = columns.Contains(Column.Class)
            ? Links.Select(link => link.Link.Prey)
            : Pairs.Select(pair => pair.Prey);
        bool isByAge = columns.Contains(Column.Age) || columns.Contains(FeedingColumns.PreyAge);
        return preyOfRows.Sum(prey => isByAge ? prey.Cells : 1L);
    }
}
