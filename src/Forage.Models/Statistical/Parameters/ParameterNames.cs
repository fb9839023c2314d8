namespace Forage.Models.Statistical;

/// <summary>The limbs of a logistic selectivity, numbered as in the names of their parameters.</summary>
internal enum SelectivityLimb
{
    Rising = 1,
    Falling = 2,
}

/// <summary>The names by which users know the parameters, without the stock or predator in front.</summary>
internal static class ParameterNames
{
    public static string LogFirstYearNumbers(int age) => $"log_n1.{age}";

    public static string LogRecruits(int year) => $"log_recruits.{year}";

    public static string LogF(int year) => $"log_f.{year}";

    public static string LogVulnerability(string prey) => $"log_rho.{prey}";

    /// <summary>The age α at which a limb is at half its height.</summary>
    public static string Midpoint(Selectivity curve, SelectivityLimb limb) => $"{curve.Name}.alpha{(int)limb}";

    /// <summary>The logarithm of a limb's width β.</summary>
    public static string LogWidth(Selectivity curve, SelectivityLimb limb) => $"{curve.Name}.log_beta{(int)limb}";

    public static string LogFreeSelectivity(Selectivity curve, int age) => $"log_{curve.Name}.{age}";
}
