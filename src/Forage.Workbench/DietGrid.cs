using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Workbench;

/// <summary>
/// A predator's ranks or overlaps by prey, season and class, in whichever form they are written. Ranks have one season.
/// </summary>
internal sealed class DietGrid
{
    private static readonly InclusiveRange Single = new(1, 1);

    private readonly DraftWeb web;
    private readonly WrittenDiet diet;
    private readonly bool isOverlap;
    private readonly QuantityByPrey? numbers;

    public DietGrid(DraftWeb web, WrittenDiet diet, bool isOverlap)
    {
        this.web = web;
        this.diet = diet;
        this.isOverlap = isOverlap;
        Key = isOverlap ? FeedingKeys.Overlap : diet.PreferenceKey;
        numbers = isOverlap ? diet.ReadOverlap() : diet.ReadPreferences();
        Seasons = isOverlap ? web.Seasons ?? Single : Single;
        Classes = diet.Classes ?? Single;
    }

    public QuantityKey Key { get; }

    public InclusiveRange Seasons { get; }

    public InclusiveRange Classes { get; }

    /// <summary>False while its default is in force.</summary>
    public bool IsWritten => diet.Feeding?.Has(Key) == true;

    public string[] Path => [.. diet.Member.Path.Names, FeedingKeys.Feeding, Key];

    /// <summary>How many prey have numbers, whether or not they are eaten.</summary>
    public int ListedCount => web.Prey.Count(HasNumbersFor);

    /// <summary>The key of one prey's own numbers, spelt as it is written.</summary>
    public string[] PathOf(string prey)
    {
        Section? written = numbers?.Tables.GetValueOrDefault(IndexOf(prey));
        return written is null ? [.. Path, FeedingKeys.SinglePreyRanks, prey] : [.. written.Path.Names];
    }

    public bool HasNumbersFor(string prey)
    {
        int index = IndexOf(prey);
        if (numbers?.Single.ContainsKey(index) == true)
        {
            return true;
        }

        Quantity? shared = numbers?.Shared;
        return shared is not null
            && (!shared.Varies(QuantityByPrey.PreyAxis) || shared.Written.Any(cell => cell.Key.A == index));
    }

    /// <summary>A row for each season, with a number for each class; NaN where there is none.</summary>
    public double[][] ValuesOf(string prey)
    {
        Quantity? quantity = QuantityOf(prey);

        // This gives a list its labels, or finds that it has the wrong length.
        bool fits = quantity?.Covering(AxesOf(prey)) is not null || quantity is { ListAxis: null };
        double ValueAt(int season, int predatorClass)
        {
            Position labels = LabelsOf(prey, season, predatorClass);
            return fits ? quantity![labels.A, labels.B, labels.C] : double.NaN;
        }

        return [.. Seasons.Select(season => Classes.Select(predatorClass => ValueAt(season, predatorClass)).ToArray())];
    }

    /// <summary>The file that holds a prey's numbers; null if they are in <c>forage.toml</c>.</summary>
    public string? FileOf(string prey)
    {
        Section? source = numbers?.Tables.GetValueOrDefault(IndexOf(prey)) ?? diet.Feeding?.Child(Key);
        return (source?[SourceKeys.File] as TextNode)?.Value;
    }

    /// <summary>The cell of a text file that holds one number and no other, unscaled; null if there is none.</summary>
    public Datum? CellOf(string prey, int season, int predatorClass)
    {
        if (QuantityOf(prey) is not { ListAxis: null } quantity)
        {
            return null;
        }

        Position labels = LabelsOf(prey, season, predatorClass);
        Position stored = labels;
        foreach ((int axis, IEnumerable<int> along) in AxesOf(prey).Index())
        {
            if (quantity.Varies(axis))
            {
                continue;
            }

            bool standsForAllPrey = axis == QuantityByPrey.PreyAxis && !IsSingle(prey);
            if (standsForAllPrey || along.Count() > 1)
            {
                return null;
            }

            stored = stored.With(axis, 0);
        }

        Datum datum = quantity.Written.FirstOrDefault(cell => cell.Key == stored).Value;
        bool isUnscaled = datum.Value.Equals(quantity[labels.A, labels.B, labels.C]);
        return datum.Cell is { Sheet: null } && isUnscaled ? datum : null;
    }

    /// <summary>
    /// What a new prey starts with: in each class the preference of the least liked prey, and 0 in a class that eats
    /// nothing. It is 1 for a predator's first prey.
    /// </summary>
    public JsonNode StartingPreference()
    {
        double[][] ofEaten = [.. diet.Eaten.Select(prey => ValuesOf(prey)[0])];
        double LeastLiked(int column)
        {
            double[] inUse = [.. ofEaten.Select(row => row[column]).Where(value => value > 0).DefaultIfEmpty(0)];
            return Key == FeedingKeys.Ranks ? inUse.Max() : inUse.Min();
        }

        double[] byClass = [.. Enumerable.Range(0, Classes.Count).Select(LeastLiked)];
        return byClass.Any(value => value > 0) ? NumberOrList(byClass) : 1;
    }

    /// <summary>One number if all are alike, and otherwise their list.</summary>
    public static JsonNode NumberOrList(double[] values)
    {
        if (values.Distinct().Count() == 1)
        {
            return values[0];
        }

        return values.ToJsonArray(value => value);
    }

    /// <summary>It is −1 for a prey that the project does not have yet.</summary>
    private int IndexOf(string prey) => web.Prey.ToList().IndexOf(prey);

    private bool IsSingle(string prey) => numbers?.Single.ContainsKey(IndexOf(prey)) == true;

    private Quantity? QuantityOf(string prey) => IsSingle(prey) ? numbers!.Single[IndexOf(prey)] : numbers?.Shared;

    /// <summary>The labels along each dimension of the quantity that holds a prey's numbers.</summary>
    private IEnumerable<int>[] AxesOf(string prey)
    {
        IEnumerable<int>[] ofPrey = isOverlap ? [Seasons, Classes] : [Classes];
        return IsSingle(prey)
            ? ofPrey
            :
            [
                [IndexOf(prey)],
                .. ofPrey,
            ];
    }

    private Position LabelsOf(string prey, int season, int predatorClass)
    {
        Position ofPrey = isOverlap ? new Position(season, predatorClass) : new Position(predatorClass);
        return IsSingle(prey) ? ofPrey : new Position(IndexOf(prey), ofPrey.A, ofPrey.B);
    }
}
