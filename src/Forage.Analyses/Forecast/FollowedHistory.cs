using Forage.Data.Keys;
using Forage.Data.Problems;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The <c>follow</c> key: what takes its historical values while they last, in place of the status quo's.
/// </summary>
/// <param name="F">F at age.</param>
/// <param name="Catch">The catch at age.</param>
/// <param name="Recruits">The numbers at the first age.</param>
/// <param name="Biology">Sizes, maturity and M1.</param>
/// <param name="Conditions">Temperature, biomass predators and other prey.</param>
internal sealed record FollowedHistory(bool F, bool Catch, bool Recruits, bool Biology, bool Conditions)
{
    private const string FChoice = "f";
    private const string CatchChoice = "catch";
    private const string RecruitsChoice = "recruits";
    private const string BiologyChoice = "biology";
    private const string ConditionsChoice = "conditions";

    /// <summary>Whether the fishery is followed in either way.</summary>
    public bool Fishing => F || Catch;

    public static FollowedHistory Read(Section analysis)
    {
        string[] choices = [FChoice, CatchChoice, RecruitsChoice, BiologyChoice, ConditionsChoice];
        string[] chosen = analysis.KnownNames(ForecastKeys.Follow, choices) ?? [];
        var followed = new FollowedHistory(
            F: chosen.Contains(FChoice),
            Catch: chosen.Contains(CatchChoice),
            Recruits: chosen.Contains(RecruitsChoice),
            Biology: chosen.Contains(BiologyChoice),
            Conditions: chosen.Contains(ConditionsChoice)
        );
        if (followed.F && followed.Catch)
        {
            analysis.Error(ProblemCode.Conflict, ForecastKeys.Follow, "takes \"f\" or \"catch\", not both");
        }

        return followed;
    }
}
