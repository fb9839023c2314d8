using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>The refits that an analysis asks for.</summary>
/// <param name="LeavesOut">Whether each survey is left out in turn.</param>
/// <param name="Simulations">How many sets of data are simulated.</param>
/// <param name="Seed">The seed of those data.</param>
internal sealed record RefitSettings(bool LeavesOut, int Simulations, int Seed)
{
    /// <summary>Null if there are none.</summary>
    public static RefitSettings? Read(Section analysis, StateSpaceInput input)
    {
        if (!input.Fits)
        {
            analysis.NoteUnused([StateSpaceKeys.LeaveOut, StateSpaceKeys.Simulations], "with fit = false");
            return null;
        }

        bool hasSurveys = LeftOutSurvey.AllOf(input).Length > 0;
        if (!hasSurveys)
        {
            analysis.NoteUnused([StateSpaceKeys.LeaveOut], "without a survey to leave out");
        }

        bool leavesOut = hasSurveys && analysis.Flag(StateSpaceKeys.LeaveOut) == true;
        int simulations = analysis.Integer(StateSpaceKeys.Simulations) ?? 0;
        if (simulations > 0)
        {
            return new RefitSettings(leavesOut, simulations, Seed: analysis.Integer(AnalysisKeys.Seed) ?? 1);
        }

        return leavesOut ? new RefitSettings(LeavesOut: true, Simulations: 0, Seed: 1) : null;
    }

    /// <summary>Whether an analysis that has been bound has any.</summary>
    public static bool WereAskedFor(Section analysis) =>
        analysis.WasOn(StateSpaceKeys.LeaveOut)
        || (analysis.WasRead(StateSpaceKeys.Simulations) && analysis.Integer(StateSpaceKeys.Simulations) > 0);
}
