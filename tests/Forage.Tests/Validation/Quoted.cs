namespace Forage.Tests.Validation;

/// <summary>Checks a value against a figure that a publication or docs/validation.md prints to a few digits.</summary>
internal static class Quoted
{
    /// <summary>
    /// Half of the last digit is the rounding. The further hundredth lets a value that lies on the edge between two
    /// figures round either way on another processor.
    /// </summary>
    private const double ShareOfLastDigit = 0.51;

    /// <summary>Prints the value, and fails unless it rounds to the figure.</summary>
    /// <param name="figure">The figure as printed, such as 0.53.</param>
    /// <param name="actual">The value found.</param>
    /// <param name="lastDigit">The unit of the figure's last digit, such as 0.01.</param>
    /// <param name="what">The quantity's name.</param>
    public static void Equal(double figure, double actual, double lastDigit, string what)
    {
        TestContext.Current.TestOutputHelper.WriteLine($"{what}: {actual:G9}, quoted as {figure}");
        Near.Equal(figure, actual, relative: 0, absolute: ShareOfLastDigit * lastDigit, what);
    }
}
