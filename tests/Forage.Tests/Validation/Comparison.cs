namespace Forage.Tests.Validation;

/// <summary>
/// Compares many values with their references under one tolerance, and prints the worst difference, which is the figure
/// that docs/validation.md quotes.
/// </summary>
internal sealed class Comparison
{
    private readonly string quantity;
    private readonly double tolerance;
    private readonly bool isRelative;
    private double worstDifference;
    private string worstCase = "";

    private Comparison(string quantity, double tolerance, bool isRelative)
    {
        this.quantity = quantity;
        this.tolerance = tolerance;
        this.isRelative = isRelative;
    }

    /// <summary>The number of values compared so far.</summary>
    public int Count { get; private set; }

    /// <summary>Measures |actual − expected| ÷ |expected|. An expected zero must be met exactly.</summary>
    public static Comparison Relative(string quantity, double tolerance) => new(quantity, tolerance, isRelative: true);

    /// <summary>Measures |actual − expected|.</summary>
    public static Comparison Absolute(string quantity, double tolerance) => new(quantity, tolerance, isRelative: false);

    /// <summary>Adds a value. A NaN on either side fails at once.</summary>
    public void Add(double expected, double actual, string where)
    {
        var difference = Math.Abs(actual - expected);
        Assert.False(double.IsNaN(difference), Describe(expected, actual, where));
        if (isRelative && difference > 0)
        {
            difference /= Math.Abs(expected);
        }

        Count++;
        if (difference > worstDifference)
        {
            worstDifference = difference;
            worstCase = Describe(expected, actual, where);
        }
    }

    /// <summary>
    /// Prints the worst difference, and fails if it is over the tolerance or if nothing was compared.
    /// </summary>
    public void AssertWithinTolerance()
    {
        var kind = isRelative ? "relative" : "absolute";
        var summary = $"{quantity}: worst {kind} difference {worstDifference:G2}, tolerance {tolerance:G2}";
        TestContext.Current.TestOutputHelper.WriteLine(summary);
        Assert.True(Count > 0, $"{quantity}: nothing was compared");
        Assert.True(worstDifference <= tolerance, $"{summary}\n{worstCase}");
    }

    private string Describe(double expected, double actual, string where) =>
        $"{quantity}, {where}: expected {expected:R}, but found {actual:R}";
}
