using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>Reads a predator's size preference: α and β, or else a preferred ratio and a width.</summary>
internal static class SizePreferenceReader
{
    private static readonly QuantityKey Ratio = FeedingKeys.PreferredRatio with { Required = true };
    private static readonly QuantityKey Width = FeedingKeys.RatioWidth with { Required = true };

    /// <summary>The curve of each age or size class. Null if there are errors, or if the classes are unknown.</summary>
    public static Dictionary<int, BetaShape>? Read(Section feeding, QuantityReader reader, InclusiveRange? classes)
    {
        if (feeding.Child(FeedingKeys.SizePreference) is not { } group)
        {
            return null;
        }

        bool hasShapes = group.Has(FeedingKeys.SizeAlpha) || group.Has(FeedingKeys.SizeBeta);
        bool hasRatio = group.Has(Ratio) || group.Has(Width);
        if (hasShapes && hasRatio)
        {
            string message = $"{group.Path} takes preferred_ratio and width, or alpha and beta, but not some of each";
            group.TableError(ProblemCode.Conflict, message);
            return null;
        }

        if (hasRatio || (!hasShapes && FileHoldsRatios(group, reader)))
        {
            return FromRatios(group, reader, classes);
        }

        var shapes = ParameterPair.Read(group, FeedingKeys.SizeAlpha, FeedingKeys.SizeBeta, reader, classes);
        if (shapes is null || classes is null)
        {
            return null;
        }

        return classes.Value.ToDictionary(
            predatorClass => predatorClass,
            predatorClass => new BetaShape(shapes.First[predatorClass], shapes.Second[predatorClass])
        );
    }

    /// <summary>A file that has columns of both kinds is read for its α and β.</summary>
    private static bool FileHoldsRatios(Section group, QuantityReader reader)
    {
        Grid? grid = group.Has(SourceKeys.File) ? reader.Tables.Open(group) : null;
        string[] cells = [.. grid?.Rows.SelectMany(row => row.Cells) ?? []];
        bool HasColumn(Key key) => Array.Exists(cells, cell => Names.Match(Labels.WithoutUnit(cell), key.Name));

        return HasColumn(Ratio) && !HasColumn(FeedingKeys.SizeAlpha);
    }

    private static Dictionary<int, BetaShape>? FromRatios(Section group, QuantityReader reader, InclusiveRange? classes)
    {
        int failures = group.Problems.Failures;
        var ratios = ParameterPair.Read(group, Ratio, Width, reader, classes);
        if (ratios is null || classes is null || group.Problems.Failures > failures)
        {
            return null;
        }

        Dictionary<int, BetaShape> shapes = [];
        foreach (int predatorClass in classes.Value)
        {
            BetaShape shape = new PreferredRatio(ratios.First[predatorClass], ratios.Second[predatorClass]).ToShape();
            if (!FeedingKeys.BetaParameter.Contains(Math.Max(shape.Alpha, shape.Beta)))
            {
                string greatest = Prose.Number(FeedingKeys.BetaParameter.Max);
                group.Error(ProblemCode.OutOfRange, Width, $"is too narrow: it needs an α or a β above {greatest}");
                return null;
            }

            shapes[predatorClass] = shape;
        }

        return shapes;
    }
}
