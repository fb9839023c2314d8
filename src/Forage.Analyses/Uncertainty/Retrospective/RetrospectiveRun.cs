using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// Repeats a run without its last year, then its last two and so on. The peels give Mohn's rho, and each predicts the
/// indices of the first year that it has not seen.
/// </summary>
internal sealed class RetrospectiveRun(IFit basis, RetrospectiveSettings settings)
{
    /// <summary>Null, with an error, if the model cannot lose so many years.</summary>
    public static ModelRun? Bind(IRefittable model, RetrospectiveSettings settings, Section analysis)
    {
        PeelLimit limit = model.PeelLimit;
        if (settings.Peels > limit.Most)
        {
            string message = $"can be at most {limit.Most}, {limit.Reason}";
            analysis.Error(ProblemCode.OutOfRange, UncertaintyKeys.Peels, message);
            return null;
        }

        return control => model.Extend(control, basis => new RetrospectiveRun(basis, settings).Run(control));
    }

    /// <summary>Variants are numbered from 0, and the first leaves out one year.</summary>
    private static int YearsLeftOut(int k) => k + 1;

    private static string Label(int k) => $"without the last {Prose.Count(YearsLeftOut(k), "year")}";

    private Outcome Run(RunControl control)
    {
        int width = basis.Stocks.Sum(Peel.Width);
        var plan = new VariantPlan(settings.Peels, width, "peel", Label, k => RunPeel(k, control.Inner));
        using VariantResults results = plan.Run(control);

        // By peel, and then by stock.
        Peel[][] peels = [.. results.Solved.Select(k => ReadPeel(k, results.Values(k)))];
        List<MohnsRho> rhos = [];
        List<HindcastSkill> skills = [];
        List<Check> checks = [];
        foreach ((int position, StockFit stock) in basis.Stocks.Index())
        {
            Peel[] ofStock = Array.ConvertAll(peels, peel => peel[position]);
            rhos.AddRange(MohnsRho.Of(stock, ofStock));
            skills.AddRange(HindcastSkill.Of(stock, ofStock));
            if (ofStock.Length > 0)
            {
                checks.Add(RetrospectiveChecks.OfTuning(stock.Species, ofStock));
            }
        }

        checks.AddRange(
            rhos.Where(rho => rho.IsJudged).Select(rho => RetrospectiveChecks.OfRho(rho, settings.RhoRange))
        );
        checks.AddRange(skills.Where(skill => skill.IsJudged).Select(RetrospectiveChecks.OfSkill));

        Outcome fullRun = basis.ToOutcome();
        Outcome outcome = fullRun with
        {
            Tables = [.. fullRun.Tables, .. Tables(peels, rhos, skills)],
            Warnings = [.. fullRun.Warnings, .. PeelWarnings.Of(results, YearsLeftOut)],
            Checks = [.. fullRun.Checks, .. checks],
        };
        return outcome.With(results, "are left out of Mohn's rho");
    }

    private IEnumerable<ResultTable> Tables(Peel[][] peels, List<MohnsRho> rhos, List<HindcastSkill> skills)
    {
        IEnumerable<Peel> fullRun = basis.Stocks.Select(stock => Peel.Of(stock, stock));
        Peel[] all = [.. fullRun, .. peels.SelectMany(stocks => stocks)];
        yield return RetrospectiveTable.Of(all);
        if (basis.Stocks.Any(stock => stock.Ratios.Count > 0))
        {
            yield return RetrospectiveStatusTable.Of(all);
        }

        if (basis.Stocks.Any(stock => stock.Estimates.Count > 0))
        {
            yield return RetrospectiveEstimatesTable.Of(basis.Stocks, all);
        }

        yield return MohnTable.Of(rhos, settings.RhoRange);
        if (skills.Count > 0)
        {
            yield return HindcastSkillTable.Of(skills);
            yield return IndexPredictionsTable.Of(skills);
        }
    }

    /// <summary>Of a peel's warnings and raised checks, those that the full run lacks are passed on.</summary>
    private VariantOutcome RunPeel(int k, RunControl control)
    {
        IFit peel = basis.WithoutLastYears(YearsLeftOut(k)).Fit(control);
        if (!peel.Convergence.Converged)
        {
            return new VariantOutcome(Values: [], peel.Convergence);
        }

        IEnumerable<Finding> newChecks = peel
            .ProductionChecks.Where(check => check.IsRaised && !IsRaisedByFullRun(check))
            .Select(check => check.ToWarning());
        IEnumerable<Peel> stocks = peel.Stocks.Zip(basis.Stocks, Peel.Of);
        return new VariantOutcome([.. stocks.SelectMany(stock => stock.ToValues())], peel.Convergence)
        {
            Warnings = [.. peel.Warnings.Except(basis.Warnings), .. newChecks],
        };
    }

    private bool IsRaisedByFullRun(Check check) =>
        basis.ProductionChecks.Any(own =>
            own.Kind.Name == check.Kind.Name && own.Species == check.Species && own.Status >= check.Status
        );

    private Peel[] ReadPeel(int k, double[] values)
    {
        var unread = new Queue<double>(values);
        return [.. basis.Stocks.Select(stock => Peel.FromValues(unread, stock, YearsLeftOut(k)))];
    }
}
