using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>What an analysis says of the future of the external production model.</summary>
/// <param name="Years">The years to project.</param>
/// <param name="RecentYears">How many of the last years are averaged for F and M.</param>
/// <param name="Cuts">Every pair of a cut in F and a decline in M.</param>
/// <param name="Target">The tonnes that count as recovery; NaN if none are given.</param>
internal sealed record ExternalScenarios(InclusiveRange Years, int RecentYears, MortalityCut[] Cuts, double Target)
{
    private const int DefaultYears = 5;

    public static ExternalScenarios Read(Section analysis, InclusiveRange history)
    {
        int lastYear = analysis.Integer(ScenarioKeys.LastYear) ?? (history.Last + DefaultYears);
        analysis.NoteDefault(ScenarioKeys.LastYear, lastYear);
        var future = new InclusiveRange(history.Last + 1, lastYear);
        int cutsFrom = analysis.Integer(ExternalKeys.CutsFrom) ?? future.First;
        int recentYears = analysis.Integer(ScenarioKeys.StatusQuoYears) ?? 1;
        MortalityCut[] cuts = ReadCuts(analysis, cutsFrom);
        if (future.Count is < 1 or > Limits.ProjectedYears)
        {
            analysis.Error(
                ProblemCode.OutOfRange,
                ScenarioKeys.LastYear,
                $"must lie 1 to {Limits.ProjectedYears} years after {history.Last}"
            );
        }
        else if (!future.Contains(cutsFrom))
        {
            analysis.Error(ProblemCode.OutOfRange, ExternalKeys.CutsFrom, $"must lie in the projected years, {future}");
        }

        double target = analysis.Number(ExternalKeys.Target) ?? double.NaN;
        return new ExternalScenarios(future, recentYears, cuts, target);
    }

    public ExternalProjection[] Project(ExternalProduction model) =>
        Array.ConvertAll(Cuts, cut => ExternalProjection.Of(model, Years, RecentYears, cut));

    private static MortalityCut[] ReadCuts(Section analysis, int firstYear)
    {
        double floor = analysis.Number(ExternalKeys.MFloor) ?? 0;
        double[]? declines = analysis.Numbers(ExternalKeys.MDeclines);
        if (declines is null)
        {
            return [];
        }

        if (Array.TrueForAll(declines, decline => decline == 1))
        {
            analysis.NoteUnused([ExternalKeys.MFloor], "unless m_declines has a factor below 1");
        }

        double[] sharesOfF = analysis.Numbers(ExternalKeys.FCuts) ?? [];
        IEnumerable<MortalityCut> cuts =
            from decline in declines
            from shareOfF in sharesOfF
            select new MortalityCut(shareOfF, decline, floor, firstYear);
        return [.. cuts.Distinct()];
    }
}
