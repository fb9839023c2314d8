using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>
/// Conn's (2010) hierarchical index: ln U = ln μ(year) + ln q(survey) + error, whose variance is the survey's unknown
/// process variance plus its known sampling variance. The posterior comes from a Gibbs sampler with a fixed seed.
/// </summary>
/// <param name="Index">The posterior mean of μ by year; NaN in a year without any survey.</param>
/// <param name="Cv">Its posterior CV.</param>
/// <param name="ProcessErrors">The posterior mean of each survey's σ.</param>
internal sealed record SurveyCombination(double[] Index, double[] Cv, double[] ProcessErrors)
{
    private const int BurnIn = 2_000,
        Draws = 20_000;
    private const double MostSigma = 5;
    private static readonly (double Mean, double Variance) LevelPrior = (Math.Log(100), 1),
        CatchabilityPrior = (Math.Log(0.01), 0.5);

    public static SurveyCombination Of(IReadOnlyList<Survey> surveys, InclusiveRange years)
    {
        double[] means =
        [
            .. surveys.Select(survey =>
                years.Select(survey.Data.Total).Where(total => total > 0).DefaultIfEmpty(1).Average()
            ),
        ];
        Point[] points =
        [
            .. from survey in surveys.Index()
            from year in years
            where survey.Item.Data.Total(year) > 0
            select new Point(
                survey.Index,
                year - years.First,
                Math.Log(survey.Item.Data.Total(year) / means[survey.Index]),
                Math.Log(1 + Math.Pow(survey.Item.SamplingCv(year), 2))
            ),
        ];
        Point[][] ofYear = [.. years.Select((_, year) => Array.FindAll(points, point => point.Year == year))],
            ofSurvey = [.. surveys.Select((_, k) => Array.FindAll(points, point => point.Survey == k))];
        double[] level = [.. years.Select(_ => LevelPrior.Mean)],
            logQ = [.. surveys.Select(_ => CatchabilityPrior.Mean)],
            sigma = [.. surveys.Select(_ => 0.3)];
        double[] sums = new double[level.Length],
            squares = new double[level.Length],
            sigmas = new double[sigma.Length];
        var random = new RandomStream(2010, 0);
        double Variance(Point point, double own) => (own * own) + point.SamplingVariance;
        double Draw((double Mean, double Variance) prior, Point[] data, Func<Point, double> seen)
        {
            (double precision, double weighted) = (1 / prior.Variance, prior.Mean / prior.Variance);
            foreach (Point point in data)
            {
                double weight = 1 / Variance(point, sigma[point.Survey]);
                (precision, weighted) = (precision + weight, weighted + (weight * seen(point)));
            }

            return (weighted / precision) + (random.Normal() / Math.Sqrt(precision));
        }

        // Under a uniform prior on σ, a step in ln σ carries the factor σ.
        double LogDensity(int k, double own) =>
            Math.Log(own)
            - ofSurvey[k]
                .Sum(point =>
                    (
                        Math.Log(Variance(point, own))
                        + (Math.Pow(point.Log - level[point.Year] - logQ[k], 2) / Variance(point, own))
                    ) / 2
                );
        for (int draw = -BurnIn; draw < Draws; draw++)
        {
            for (int year = 0; year < level.Length; year++)
            {
                level[year] = Draw(LevelPrior, ofYear[year], point => point.Log - logQ[point.Survey]);
                (sums[year], squares[year]) =
                    draw < 0 ? (0, 0) : (sums[year] + Math.Exp(level[year]), squares[year] + Math.Exp(2 * level[year]));
            }

            for (int k = 0; k < sigma.Length; k++)
            {
                logQ[k] = Draw(CatchabilityPrior, ofSurvey[k], point => point.Log - level[point.Year]);
                double proposal = sigma[k] * Math.Exp(0.35 * random.Normal());
                sigma[k] =
                    proposal is > 1e-4 and < MostSigma
                    && Math.Log(random.Uniform()) < LogDensity(k, proposal) - LogDensity(k, sigma[k])
                        ? proposal
                        : sigma[k];
                sigmas[k] += draw < 0 ? 0 : sigma[k] / Draws;
            }
        }

        return new(
            [.. sums.Select((sum, year) => ofYear[year].Length > 0 ? sum / Draws : double.NaN)],
            [
                .. sums.Select(
                    (sum, year) =>
                        ofYear[year].Length > 0 ? Math.Sqrt((squares[year] * Draws / (sum * sum)) - 1) : double.NaN
                ),
            ],
            sigmas
        );
    }

    /// <summary>
    /// One survey in place of all. Proportions at age are averaged with weights 1/σ² over the surveys that have all
    /// ages in the year.
    /// </summary>
    public Survey Merge(IReadOnlyList<Survey> surveys, InclusiveRange years)
    {
        Survey first = surveys[0];
        InclusiveRange ages = first.Data.ByAge.Ages;
        double Proportion(int year, int age)
        {
            (double Weight, YearAgeTable Table)[] present =
            [
                .. surveys
                    .Select((survey, k) => (Weight: Math.Pow(ProcessErrors[k], -2), survey.Data))
                    .Where(one =>
                        one.Data.Columns(year).Length == ages.Count && ages.Sum(any => one.Data.ByAge[year, any]) > 0
                    )
                    .Select(one => (one.Weight, one.Data.ByAge)),
            ];
            return present.Sum(one => one.Weight * one.Table[year, age] / ages.Sum(any => one.Table[year, any]))
                / present.Sum(one => one.Weight);
        }

        double time = surveys.Average(survey => (survey.Index.Timing.Start + survey.Index.Timing.End) / 2);
        return new(
            first.Index with
            {
                Name = "combined",
                Timing = (time, time),
            },
            first.Data with
            {
                Total = year => years.Contains(year) ? Index[year - years.First] : double.NaN,
                ByAge = new(years, ages, Proportion),
            },
            first.Selectivity,
            TotalIsSum: false
        );
    }

    private readonly record struct Point(int Survey, int Year, double Log, double SamplingVariance);
}
