using Forage.Models;
using Forage.Projects.Analyses;
using Forage.Projects.Results;
using Forage.Projects.Settings;

namespace Forage.Projects.Statistical;

/// <summary><c>model = "statistical"</c>: the fit, with the project's other models beside it.</summary>
internal static class StatisticalAnalysis
{
    private const string SingleSpecies = "single-species";

    public static ModelRun? Bind(AnalysisContext context)
    {
        string[]? named = context.Own.KnownNames(
            StatisticalKeys.Beside,
            [SingleSpecies, .. context.Source.AnalysisNames]
        );
        if (context.BindAssessment() is not StatisticalAssessment assessment)
        {
            return null;
        }

        // What the analysis does not ask for by name is left out if it cannot be run.
        bool IsMsvpa(string name) =>
            ((context.Source.Root[AnalysisKeys.Analyses] as TableNode)?[name] as TableNode)?[AnalysisKeys.Model]
                is TextNode { Value: "msvpa" };
        string[] wanted = named
            ?? (
                assessment.Input is { Fits: true, Predators: [_, ..] }
                    ? [SingleSpecies, .. context.Source.AnalysisNames.Where(IsMsvpa).Take(1)]
                    : []
            );
        (string Name, Assessment? Assessment)[] others =
        [
            .. wanted.Select(name =>
                name == SingleSpecies
                    ? ("statistical, single-species", assessment with { Input = assessment.Input.WithoutPredation() })
                    : (name, context.BindSibling(name, named is null ? new() : context.Own.Problems))
            ),
        ];
        return control =>
            assessment
                .Run(control)
                .Then(basis => Compare(basis, [.. others.Where(one => one.Assessment is not null)!], control));
    }

    private static Outcome Compare(
        AssessmentResult basis,
        (string Name, Assessment Assessment)[] others,
        RunControl control
    )
    {
        List<(string Model, StockResult[] Stocks)> runs = [("statistical", basis.Stocks)];
        List<Finding> warnings = [];
        foreach ((string name, Assessment other) in others)
        {
            control.Progress?.Invoke(name);
            AssessmentResult result = other.Run(control.Inner with { Threads = control.Threads });
            if (!result.Convergence.Converged)
            {
                warnings.Add(
                    Finding.Warning("", "analyses", $"{name} is not shown beside the fit: {result.Convergence.Message}")
                );
            }
            else
            {
                runs.AddRange(
                    result.Multispecies is null
                        ? [(name, result.Stocks)]
                        : [($"MSVPA-X ({name})", result.Stocks), ("VPA, single-species", result.SingleSpecies)]
                );
            }
        }

        ResultTable models = new(
            "models",
            "Each stock's totals by each model. Recruits and their M2 are empty where the first ages differ.",
            [
                Column.Species,
                new("model", "", "The model, or the analysis."),
                Column.Year,
                .. StockTables.IndicatorColumns,
            ],
            from own in basis.Stocks
            from run in runs
            from one in run.Stocks
            where one.Stock.Name == own.Stock.Name
            from year in one.Stock.Years
            select (Cell[])
                [
                    own.Stock.Name,
                    run.Model,
                    year,
                    .. StockResult.Indicators.Select(indicator =>
                        indicator.Name.StartsWith("recruit", StringComparison.Ordinal)
                        && one.Stock.Ages.First != own.Stock.Ages.First
                            ? double.NaN
                            : indicator.InYear(one, year)
                    ),
                ]
        );
        return basis.ToOutcome(runs.Count > 1 ? [models] : [], warnings);
    }
}
