using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Analyses.Msvpa;

/// <summary>The checks and remedies of an MSVPA: those of its VPAs, and those of its feeding.</summary>
internal sealed class MsvpaReview : VpaReview
{
    private static readonly int UsualIterations = (int)((NumberNode)MsvpaKeys.MaxIterations.Default!).Value;

    public override bool AddsM2(IAssessment assessment, int stock)
    {
        string name = assessment.Stocks[stock].Stock.Name;
        return SystemOf(assessment).Habits.Any(habits => habits.Prey.Any(link => link.Prey == name));
    }

    public override bool IsPredator(TableNode member) => member[FeedingKeys.Feeding] is not null;

    public override IEnumerable<Check> CheckInput(AnalysisContext context, IAssessment assessment)
    {
        MsvpaInput system = SystemOf(assessment);
        IEnumerable<Stock> growing = system.Stocks.Where(stock => stock.Growth is not null);
        return [.. OtherFoodCheck.OfInput(system), .. growing.Select(GrowthWeightsCheck.Of)];
    }

    public override IEnumerable<Check> CheckResult(AssessmentResult result)
    {
        var history = (MsvpaHistory)result;
        FeedingHistory feeding = history.Result.Feeding;
        List<Check> checks =
        [
            .. base.CheckResult(result),
            .. OtherFoodCheck.OfResult(feeding),
            .. history.CoupledChecks(),
        ];
        foreach ((StockResult grown, Stock given) in result.Stocks.Zip(feeding.Input.Stocks))
        {
            if (given.Growth is not null)
            {
                checks.Add(GrowthDriftCheck.Of(grown, given));
            }
        }

        return checks;
    }

    public override IEnumerable<Remedy> Remedies(AnalysisContext context, FailedRun run) =>
        [.. base.Remedies(context, run), .. RemediesOfLoop(context.Analysis, SystemOf(run.Assessment))];

    private static MsvpaInput SystemOf(IAssessment assessment) =>
        ((MsvpaAssessment)assessment).System with
        {
            Stocks = [.. assessment.Stocks.Select(stock => stock.Stock)],
        };

    /// <summary>Leaving out a predator is no cure, but it shows whose inputs are at fault.</summary>
    private static IEnumerable<Remedy> RemediesOfLoop(Section analysis, MsvpaInput system)
    {
        if (system.MaxIterations < UsualIterations)
        {
            Override usual = Remedy.Set([.. analysis.Path.Names, MsvpaKeys.MaxIterations], UsualIterations);
            yield return new Remedy("", "allows the usual number of passes", usual);
        }

        IReadOnlyList<Node> excluded = (analysis[AnalysisKeys.Exclude] as ListNode)?.Items ?? [];
        foreach (string predator in OtherFoodCheck.HabitsByPredator(system).Keys)
        {
            var longerList = new ListNode(Place.CommandLine, [.. excluded, new TextNode(Place.CommandLine, predator)]);
            yield return new Remedy(
                "",
                $"leaves out {predator}, so look at the amount of {predator}, its ration and its other food",
                new Override([.. analysis.Path.Names, AnalysisKeys.Exclude], longerList)
            );
        }
    }
}
