using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>Any model with ages as retrospectives and profiles know it.</summary>
internal sealed record RefittableAssessment(IAssessment Assessment) : IRefittable
{
    public PeelLimit PeelLimit => PeelLimit.OfYears(Assessment.Stocks.Min(stock => stock.Stock.Years.Count));

    public IReadOnlyList<ProfiledParameter> Parameters() =>
        Assessment is IProfiledAssessment profiled ? profiled.ProfiledParameters() : [];

    public string? WhyNoObjective(string? stock) =>
        Assessment is IProfiledAssessment profiled ? profiled.WhyNoObjective(stock) : "this model has no objective";

    public IFit Fit(RunControl control) => new AssessmentFit(Assessment, Assessment.Run(control));

    private sealed class AssessmentFit(IAssessment assessment, AssessmentResult run) : IFit
    {
        private readonly Lazy<StockFit[]> stocks = new(() =>
            [
                .. run.Stocks.Select((_, stock) => run.FitOfStock(stock)),
                .. run.CoupledFits.Select(fit => fit.AsStockFit()),
            ]
        );

        public Convergence Convergence => run.Convergence;

        public IEnumerable<Finding> Warnings => run.Warnings;

        public IReadOnlyList<Check> ProductionChecks => field ??= [.. run.CoupledFits.SelectMany(fit => fit.Checks())];

        public IReadOnlyList<StockFit> Stocks => stocks.Value;

        /// <summary>A profile of any other assessment is refused before it is run.</summary>
        private IProfiledAssessment Profiled => (IProfiledAssessment)assessment;

        public Outcome ToOutcome() => run.ToOutcome();

        public IRefittable WithoutLastYears(int years) => new RefittableAssessment(assessment.WithoutLastYears(years));

        public FitObjective Objective(string? stock) => Profiled.ObjectiveOf(run, stock);

        public FittedParameter Parameter(ProfiledParameter parameter) => Profiled.ParameterOf(run, parameter);

        public IRefittable Holding(ProfiledParameter parameter, double value) =>
            new RefittableAssessment(Profiled.Holding(run, parameter, value));

        public IRefittable WithSameWeights(IRefittable changed)
        {
            var other = (IProfiledAssessment)((RefittableAssessment)changed).Assessment;
            return new RefittableAssessment(other.WithWeightsOf(run));
        }
    }
}
