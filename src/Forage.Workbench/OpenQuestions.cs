namespace Forage.Workbench;

/// <summary>
/// What the user has yet to confirm. Each is a sentence among the project's assumptions, so that reports list it, and
/// the checklist asks it for as long as it is there.
/// </summary>
internal static class OpenQuestions
{
    /// <summary>
    /// The <c>f_shrinkage_ages</c> of a new stock. XSA's default reaches ages that are hardly fished.
    /// </summary>
    public const int StartingShrinkageAges = 2;

    public static string WholeM(string stock) =>
        $"Not checked: M1 of {stock} may still be its whole M, in which case predation on it counts twice.";

    public static string Shrinkage(string stock) =>
        $"Not checked: the number of ages whose mean F is lent to the oldest age of {stock} was started at "
        + $"{StartingShrinkageAges}, without regard to its fishery.";
}
