using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>Runs the model or forecast whose sensitivity is wanted, with or without a change.</summary>
internal delegate SubjectRun Subject(RunControl control);

/// <summary>A finished run of a <see cref="Subject"/>.</summary>
/// <param name="Convergence">How it ended.</param>
/// <param name="Warnings">Its doubts.</param>
/// <param name="Figures">Gives the numbers by which it is compared, if it converged.</param>
/// <param name="ToOutcome">Makes its tables, which only the base run needs.</param>
internal sealed record SubjectRun(
    Convergence Convergence,
    IEnumerable<Finding> Warnings,
    Func<IEnumerable<ComparedFigure>> Figures,
    Func<Outcome> ToOutcome
)
{
    /// <summary>Those of its own checks that warn or fail.</summary>
    public Check[] RaisedChecks { get; init; } = [];
}

/// <summary>
/// What sensitivity runs can repeat, and the numbers that they take from each. Null stands for errors.
/// </summary>
internal static class SensitivitySubject
{
    /// <summary>A historical run with ages, by its yearly indicators and the numbers of any coupled stocks.</summary>
    public static Subject? OfAssessment(AnalysisContext context) => OfAssessment(context, _ => []);

    /// <summary>The same, with further numbers that are worked out from the run.</summary>
    public static Subject? OfAssessment(
        AnalysisContext context,
        Func<AssessmentResult, IEnumerable<ComparedFigure>> moreFigures
    )
    {
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        return control =>
        {
            AssessmentResult run = assessment.Run(control);
            return new SubjectRun(
                run.Convergence,
                run.Warnings,
                () => FiguresOf(run).Concat(run.Figures().Select(ComparedFigure.Of)).Concat(moreFigures(run)),
                run.ToOutcome
            );
        };
    }

    /// <summary>A biomass model, by its biomass and F and, if it is fitted, by what it estimates.</summary>
    public static Subject? OfBiomassModel(BiomassModel model, AnalysisContext context)
    {
        ModelRun? run = model is IRefittableBiomassModel fitted ? WithoutRefits(fitted, context) : model.Bind(context);
        return run is null ? null : control => FromTables(run(control), FiguresOfBiomassModel);
    }

    /// <summary>
    /// A forecast with the history behind it, by its projected years. Each is run in full, as it would be by itself,
    /// since its replicates may need the covariance of its fit. The seed is the same, and so are the random numbers.
    /// </summary>
    public static Subject? OfForecast(DerivedModel forecast, AnalysisContext context)
    {
        ModelRun? run = context.HistoricalModel.BindExtension(forecast, context);
        if (run is null)
        {
            return null;
        }

        return control =>
        {
            var inFull = new RunControl(control.Progress, control.Cancellation) { Threads = control.Threads };
            return FromTables(ReplicatesTable.InPlaceOfVariants(run(inFull)), FiguresOfForecast);
        };
    }

    private static ModelRun? WithoutRefits(IRefittableBiomassModel model, AnalysisContext context)
    {
        IRefittable? refittable = model.BindRefittable(context);
        return refittable is null ? null : control => refittable.Fit(control).ToOutcome();
    }

    private static SubjectRun FromTables(Outcome outcome, Func<Outcome, IEnumerable<ComparedFigure>> figuresOf) =>
        new(outcome.Convergence, outcome.Warnings, () => figuresOf(outcome), () => outcome)
        {
            RaisedChecks = [.. outcome.Checks.Where(check => check.IsRaised)],
        };

    private static IEnumerable<ComparedFigure> FiguresOf(AssessmentResult run) =>
        from stock in run.Stocks
        from year in stock.Stock.Years
        from indicator in Indicator.All
        select new ComparedFigure(new FigureKey(stock.Stock.Name, indicator.Name, year), indicator.InYear(stock, year));

    private static IEnumerable<ComparedFigure> FiguresOfBiomassModel(Outcome outcome)
    {
        foreach (ResultRow row in Rows(outcome, SummaryTable.Schema))
        {
            yield return new ComparedFigure(KeyOf(row, Indicator.Biomass.Name), row[SummaryTable.Biomass]);
            yield return new ComparedFigure(KeyOf(row, Indicator.MeanF.Name), row[SummaryTable.MeanF]);
        }

        foreach (RunFigure figure in outcome.Figures)
        {
            yield return ComparedFigure.Of(figure);
        }
    }

    private static IEnumerable<ComparedFigure> FiguresOfForecast(Outcome outcome)
    {
        foreach (ResultRow row in Rows(outcome, ProjectionTable.Schema))
        {
            FigureKey key = KeyOf(row, row.Text(ProjectionTable.Quantity));
            yield return new ComparedFigure(key, row[ProjectionTable.Central]);
            foreach (Column statistic in SensitivityProjectionTable.Spread)
            {
                yield return new ComparedFigure(key with { Statistic = statistic.Name }, row[statistic]);
            }
        }

        foreach (ResultRow row in Rows(outcome, RiskTable.Schema))
        {
            FigureKey key = KeyOf(row, row.Text(RiskTable.Quantity));
            foreach (Column statistic in SensitivityProjectionTable.Risk)
            {
                yield return new ComparedFigure(key with { Statistic = statistic.Name }, row[statistic]);
            }
        }
    }

    private static FigureKey KeyOf(ResultRow row, string quantity) =>
        new(row.Text(Column.Species), quantity, (int)row[Column.Year]);

    private static IEnumerable<ResultRow> Rows(Outcome outcome, TableSchema schema) =>
        outcome.Tables.Where(table => table.Is(schema)).SelectMany(table => table.Read());
}
