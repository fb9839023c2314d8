namespace Forage.Models.StateSpace;

/// <summary>
/// The names by which users know the parameters, without the stock in front. One that several ages or years share is
/// named after the first of them.
/// </summary>
internal static class StateSpaceNames
{
    /// <summary>The correlation of the steps of F is its hyperbolic tangent.</summary>
    public const string FCorrelation = "f_correlation";

    /// <summary>α of a stock-recruit curve: the log of the recruits for each tonne of a small SSB.</summary>
    public const string RecruitAlpha = "log_recruit_alpha";

    /// <summary>β of a stock-recruit curve: the log of its density dependence, per tonne.</summary>
    public const string RecruitBeta = "log_recruit_beta";

    public static string MeanRecruits(int firstYear) => $"log_mean_recruits.{firstYear}";

    public static string FStepSd(int age) => $"log_sd_f.{age}";

    public static string NumbersSd(int age) => $"log_sd_n.{age}";

    public static string Catchability(string fleet, int age) => $"log_q.{fleet}.{age}";

    public static string Power(string fleet, int age) => $"log_power.{fleet}.{age}";

    public static string ObservationSd(string fleet, int age) => $"log_sd_obs.{fleet}.{age}";

    public static string VarianceLink(string fleet, int age) => $"variance_link.{fleet}.{age}";

    /// <summary>δ of the gap from an age to the next.</summary>
    public static string Distance(string fleet, int age) => $"log_distance.{fleet}.{age}";

    /// <summary>The entry of an unstructured correlation's factor G that joins an age to a younger one.</summary>
    public static string CorrelationFactor(string fleet, int age, int youngerAge) =>
        $"correlation_factor.{fleet}.{age}.{youngerAge}";

    public static string CatchScale(int year) => $"log_catch_scale.{year}";

    /// <summary>The name of a scale that does not hold for all the ages of its year.</summary>
    public static string CatchScale(int year, int age) => $"{CatchScale(year)}.{age}";
}
