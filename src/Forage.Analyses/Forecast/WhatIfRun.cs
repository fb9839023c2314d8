using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Forecast;

/// <summary>A historical analysis and its central forecast, with some inputs multiplied.</summary>
/// <param name="Levers">All that can be multiplied.</param>
/// <param name="Analysis">The keys of an analysis that does the same.</param>
/// <param name="Series">Each stock's figures by year, under the names of <see cref="ProjectedQuantity"/>.</param>
/// <param name="LastYear">Where the history ends.</param>
/// <param name="Notes">Why it failed, or what saturated.</param>
internal sealed record WhatIfRun(Lever[] Levers, TableNode Analysis, WhatIfPoint[] Series, int LastYear, string[] Notes)
{
    /// <summary>The name of a coupled stock's predation mortality, which is not that of any one age.</summary>
    public const string CoupledM2 = "m2";

    /// <summary>The forecast is added to the project under a name that no user's analysis has.</summary>
    private const string AnalysisName = "\0what-if";

    /// <summary>Null, with errors, if the analysis cannot be run.</summary>
    /// <param name="project">The project as it is written.</param>
    /// <param name="basis">The name of the historical analysis.</param>
    /// <param name="years">How many years to project.</param>
    /// <param name="factors">The factor on each lever that has one, by its <see cref="Lever.Id"/>.</param>
    /// <param name="problems">Takes the errors.</param>
    /// <param name="cancellation">Stops it.</param>
    public static WhatIfRun? Of(
        ProjectSettings project,
        string basis,
        int years,
        IReadOnlyDictionary<string, double> factors,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        if (!project.Knows(basis, default, problems))
        {
            return null;
        }

        AnalysisContext? original = AnalysisContext.Of(project, basis, problems);
        if (original is null)
        {
            return null;
        }

        Lever[] levers = Lever.All(original);
        int lastYear = LastHistoricalYear(original);
        TableNode analysis = new WhatIfKeys(original, levers, factors).Forecast(basis, lastYear + years);
        var planned = new WhatIfRun(levers, analysis, Series: [], lastYear, Notes: []);
        AnalysisContext? context = AnalysisContext.Of(
            project.WithAnalysis(AnalysisName, analysis),
            AnalysisName,
            problems
        );
        return context is null ? null : planned.BindAndRun(context, cancellation);
    }

    /// <summary>The last of the project's years, or else the last in which every stock has a catch.</summary>
    private static int LastHistoricalYear(AnalysisContext context)
    {
        InclusiveRange? years = context.Project.Range(ProjectKeys.Years);
        if (years is not null)
        {
            return years.Value.Last;
        }

        IEnumerable<int> lastCatchYears = context.Community.Stocks.Select(stock => stock.CatchYears?.Last ?? 0);
        return lastCatchYears.DefaultIfEmpty(0).Min();
    }

    private static IEnumerable<WhatIfPoint> ProjectedPoints(Trajectory future) =>
        from year in future.Years
        from stock in year
        from quantity in ProjectedQuantity.All
        select new WhatIfPoint(stock.Projected.Future.Name, quantity.Name, stock.Year, quantity.ValueIn(stock));

    private static WhatIfPoint[] CoupledPoints(string name, CoupledYear budget) =>
        [
            new WhatIfPoint(name, ProjectedQuantity.Biomass.Name, budget.Year, budget.Biomass),
            new WhatIfPoint(name, ProjectedQuantity.MeanF.Name, budget.Year, budget.F),
            new WhatIfPoint(name, ProjectedQuantity.Yield.Name, budget.Year, budget.Harvest),
            new WhatIfPoint(name, CoupledM2, budget.Year, budget.M2),
        ];

    private static IEnumerable<WhatIfPoint> ProjectedCoupledPoints(Projection projection, Trajectory future) =>
        from year in future.CoupledYears
        from stock in projection.CoupledStocks.Zip(year)
        from point in CoupledPoints(stock.First.Name, stock.Second)
        select point;

    private IEnumerable<WhatIfPoint> HistoricalCoupledPoints(CoupledProjection stock) =>
        stock
            .Fit.Years.Where(year => year <= LastYear)
            .SelectMany(year => CoupledPoints(stock.Name, CoupledYear.Of(stock.Fit, year)));

    /// <summary>This run with its series and notes; null if there are errors.</summary>
    private WhatIfRun? BindAndRun(AnalysisContext context, CancellationToken cancellation)
    {
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        Scenario? scenario = Scenario.Bind(context, assessment);
        if (scenario is null || context.Problems.HasErrors)
        {
            return null;
        }

        AssessmentResult history = assessment.Run(new RunControl(Progress: null, cancellation).Inner);
        if (!history.Convergence.Converged)
        {
            return this with { Notes = [history.Convergence.Message] };
        }

        // A year that only a survey reaches belongs to the forecast.
        WhatIfRun run = this with { LastYear = scenario.Years.First - 1 };
        return run.WithForecast(scenario.Build(history), cancellation);
    }

    private WhatIfRun WithForecast(Forecaster forecaster, CancellationToken cancellation)
    {
        Trajectory future = forecaster.Run(forecaster.Projection, random: null, cancellation);
        WhatIfPoint[] past =
        [
            .. forecaster.Basis.Stocks.SelectMany(HistoricalPoints),
            .. forecaster.Projection.CoupledStocks.SelectMany(HistoricalCoupledPoints),
        ];
        if (!future.Convergence.Converged)
        {
            return this with { Series = past, Notes = [future.Convergence.Message] };
        }

        IEnumerable<Finding> shortfalls = Shortfalls.WarningsAndLosses(
            forecaster.Projection,
            Shortfalls.Of(future),
            _ => "in some years"
        );
        return this with
        {
            Series = [.. past, .. ProjectedPoints(future), .. ProjectedCoupledPoints(forecaster.Projection, future)],
            Notes = [.. shortfalls.Select(warning => warning.ToString())],
        };
    }

    /// <summary>A stock's indicators and yield, up to the end of the history.</summary>
    private IEnumerable<WhatIfPoint> HistoricalPoints(StockResult stock)
    {
        string name = stock.Stock.Name;
        int[] years = [.. stock.Stock.Years.Where(year => year <= LastYear)];
        foreach (Indicator indicator in Indicator.All)
        {
            foreach (int year in years)
            {
                yield return new WhatIfPoint(name, indicator.Name, year, indicator.InYear(stock, year));
            }
        }

        foreach (int year in years)
        {
            yield return new WhatIfPoint(name, ProjectedQuantity.Yield.Name, year, stock.Yield(year));
        }
    }
}

/// <summary>One figure of one stock in a historical or a projected year.</summary>
internal readonly record struct WhatIfPoint(string Species, string Quantity, int Year, double Value);
