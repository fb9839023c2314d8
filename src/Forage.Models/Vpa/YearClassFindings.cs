namespace Forage.Models.Vpa;

/// <summary>
/// Findings that name some year classes of a stock, such as "year classes 1994-1998: ...". Each method adds one finding
/// for all of its year classes, or none if there are none.
/// </summary>
internal static class YearClassFindings
{
    public static void WarnOfYearClasses(
        this List<Finding> findings,
        string stock,
        IReadOnlyCollection<int> yearClasses,
        string message
    )
    {
        if (yearClasses.Count > 0)
        {
            findings.Add(Finding.Warning(stock, "catch", About(yearClasses, message)));
        }
    }

    public static void RefuseYearClasses(
        this List<Finding> findings,
        string stock,
        IReadOnlyCollection<int> yearClasses,
        string message
    )
    {
        if (yearClasses.Count > 0)
        {
            findings.Add(Finding.Error(stock, "vpa", About(yearClasses, message)));
        }
    }

    public static void WarnOfNeverCaught(
        this List<Finding> findings,
        string stock,
        IReadOnlyCollection<int> yearClasses
    ) => findings.WarnOfYearClasses(stock, yearClasses, "never caught or observed, so N is 0");

    private static string About(IEnumerable<int> yearClasses, string message) =>
        $"{Prose.Runs("year class", yearClasses)}: {message}";
}
