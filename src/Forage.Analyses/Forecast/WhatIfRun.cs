using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>
/// One input that can be multiplied: the key of a quantity, or for a future F the name of its stock alone.
/// </summary>
internal sealed record Lever(string Group, string Name, string[] Path)
{
    public string Id => $"{Group}/{Name}";
}

/// <summary>A historical analysis and its central forecast, with some inputs multiplied.</summary>
/// <param name="Levers">All that can be multiplied.</param>
/// <param name="Analysis">The keys of an analysis that does the same.</param>
/// <param name="Series">Each stock's quantities of <see cref="Forecaster.Quantities"/> by year.</param>
/// <param name="LastYear">Where the history ends.</param>
/// <param name="Notes">Why it failed, or what saturated.</param>
internal sealed record WhatIfRun(
    Lever[] Levers,
    TableNode Analysis,
    (string Species, string Quantity, int Year, double Value)[] Series,
    int LastYear,
    string[] Notes
)
{
    private const string Name = "\0what-if";

    /// <summary>Null, with errors, if the analysis cannot be run.</summary>
    public static WhatIfRun? Of(
        ProjectSettings project,
        string basis,
        int years,
        IReadOnlyDictionary<string, double> factors,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        if (
            !project.Knows(basis, default, problems) || AnalysisContext.Of(project, basis, problems) is not { } original
        )
        {
            return null;
        }

        Lever[] levers = LeversOf(original);
        (Lever Lever, double Factor)[] moved =
        [
            .. levers.Select(lever => (lever, factors.GetValueOrDefault(lever.Id, 1))).Where(one => one.Item2 != 1),
        ];
        int last = original.Project.Range(ProjectKeys.Years)?.Last
            ?? original.Community.Stocks.Select(stock => stock.CatchYears?.Last ?? 0).DefaultIfEmpty(0).Min();
        TableNode Table(IEnumerable<(string, Node)> entries) => new(default, [.. entries], IsInline: true);
        TableNode analysis = Table([
            (AnalysisKeys.Extends, Key.Of(basis)),
            (AnalysisKeys.Model, Key.Of("forecast")),
            (ScenarioKeys.LastYear, Key.Of(last + years)),
            (ForecastKeys.Deterministic, Key.Of(true)),
            (
                AnalysisKeys.Set,
                Table(
                    moved
                        .Select(one =>
                            Scaling.Of(
                                project.Catalogue.Keys,
                                original.Project.Table,
                                one.Lever.Path,
                                one.Factor,
                                default
                            )
                        )
                        .OfType<Override>()
                        .Select(change => (TomlText.Key(change.Path), change.Value))
                )
            ),
            (
                ForecastKeys.Fishing,
                Table(
                    moved
                        .Where(one => one.Lever.Path.Length == 0)
                        .Select(one => (one.Lever.Name, (Node)Table([(ForecastKeys.FMultiplier, Key.Of(one.Factor))])))
                )
            ),
        ]);
        if (
            AnalysisContext.Of(project.WithAnalysis(Name, analysis), Name, problems) is not { } context
            || context.BindAssessment() is not { } assessment
            || Scenario.Bind(context, assessment) is not { } scenario
            || problems.HasErrors
        )
        {
            return null;
        }

        AssessmentResult history = assessment.Run(new RunControl(null, cancellation).Inner);
        if (!history.Convergence.Converged)
        {
            return new(levers, analysis, [], last, [history.Convergence.Message]);
        }

        Forecaster forecast = scenario.Build(history);
        Trajectory future = forecast.Run(forecast.Projection, null, cancellation);
        (string Name, Func<StockResult, int, double> InYear)[] past =
        [
            .. Indicator.All.Select(indicator => (indicator.Name, indicator.InYear)),
            ("yield", (one, year) => one.Yield(year)),
        ];
        return new(
            levers,
            analysis,
            [
                .. from stock in history.Stocks
                from quantity in past
                from year in stock.Stock.Years
                where year <= last
                select (stock.Stock.Name, quantity.Name, year, quantity.InYear(stock, year)),
                .. from year in future.Convergence.Converged ? future.Years : []
                from now in year
                from quantity in Forecaster.Quantities
                select (now.Stock.Future.Name, quantity.Name, now.Year, quantity.Of(now)),
            ],
            last,
            future.Convergence.Converged
                ?
                [
                    .. forecast
                        .ShortfallWarnings(Forecaster.Shortfalls(future), _ => "in some years")
                        .Select(warning => warning.ToString()),
                ]
                : [future.Convergence.Message]
        );
    }

    private static Lever[] LeversOf(AnalysisContext context)
    {
        FeedingInputs used = (context.HistoricalModel as AgeStructuredModel)?.FeedingInputs ?? FeedingInputs.None;
        (string Table, string Name, Section Section)[] eaters =
        [
            .. context.Community.Stocks.Select(stock => ((string)SpeciesKeys.Species, stock.Name, stock.Section)),
            .. context.Community.BiomassPredators.Select(one =>
                ((string)SystemKeys.BiomassPredators, one.Name, one.Section)
            ),
        ];
        return
        [
            .. context.Community.Stocks.Select(stock => new Lever("Future F", stock.Name, [])),
            .. eaters
                .Where(one =>
                    used.HasFlag(FeedingInputs.GutFullness)
                    && one.Section[FeedingKeys.Feeding] is TableNode own
                    && own[FeedingKeys.GutFullness] is not null
                )
                .Select(one => new Lever(
                    "Gut fullness",
                    one.Name,
                    [one.Table, one.Name, FeedingKeys.Feeding, FeedingKeys.GutFullness]
                )),
            .. context.Community.Stocks.Select(stock => new Lever(
                "M1",
                stock.Name,
                [SpeciesKeys.Species, stock.Name, SpeciesKeys.M1]
            )),
            .. context
                .Community.BiomassPredators.Where(_ => used.HasFlag(FeedingInputs.PredatorBiomass))
                .Select(one => new Lever(
                    "Predator biomass",
                    one.Name,
                    [SystemKeys.BiomassPredators, one.Name, SystemKeys.PredatorBiomass]
                )),
            .. context
                .Community.OtherPrey.Where(_ => used.HasFlag(FeedingInputs.OtherPreyBiomass))
                .Select(one => new Lever(
                    "Other prey biomass",
                    one.Name,
                    [SystemKeys.OtherPrey, one.Name, SystemKeys.PreyBiomass]
                )),
        ];
    }
}
