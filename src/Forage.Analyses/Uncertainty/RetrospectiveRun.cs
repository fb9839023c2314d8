using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// Repeats a historical run without its last year, then its last two and so on, and gives Mohn's rho.
/// </summary>
internal sealed class RetrospectiveRun(IAssessment assessment, AssessmentResult basis, int peelCount)
{
    /// <summary>The shortest peel must keep this many years of every stock.</summary>
    private const int FewestYears = 2;

    private readonly SeriesLayout layout = new(basis.Stocks);

    /// <summary>Null if the assessment or the number of peels cannot be read.</summary>
    public static ModelRun? Bind(AnalysisContext context)
    {
        int? peels = context.Analysis.Integer(UncertaintyKeys.Peels);
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null || peels is not { } count)
        {
            return null;
        }

        int mostPeels = assessment.Stocks.Min(stock => stock.Stock.Years.Count) - FewestYears;
        if (count > mostPeels)
        {
            context.Analysis.Error(
                ProblemCode.OutOfRange,
                UncertaintyKeys.Peels,
                $"can be at most {mostPeels}, which leaves two years"
            );
        }

        context.Report(assessment.RetrospectiveWarnings);
        return control =>
            assessment.Extend(control, basis => new RetrospectiveRun(assessment, basis, count).Run(control));
    }

    /// <summary>Variants are numbered from 0, and the first leaves out one year.</summary>
    private static int YearsLeftOut(int k) => k + 1;

    private static string Label(int k) => $"without the last {Prose.Count(YearsLeftOut(k), "year")}";

    private Outcome Run(RunControl control)
    {
        var plan = new VariantPlan(peelCount, layout.Width, "peel", Label, k => RunPeel(k, control.Inner));
        using VariantResults results = plan.Run(control);

        var fullRun = new Peel(YearsLeftOut: 0, new RunSeries(layout, layout.Flatten(basis.Stocks)));
        Peel[] peels =
        [
            .. results.Solved.Select(k => new Peel(YearsLeftOut(k), new RunSeries(layout, results.Values(k)))),
        ];
        ResultTable series = RetrospectiveTable.Of([fullRun, .. peels]);
        ResultTable mohn = MohnTable.Of(MohnsRho.All(basis.Stocks, peels));
        Finding[] warnings = [.. results.Solved.SelectMany(results.Warnings)];
        return basis.ToOutcome([series, mohn], warnings).With(results, "are left out of Mohn's rho");
    }

    /// <summary>Of a peel's warnings, only those about feeding that the full run lacks are passed on.</summary>
    private VariantOutcome RunPeel(int k, RunControl control)
    {
        AssessmentResult peel = assessment.WithoutLastYears(YearsLeftOut(k)).Run(control);
        IEnumerable<Finding> newWarnings = peel
            .Warnings.Where(warning => warning.Setting == FeedingKeys.Feeding)
            .Except(basis.Warnings);
        return new VariantOutcome(layout.Flatten(peel.Stocks), peel.Convergence)
        {
            Warnings = [.. newWarnings.Select(InSomePeels)],
        };
    }

    private static Finding InSomePeels(Finding warning) =>
        warning with
        {
            Message = $"in some peels, {warning.Message}",
        };
}
