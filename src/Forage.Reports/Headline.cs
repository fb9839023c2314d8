using Forage.Projects.Analyses;
using Forage.Projects.Results;

namespace Forage.Reports;

/// <summary>The few figures that open a report and close a run in the terminal.</summary>
internal static class Headline
{
    /// <summary>Recruits, biomass, SSB and mean F, as tables show them.</summary>
    public static string[] Totals(ResultRow row) => [Figures.Amount(row["recruits"]), Figures.Amount(row["biomass"]), Figures.Amount(row["ssb"]), Figures.Rate(row["mean_f"])];

    /// <summary>Each stock in its last year; null for an analysis without stocks.</summary>
    public static TextTable? LastYear(AnalysisResult result)
    {
        var view = new ResultView(result);
        bool predation = result["predation"] is not null;
        string[] Row(string species)
        {
            ResultRow last = view.Of("summary", species)[^1];
            bool InLastYear(ResultRow row) => row["year"] == last["year"];
            string[] single = [species, Figures.Whole(last["year"]), .. Totals(last)];
            return !predation ? single :
            [
                .. single,
                Figures.Rate(view.Of("population", species).First(InLastYear)["m2"]),
                Figures.Amount(view.Of("predation", species, "prey").Where(InLastYear).Sum(row => row["eaten"])),
            ];
        }

        string[] headings = ["Stock", "Year", "Recruits (1000)", "Biomass (t)", "SSB (t)", "Mean F"];
        return view.Species.Any() ? new("The last year", predation ? [.. headings, "Recruit M2", "Eaten (t)"] : headings, [.. view.Species.Select(Row)]) : null;
    }
}
