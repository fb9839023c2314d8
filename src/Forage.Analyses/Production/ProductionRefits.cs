using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// The jackknife of a production fit, and the comparison of its candidate predators. An analysis has only one plan of
/// variants, so that holds both: first each year left out, then no predator, and then each candidate.
/// </summary>
internal sealed class ProductionRefits
{
    private readonly ProductionFit fit;
    private readonly ProductionStatistic[] statistics;

    /// <summary>The positions of the years that are left out in turn; empty without a jackknife.</summary>
    private readonly int[] omittedYears = [];

    /// <summary>The predators that are tried in turn, with null for none; empty without a comparison.</summary>
    private readonly Series?[] trialPredators = [];

    /// <param name="fit">The fit to all the data.</param>
    /// <param name="jackknife">Whether each year is left out in turn.</param>
    /// <param name="candidates">The predators to compare; null for no comparison.</param>
    public ProductionRefits(ProductionFit fit, bool jackknife, Series[]? candidates)
    {
        this.fit = fit;
        statistics = ProductionStatistic.Scalars(fit);
        if (jackknife)
        {
            omittedYears = [.. fit.Observations.Select(observation => observation.Year).Distinct().Order()];
        }

        if (candidates is not null)
        {
            trialPredators = [null, .. candidates];
        }
    }

    /// <summary>Runs any refits, and adds their tables to the outcome of the fit.</summary>
    public Outcome AddTo(Outcome outcome, RunControl control)
    {
        int count = omittedYears.Length + trialPredators.Length;
        if (count == 0)
        {
            return outcome;
        }

        int width = Math.Max(statistics.Length, CandidateFit.Width);
        var plan = new VariantPlan(count, width, "refit", Label, k => Refit(k, control.Cancellation));
        using VariantResults results = plan.Run(control);

        List<ResultTable> tables = [.. outcome.Tables];
        if (omittedYears.Length > 0)
        {
            tables.Add(Jackknife(results));
        }

        if (trialPredators.Length > 0)
        {
            tables.Add(Ranking(results));
        }

        Outcome withRefits = outcome with { Tables = tables };
        return withRefits.With(results, "are left out");
    }

    /// <summary>The parameters of a functional response are c and A, each followed by any predator's name.</summary>
    private static bool IsOfPredation(string parameter) => parameter[0] is 'c' or 'A';

    private bool IsOfJackknife(int k) => k < omittedYears.Length;

    private Series? PredatorOf(int k) => trialPredators[k - omittedYears.Length];

    private string Label(int k)
    {
        if (IsOfJackknife(k))
        {
            return $"without {fit.Input.Years.First + omittedYears[k]}";
        }

        return PredatorOf(k)?.Name ?? "no predator";
    }

    private VariantOutcome Refit(int k, CancellationToken cancellation) =>
        IsOfJackknife(k) ? WithoutYear(omittedYears[k], cancellation) : WithPredator(PredatorOf(k), cancellation);

    private VariantOutcome WithoutYear(int t, CancellationToken cancellation)
    {
        ProductionFit refit = WarmRefit.Of(fit, fit.WithoutYear(t), cancellation);
        return new VariantOutcome(ProductionStatistic.ValuesIn(refit, statistics), refit.Convergence);
    }

    /// <summary>
    /// A fresh fit with one predator or none. AIC compares least-squares fits, so it is never robust. Any limits on c
    /// and A are in another predator's unit, so they are dropped.
    /// </summary>
    private VariantOutcome WithPredator(Series? predator, CancellationToken cancellation)
    {
        ProductionInput input = fit.Input with
        {
            Predators = predator is null ? [] : [predator],
            IsRobust = false,
            Bounds = fit.Input.Bounds.Where(bound => !IsOfPredation(bound.Key)).ToDictionary(),
        };
        ProductionFit trial = ProductionModel.Fit(input, start: null, cancellation);
        return new VariantOutcome(CandidateFit.ValuesOf(trial), trial.Convergence);
    }

    private ResultTable Jackknife(VariantResults results)
    {
        double[][] refits = [.. results.Solved.Where(IsOfJackknife).Select(results.Values)];
        List<JackknifeEstimate> estimates = [];
        foreach ((int position, ProductionStatistic statistic) in statistics.Index())
        {
            double[] inRefits = Array.ConvertAll(refits, values => values[position]);
            estimates.Add(JackknifeEstimate.Of(statistic.Name, statistic.ValueIn(fit), inRefits));
        }

        return JackknifeTable.Of(fit.Input.Name, estimates);
    }

    private ResultTable Ranking(VariantResults results)
    {
        IEnumerable<int> trials = results.Solved.Where(k => !IsOfJackknife(k));
        CandidateFit[] fits = [.. trials.Select(k => CandidateFit.FromValues(Label(k), results.Values(k)))];
        return CandidatesTable.Of(fit.Input.Name, fits);
    }
}
