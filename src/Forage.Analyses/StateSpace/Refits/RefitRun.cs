using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Numerics;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// Refits a state-space model without each survey, and then to simulated data. An analysis deals only one plan into
/// shards, so both are variants of the same.
/// </summary>
internal sealed class RefitRun
{
    private readonly RefitSettings settings;
    private readonly StateSpaceAssessment assessment;
    private readonly StateSpaceResult fit;
    private readonly StockResult[] stocks;
    private readonly LeftOutSurvey[] surveys;
    private readonly SeriesLayout layout;

    /// <param name="settings">The refits that are wanted.</param>
    /// <param name="assessment">The model as the project gives it.</param>
    /// <param name="basis">Its fit, which has converged.</param>
    public RefitRun(RefitSettings settings, StateSpaceAssessment assessment, AssessmentResult basis)
    {
        this.settings = settings;
        this.assessment = assessment;
        fit = StateSpaceHistory.FitOf(basis);
        stocks = basis.Stocks;
        surveys = settings.LeavesOut ? LeftOutSurvey.AllOf(fit.Input) : [];
        layout = new SeriesLayout(stocks);
    }

    /// <summary>Adds the refits to the outcome of the fit, which stands however many of them fail.</summary>
    public Outcome AddTo(Outcome outcome, RunControl control)
    {
        var options = new FitOptions(Threads: 1, WithErrors: false, control.Cancellation);
        int count = surveys.Length + settings.Simulations;
        var plan = new VariantPlan(count, layout.Width, Noun: "refit", Label, variant => Refit(variant, options));
        using VariantResults results = plan.Run(control);

        if (surveys.Length > 0)
        {
            outcome = WithLeaveOut(outcome, results);
        }

        if (settings.Simulations > 0)
        {
            outcome = WithSimulations(outcome, results);
        }

        return outcome with
        {
            Tables = [.. outcome.Tables, results.Table],
            Warnings = [.. outcome.Warnings, .. results.Failures("are missing from the tables of refits")],
        };
    }

    /// <summary>The number of a variant among the simulations, from 1.</summary>
    private int SimulationOf(int variant) => variant - surveys.Length + 1;

    private string Label(int variant) =>
        variant < surveys.Length ? surveys[variant].Label : $"simulation {SimulationOf(variant)}";

    private VariantOutcome Refit(int variant, FitOptions options)
    {
        StateSpaceResult refit =
            variant < surveys.Length
                ? surveys[variant].Refit(fit, assessment.Input, options)
                : StateSpaceResult.Fit(SimulatedData(SimulationOf(variant)), options);
        double[] values = refit.Convergence.Converged ? layout.Flatten(new StateSpaceHistory(refit).Stocks) : [];
        return new VariantOutcome(values, refit.Convergence);
    }

    /// <summary>They are the same whether or not surveys are left out too.</summary>
    private StateSpaceInput SimulatedData(int simulation) =>
        new ObservationSimulator(fit, new RandomStream(settings.Seed, simulation - 1)).Simulate();

    private Outcome WithLeaveOut(Outcome outcome, VariantResults results)
    {
        LeaveOutRun[] runs =
        [
            .. surveys.Select((survey, variant) => new LeaveOutRun(survey, [.. layout.Read(results.Values(variant))])),
        ];
        IEnumerable<Cell[]> rows =
            from run in runs
            from year in run.Years
            select LeaveOutTable.Row(run.Survey.StockName, run.Survey.Name, year);
        IEnumerable<Check> checks = stocks.SelectMany(
            (stock, position) => LeaveOutCheck.Of(fit, stock.Stock.Name, assessment.LastCatchYear(position), runs)
        );
        return outcome with
        {
            Tables = [.. outcome.Tables, LeaveOutTable.Schema.WithRows(rows)],
            Checks = [.. outcome.Checks, .. checks],
        };
    }

    private Outcome WithSimulations(Outcome outcome, VariantResults results)
    {
        int[] solved = Array.FindAll(results.Solved, variant => variant >= surveys.Length);
        YearOfIndicators[][] refits = Array.ConvertAll(solved, variant =>
            layout.Read(results.Values(variant)).ToArray()
        );
        IEnumerable<Cell[]> rows =
            from refit in solved.Zip(refits)
            from year in refit.Second
            select SimulationsTable.Row(SimulationOf(refit.First), year);

        var byStockAndYear = refits.SelectMany(years => years).ToLookup(year => (year.Species, year.Year));
        List<Cell[]> summary = [];
        List<Check> checks = [];
        foreach (StockResult stock in stocks)
        {
            string name = stock.Stock.Name;
            Indicator size = MedianShift.MeasureOf(stock);
            List<MedianShift?> shifts = [];
            foreach (Indicator indicator in Indicator.All)
            {
                foreach (int year in stock.Stock.Years)
                {
                    double estimate = indicator.InYear(stock, year);
                    var sample = new Sample(byStockAndYear[(name, year)].Select(refit => refit[indicator]));
                    summary.Add(SimulationSummaryTable.Row(name, indicator, year, estimate, sample));
                    if (indicator == size)
                    {
                        shifts.Add(MedianShift.Of(indicator.Name, year, estimate, sample));
                    }
                }
            }

            checks.AddRange(SimulationCheck.Of(name, shifts, solved.Length, settings.Simulations));
        }

        ResultTable[] tables =
        [
            SimulationsTable.Schema.WithRows(rows),
            SimulationSummaryTable.Schema.WithRows(summary),
        ];
        return outcome with { Tables = [.. outcome.Tables, .. tables], Checks = [.. outcome.Checks, .. checks] };
    }
}
