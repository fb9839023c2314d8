using Forage.Analyses.Binding;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>The years to assess. Both models need M in every year, and a VPA needs the catch too.</summary>
/// <param name="Vpa">Null if no VPA can run.</param>
/// <param name="StateSpace">Those of the state-space model.</param>
internal sealed record AssessedYears(InclusiveRange? Vpa, InclusiveRange StateSpace)
{
    /// <summary>A model needs this many years to follow a cohort at all.</summary>
    private const int FewestYears = 2;

    /// <summary>
    /// For each model, the latest run of complete years that is long enough to be of use, or else the longest. There
    /// are errors if gaps leave too few years for either.
    /// </summary>
    public static AssessedYears Choose(
        LowestoftStock stock,
        SamModel model,
        ImportRequest request,
        ProblemList problems
    )
    {
        int[] catchGaps = stock.YearsWithGaps(stock.Catch, stock.Years);
        int[] mortalityGaps = stock.YearsWithGaps(stock.NaturalMortality, stock.Years);
        InclusiveRange complete = CompleteYears.Choose(stock.Years, catchGaps.Union(mortalityGaps));
        InclusiveRange withMortality = CompleteYears.Choose(model.FittedYears, mortalityGaps);
        bool hasGaps = catchGaps.Length + mortalityGaps.Length > 0;
        var years = new AssessedYears(hasGaps && complete.Count < FewestYears ? null : complete, withMortality);

        bool hasCatch = stock.Years.Any(year => stock.Ages.Any(age => stock.Catch[year, age] > 0));
        bool isHopeless = !hasCatch || withMortality.Overlap(stock.Years).Count < FewestYears;
        void Report(LowestoftTable table, string quantity, int[] gaps, string ofStateSpace)
        {
            if (gaps.Length == 0)
            {
                return;
            }

            var place = new Place(table.Path);
            string fault =
                $"the {quantity} of ages {stock.Ages} is missing, wholly or in part, in {Prose.Runs("year", gaps)}";
            if (years.Vpa is null && isHopeless)
            {
                problems.Error(ProblemCode.MissingData, place, $"{fault}, which leaves no two complete years in a row");
                return;
            }

            problems.Warning(ProblemCode.MissingData, place, $"{fault}. {years.LimitOfVpa(request)}. {ofStateSpace}");
        }

        Report(
            stock.Catch,
            "catch",
            catchGaps,
            "The state-space model and model = \"statistical\" take gaps in the catch"
        );
        Report(stock.NaturalMortality, "M", mortalityGaps, $"The state-space model can assess only {withMortality}");
        return years;
    }

    private string LimitOfVpa(ImportRequest request)
    {
        const string Need = "A VPA needs it in every year";
        const string Remedy = "to use all years, fill the blanks in the project's table";
        if (Vpa is null)
        {
            return $"{Need}, and no two years in a row are complete, so the project has no VPA";
        }

        return request.DropsAnalyses
            ? $"{Need}, so it can assess only years within {Vpa}, which the checklist offers; {Remedy}"
            : $"{Need}, so only {Vpa} is assessed by the VPA; {Remedy} and remove years from that analysis's set";
    }
}
