using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>A finished profile: the objective at each point, its minimum and its interval.</summary>
internal sealed class ProfileCurve
{
    public const double Confidence = 0.95;

    /// <summary>Two sums of weights within this share are the same.</summary>
    private const double Rounding = 1e-11;

    /// <summary>The position of the point with the least objective.</summary>
    private readonly int lowest;

    /// <summary>
    /// Whether the minimum is looked for between the points, because no fit has been free to find it.
    /// </summary>
    private readonly bool interpolatesMinimum;

    /// <param name="plan">What was profiled.</param>
    /// <param name="objective">That of the fit which the profile starts from.</param>
    /// <param name="points">Those that gave a solution, in ascending order. There must be at least one.</param>
    public ProfileCurve(ProfilePlan plan, FitObjective objective, ProfilePoint[] points)
    {
        Plan = plan;
        Objective = objective;
        Points = points;
        lowest = Array.IndexOf(points, points.MinBy(point => point.Total));
        interpolatesMinimum =
            !IsLowestAtEdge && !(plan.Estimated is not null && objective.IsMinimised && points[lowest].IsFit);
        Best = interpolatesMinimum ? VertexOfParabola() : points[lowest].X;
        Least = AtBest(point => point.Total);

        // A parabola through a sharp dip in a sum of squares can reach below 0.
        if (objective.DegreesOfFreedom is not null && Least <= 0)
        {
            interpolatesMinimum = false;
            Best = points[lowest].X;
            Least = points[lowest].Total;
        }

        CriticalRise = RiseAt(Confidence);
        IntervalEnd lower = Crossing(points.Where(point => point.X < Best));
        IntervalEnd upper = Crossing(points.Where(point => point.X > Best).Reverse());
        Lower = lower.X;
        Upper = upper.X;
        Coarseness = Math.Max(lower.Coarseness, upper.Coarseness);
    }

    public ProfilePlan Plan { get; }

    public FitObjective Objective { get; }

    public ProfilePoint[] Points { get; }

    /// <summary>Where the objective is least.</summary>
    public double Best { get; }

    /// <summary>The objective there.</summary>
    public double Least { get; }

    /// <summary>How far the objective rises within the 95% interval.</summary>
    public double CriticalRise { get; }

    /// <summary>Where it has risen so far below <see cref="Best"/>; NaN if the profile ends before that.</summary>
    public double Lower { get; }

    /// <summary>The same above <see cref="Best"/>.</summary>
    public double Upper { get; }

    /// <summary>
    /// How far apart the two points lie between which an end of the interval is found: the step in the square root of
    /// the rise, as a multiple of the root of <see cref="CriticalRise"/>. It is 0 if the interval has no end.
    /// </summary>
    public double Coarseness { get; }

    public bool IsLowestAtEdge => lowest == 0 || lowest == Points.Length - 1;

    /// <summary>False if the key changes the weights or the number of the observations.</summary>
    public bool IsComparable =>
        Points.All(point =>
            Math.Abs(point.TotalWeight - Objective.TotalWeight) <= Rounding * Math.Abs(Objective.TotalWeight)
        );

    /// <summary>Whether <see cref="Lower"/> and <see cref="Upper"/> are the ends of a confidence interval.</summary>
    public bool HasInterval => Objective.IsLikelihood && IsComparable;

    /// <summary>
    /// How far the objective may rise at some confidence. A key that is profiled is one more parameter.
    /// </summary>
    public double RiseAt(double confidence)
    {
        int newParameters = Plan.Estimated is null ? 1 : 0;
        FitObjective withKey = Objective with { DegreesOfFreedom = Objective.DegreesOfFreedom - newParameters };
        return withKey.CriticalRise(Least, confidence);
    }

    /// <summary>
    /// Any quantity of the points at <see cref="Best"/>, by Lagrange's parabola through the nearest three.
    /// </summary>
    public double AtBest(Func<ProfilePoint, double> quantity)
    {
        if (!interpolatesMinimum)
        {
            return quantity(Points[lowest]);
        }

        ProfilePoint[] nearest = Points[(lowest - 1)..(lowest + 2)];
        double sum = 0;
        foreach (ProfilePoint point in nearest)
        {
            double weight = 1;
            foreach (ProfilePoint other in nearest.Where(other => other.X != point.X))
            {
                weight *= (Best - other.X) / (point.X - other.X);
            }

            sum += weight * quantity(point);
        }

        return sum;
    }

    /// <summary>The slope of a parabola is linear, and equals that of each chord at the chord's middle.</summary>
    private double VertexOfParabola()
    {
        ProfilePoint left = Points[lowest - 1];
        ProfilePoint middle = Points[lowest];
        ProfilePoint right = Points[lowest + 1];
        double leftSlope = (middle.Total - left.Total) / (middle.X - left.X);
        double rightSlope = (right.Total - middle.Total) / (right.X - middle.X);
        double shareOfWay = leftSlope / (leftSlope - rightSlope);
        return ((left.X + middle.X) / 2) + (shareOfWay * (right.X - left.X) / 2);
    }

    /// <summary>
    /// The outermost place on one side at which the objective has risen by <see cref="CriticalRise"/>. Between two
    /// points the square root of the rise is taken to be straight, which is exact for a parabola.
    /// </summary>
    /// <param name="outsideIn">The points of that side, from the furthest towards the minimum.</param>
    private IntervalEnd Crossing(IEnumerable<ProfilePoint> outsideIn)
    {
        List<(double X, double Root)> roots = [.. outsideIn.Select(point => (point.X, RootOfRise(point.Total)))];
        roots.Add((Best, 0));
        double critical = Math.Sqrt(CriticalRise);
        int firstInside = roots.FindIndex(point => point.Root <= critical);
        if (firstInside <= 0)
        {
            return new IntervalEnd(X: double.NaN, Coarseness: 0);
        }

        (double X, double Root) outside = roots[firstInside - 1];
        (double X, double Root) inside = roots[firstInside];
        double shareOfWay = (critical - inside.Root) / (outside.Root - inside.Root);
        double x = inside.X + (shareOfWay * (outside.X - inside.X));
        return new IntervalEnd(x, (outside.Root - inside.Root) / critical);
    }

    private double RootOfRise(double total) => Math.Sqrt(Math.Max(0, total - Least));

    private readonly record struct IntervalEnd(double X, double Coarseness);
}
