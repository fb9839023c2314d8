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

/// <summary>A point on one of several curves that share their axes.</summary>
internal readonly record struct CurvePoint(string Series, double X, double Y);

/// <summary>The curves that some of a project's keys describe, with the titles of their axes.</summary>
internal sealed record InputCurves(string X, string Y, CurvePoint[] Points)
{
    private const int StepsInYear = 5;
    private const int DensitySteps = 100;

    /// <summary>
    /// The curves of a stock's length or weight, a predator's size preference or an other prey's sizes. Null for any
    /// other key, or while the key is incomplete. Faults elsewhere in the project do not matter.
    /// </summary>
    public static InputCurves? Of(ProjectSettings project, string[] path)
    {
        if (path is [.., "size_preference"])
        {
            return PreferenceCurves(project, path);
        }

        Community community = CommunityOf(project);
        return path switch
        {
            ["species", string name, .. string[] key] => OfStock(community, name, key),
            ["other_prey", string name, "sizes"] => OfOtherPrey(community, name),
            _ => null,
        };
    }

    /// <summary>The size preference at a path, by age or size class. Null while it is incomplete.</summary>
    public static Dictionary<int, BetaShape>? SizePreferenceOf(ProjectSettings project, string[] path)
    {
        Community community = CommunityOf(project);
        Dictionary<int, BetaShape>? shapes = path switch
        {
            ["species", string name, "feeding", "size_preference"] => PreferenceOfStock(community, name),
            ["biomass_predators", string name, "feeding", "size_preference"] => PreferenceOfPredator(community, name),
            _ => null,
        };
        return shapes?.Values.All(shape => shape.IsValid) == true ? shapes : null;
    }

    /// <summary>The species as the project itself gives them, without the changes of any analysis.</summary>
    private static Community CommunityOf(ProjectSettings project)
    {
        var noKeys = new TableNode(default, []);
        var settings = new AnalysisSettings(KeyPath.Top, project.Root, noKeys, Changes: [], BaseModel: null);
        var context = new AnalysisContext(project, settings, new TableFiles(project.Files), new ProblemList());
        return context.Community;
    }

    private static InputCurves? OfStock(Community community, string name, string[] key)
    {
        StockBinder? stock = Array.Find(community.Stocks, candidate => candidate.Name == name);
        if (stock is null)
        {
            return null;
        }

        return key switch
        {
            ["length"] => Growth(stock, stock.BindSizes().Length, "Length (cm)"),
            ["weight"] => Growth(stock, stock.BindSizes().Weight, "Weight (kg)"),
            _ => null,
        };
    }

    /// <summary>A stock that has no catch yet is taken to have one age.</summary>
    private static Dictionary<int, BetaShape>? PreferenceOfStock(Community community, string name)
    {
        StockBinder? stock = Array.Find(community.Stocks, candidate => candidate.Name == name);
        return stock is null
            ? null
            : ReadPreference(stock.Section, stock.Reader, stock.TableAges ?? new InclusiveRange(0, 0));
    }

    private static Dictionary<int, BetaShape>? PreferenceOfPredator(Community community, string name)
    {
        Section? predator = community.BiomassPredators.FirstOrDefault(candidate => candidate.Name == name).Section;
        if (predator is null)
        {
            return null;
        }

        QuantityReader reader = community.Reader.For(name, "predator", "species");
        int? classCount = YearlyShares.AreGivenBy(predator)
            ? YearlyShares.Read(predator, reader)?.Classes.Count
            : SizeClassLimits.Read(predator)?.Length;
        return ReadPreference(predator, reader, new InclusiveRange(1, classCount ?? 1));
    }

    private static Dictionary<int, BetaShape>? ReadPreference(
        Section predator,
        QuantityReader reader,
        InclusiveRange classes
    )
    {
        Section? feeding = predator.Child(FeedingKeys.Feeding);
        return feeding is null ? null : SizePreferenceReader.Read(feeding, reader, classes);
    }

    private static InputCurves? OfOtherPrey(Community community, string name)
    {
        Section? prey = community.OtherPrey.FirstOrDefault(candidate => candidate.Name == name).Section;
        if (prey is null)
        {
            return null;
        }

        PreySizes? givenSizes = PreySizeReader.Read(prey, community.Reader.For(name, "prey", "species"));
        if (givenSizes is not { } sizes || !sizes.Shape.IsValid)
        {
            return null;
        }

        double range = sizes.MaxLength - sizes.MinLength;
        CurvePoint AtLength(CurvePoint point) => point with { X = sizes.MinLength + (point.X * range) };

        CurvePoint[] density = RelativeDensity(series: "", sizes.Shape);
        return new InputCurves("Length (cm)", "Relative biomass", Array.ConvertAll(density, AtLength));
    }

    /// <summary>Size through the ages, in the first and the last year of the catch.</summary>
    private static InputCurves? Growth(StockBinder stock, SizeAtAge? size, string title)
    {
        if (size is null || stock.CatchYears is not { } years || stock.Ages is not { } ages)
        {
            return null;
        }

        int[] yearsShown = years.First == years.Last ? [years.First] : [years.First, years.Last];
        List<CurvePoint> points = [];
        foreach (int year in yearsShown)
        {
            foreach (int age in ages)
            {
                for (int step = 0; step < StepsInYear; step++)
                {
                    double timeOfYear = (double)step / StepsInYear;
                    points.Add(new CurvePoint($"{year}", age + timeOfYear, size.At(year, age, timeOfYear)));
                }
            }
        }

        return new InputCurves("Age", title, [.. points]);
    }

    /// <summary>One curve for each set of ages or classes that share their α and β.</summary>
    private static InputCurves? PreferenceCurves(ProjectSettings project, string[] path)
    {
        if (SizePreferenceOf(project, path) is not { } shapes)
        {
            return null;
        }

        string classNoun = path[0] == SpeciesKeys.Species.Name ? "age" : "class";
        List<CurvePoint> points = [];
        foreach (IGrouping<BetaShape, int> alike in shapes.Keys.GroupBy(predatorClass => shapes[predatorClass]))
        {
            points.AddRange(RelativeDensity(Prose.Runs(classNoun, alike), alike.Key));
        }

        return new InputCurves("Prey length ÷ predator length", "Relative preference", [.. points]);
    }

    /// <summary>
    /// A beta density over 0 to 1, scaled to a peak of 1. It is taken at the middle of each step, since it may be
    /// infinite at the ends.
    /// </summary>
    private static CurvePoint[] RelativeDensity(string series, BetaShape shape)
    {
        var points = new CurvePoint[DensitySteps];
        for (int step = 0; step < DensitySteps; step++)
        {
            double x = (step + 0.5) / DensitySteps;
            points[step] = new CurvePoint(series, x, Beta.PDF(shape.Alpha, shape.Beta, x));
        }

        double peak = points.Max(point => point.Y);
        return Array.ConvertAll(points, point => point with { Y = point.Y / peak });
    }
}
