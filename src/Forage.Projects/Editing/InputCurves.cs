using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Stocks;
using MathNet.Numerics.Distributions;

namespace Forage.Projects.Editing;

/// <summary>The curves that some of a project's keys describe, with the titles of their axes.</summary>
internal sealed record InputCurves(string X, string Y, (string Series, double X, double Y)[] Points)
{
    /// <summary>
    /// For a stock's length or weight, a predator's size preference or an other prey's sizes. Faults elsewhere do not
    /// matter.
    /// </summary>
    public static InputCurves? Of(ProjectSettings project, string[] path)
    {
        var problems = new ProblemList();
        var community = new AnalysisContext(
            project,
            new AnalysisSettings(KeyPath.Top, project.Root, new TableNode(default, []), Changes: [], BaseModel: null),
            new TableFiles(project.Files),
            problems
        ).Community;
        StockBinder? stock = path is ["species", var own, ..]
            ? Array.Find(community.Stocks, one => one.Name == own)
            : null;
        return path switch
        {
            ["species", _, "length"] when stock is not null => Growth(stock, stock.BindSizes().Length, "Length (cm)"),
            ["species", _, "weight"] when stock is not null => Growth(stock, stock.BindSizes().Weight, "Weight (kg)"),
            ["species", _, "feeding", "size_preference"] when stock is not null => Preference(
                stock.Section,
                stock.Reader,
                stock.TableAges,
                "age"
            ),
            ["biomass_predators", var name, "feeding", "size_preference"]
                when Array.Find(community.BiomassPredators, one => one.Name == name).Section is { } predator =>
                Preference(
                    predator,
                    community.Reader.For(name, "predator", "species"),
                    new(1, SizeClassLimits.Read(predator)?.Length ?? 1),
                    "class"
                ),
            ["other_prey", var name, "sizes"]
                when Array.Find(community.OtherPrey, one => one.Name == name).Section is { } prey
                    && PreySizeReader.Sizes(prey, community.Reader.For(name, "prey", "species"))
                        is { Shape.IsValid: true } sizes => new(
                "Length (cm)",
                "Relative biomass",
                [
                    .. Density("", sizes.Shape)
                        .Select(point =>
                            point with
                            {
                                X = sizes.MinLength + (point.X * (sizes.MaxLength - sizes.MinLength)),
                            }
                        ),
                ]
            ),
            _ => null,
        };
    }

    private static InputCurves? Growth(StockBinder stock, SizeAtAge? size, string title) =>
        size is null || stock.CatchYears is not { } years || stock.Ages is not { } ages
            ? null
            : new(
                "Age",
                title,
                [
                    .. from year in ((int[])[years.First, years.Last]).Distinct()
                    from age in ages
                    from step in Enumerable.Range(0, 5)
                    select ($"{year}", age + (step / 5.0), size.At(year, age, step / 5.0)),
                ]
            );

    private static InputCurves? Preference(
        Section predator,
        QuantityReader reader,
        InclusiveRange? classes,
        string noun
    )
    {
        if (
            classes is not { } all
            || predator.Child(FeedingKeys.Feeding) is not { } feeding
            || new FeedingBinder(feeding, reader, all, null).SizePreference() is not { } shapes
        )
        {
            return null;
        }

        return new(
            "Prey length ÷ predator length",
            "Relative preference",
            [
                .. all.GroupBy(shapes)
                    .SelectMany(same => Density(Prose.Runs(noun, same), new(same.Key.Alpha, same.Key.Beta))),
            ]
        );
    }

    private static IEnumerable<(string Series, double X, double Y)> Density(string series, BetaShape shape)
    {
        (double X, double Y)[] points =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(step => (step + 0.5) / 100)
                .Select(x => (x, Beta.PDF(shape.Alpha, shape.Beta, x))),
        ];
        double top = points.Max(point => point.Y);
        return points.Select(point => (series, point.X, point.Y / top));
    }
}
