namespace Forage.Projects.Import.Lowestoft;

/// <summary>How a data file lays out its values, as the code on its fifth line says.</summary>
/// <param name="Code">The layout code.</param>
/// <param name="HasRowForEachYear">If not, one row holds for all years.</param>
/// <param name="HasColumnForEachAge">If not, one value in a row holds for all ages.</param>
internal sealed record DataLayout(int Code, bool HasRowForEachYear, bool HasColumnForEachAge)
{
    /// <summary>The layouts as a message lists them.</summary>
    public const string Choices = "1 (by year and age), 2 (by age), 3 (one number) or 5 (by year)";

    public static readonly DataLayout ByYearAndAge = new(Code: 1, HasRowForEachYear: true, HasColumnForEachAge: true);
    public static readonly DataLayout ByAge = new(Code: 2, HasRowForEachYear: false, HasColumnForEachAge: true);
    public static readonly DataLayout OneNumber = new(Code: 3, HasRowForEachYear: false, HasColumnForEachAge: false);
    public static readonly DataLayout ByYear = new(Code: 5, HasRowForEachYear: true, HasColumnForEachAge: false);

    private static readonly DataLayout[] All = [ByYearAndAge, ByAge, OneNumber, ByYear];

    /// <summary>Null if no layout has the code.</summary>
    public static DataLayout? OfCode(double code) => Array.Find(All, layout => layout.Code == code);
}
