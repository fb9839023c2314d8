using Forage.Analyses.Binding;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Chooses the years to assess. A VPA cannot step over a year that lacks a catch or M.</summary>
internal static class AssessedYears
{
    /// <summary>A VPA needs this many years to follow a cohort at all.</summary>
    private const int FewestYears = 2;

    /// <summary>
    /// The latest run of complete years that is long enough to be of use, or else the longest. Null, with errors, if
    /// gaps leave too few years.
    /// </summary>
    public static InclusiveRange? Choose(LowestoftStock stock, ImportRequest request, ProblemList problems)
    {
        int[] catchGaps = stock.YearsWithGaps(stock.Catch, stock.Years);
        int[] mortalityGaps = stock.YearsWithGaps(stock.NaturalMortality, stock.Years);
        InclusiveRange chosen = CompleteYears.Choose(stock.Years, catchGaps.Union(mortalityGaps));

        void Report(LowestoftTable table, string quantity, int[] gaps)
        {
            if (gaps.Length == 0)
            {
                return;
            }

            var place = new Place(table.Path);
            string fault =
                $"the {quantity} of ages {stock.Ages} is missing, wholly or in part, in {Prose.Runs("year", gaps)}";
            if (chosen.Count < FewestYears)
            {
                problems.Error(ProblemCode.MissingData, place, $"{fault}, which leaves no two complete years in a row");
                return;
            }

            string assessed = request.DropsAnalyses
                ? $"it can assess only years within {chosen}, which the checklist offers"
                : $"only {chosen} is assessed by the VPA";
            string removal = request.DropsAnalyses ? "" : " and remove years from that analysis's set";
            string otherModel =
                mortalityGaps.Length == 0
                    ? ", or add an analysis with model = \"statistical\", which takes gaps in the catch"
                    : "";
            problems.Warning(
                ProblemCode.MissingData,
                place,
                $"{fault}. A VPA needs it in every year, so {assessed}; "
                    + $"to use all years, fill the blanks in the project's table{removal}{otherModel}"
            );
        }

        Report(stock.Catch, "catch", catchGaps);
        Report(stock.NaturalMortality, "M", mortalityGaps);
        return problems.HasErrors ? null : chosen;
    }
}
