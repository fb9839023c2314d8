using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>
/// A Gibbs sampler for Conn's (2010) model: ln U ~ N(ln μ(year) + ln q(survey), σ(survey)² + ln(1 + CV²)). U is a
/// survey scaled to a mean of 1, σ its unknown process error, and CV its known sampling error.
/// </summary>
internal sealed class SurveySampler
{
    /// <summary>The seed is fixed, so that the same surveys always give the same index.</summary>
    private const int Seed = 2010;
    private const int BurnIn = 2_000;
    private const int Draws = 20_000;

    // σ has a uniform prior between these. Its chain moves by normal steps in ln σ.
    private const double LeastSigma = 1e-4;
    private const double MostSigma = 5;
    private const double StartSigma = 0.3;
    private const double LogSigmaStep = 0.35;

    private static readonly NormalPrior LogIndexPrior = new(Mean: Math.Log(100), Variance: 1);
    private static readonly NormalPrior LogCatchabilityPrior = new(Mean: Math.Log(0.01), Variance: 0.5);

    private readonly RandomStream random = new(Seed, 0);
    private readonly Point[][] pointsOfYear;
    private readonly Point[][] pointsOfSurvey;

    // The state of the chain: ln μ by year, and ln q and σ by survey.
    private readonly double[] logIndex;
    private readonly double[] logCatchability;
    private readonly double[] sigma;

    // Σ μ and Σ μ² over the draws, by year.
    private readonly double[] sums;
    private readonly double[] sumsOfSquares;

    public SurveySampler(IReadOnlyList<Survey> surveys, InclusiveRange years)
    {
        pointsOfSurvey = [.. surveys.Select((survey, k) => PointsOf(survey, k, years))];
        Point[] points = [.. pointsOfSurvey.SelectMany(ofSurvey => ofSurvey)];
        pointsOfYear = [.. years.Select((_, year) => Array.FindAll(points, point => point.Year == year))];
        logIndex = [.. Enumerable.Repeat(LogIndexPrior.Mean, years.Count)];
        logCatchability = [.. Enumerable.Repeat(LogCatchabilityPrior.Mean, surveys.Count)];
        sigma = [.. Enumerable.Repeat(StartSigma, surveys.Count)];
        sums = new double[years.Count];
        sumsOfSquares = new double[years.Count];
        MeanProcessErrors = new double[surveys.Count];
    }

    /// <summary>The posterior mean of σ, by survey.</summary>
    public double[] MeanProcessErrors { get; }

    public void Run()
    {
        for (int draw = 0; draw < BurnIn; draw++)
        {
            Sweep();
        }

        for (int draw = 0; draw < Draws; draw++)
        {
            Sweep();
            Tally();
        }
    }

    /// <summary>The posterior mean of μ by year; NaN in a year without any survey.</summary>
    public double[] MeanIndex() => InSurveyedYears(year => sums[year] / Draws);

    /// <summary>The posterior CV of μ by year, √(E[μ²]/E[μ]² − 1); NaN in a year without any survey.</summary>
    public double[] IndexCv() =>
        InSurveyedYears(year => Math.Sqrt((sumsOfSquares[year] * Draws / (sums[year] * sums[year])) - 1));

    private static Point[] PointsOf(Survey survey, int surveyIndex, InclusiveRange years)
    {
        double mean = survey.Data.MeanTotal(years);
        List<Point> points = [];
        foreach (int year in years.Where(year => survey.Data.Total(year) > 0))
        {
            double logValue = Math.Log(survey.Data.Total(year) / mean);
            double samplingVariance = Math.Log(1 + Math.Pow(survey.SamplingCv(year), 2));
            points.Add(new Point(surveyIndex, year - years.First, logValue, samplingVariance));
        }

        return [.. points];
    }

    private double[] InSurveyedYears(Func<int, double> value) =>
        [.. pointsOfYear.Select((points, year) => points.Length > 0 ? value(year) : double.NaN)];

    /// <summary>Draws every unknown in turn, given the others.</summary>
    private void Sweep()
    {
        for (int year = 0; year < logIndex.Length; year++)
        {
            logIndex[year] = DrawMean(LogIndexPrior, pointsOfYear[year], LogIndexImpliedBy);
        }

        for (int survey = 0; survey < sigma.Length; survey++)
        {
            logCatchability[survey] = DrawMean(LogCatchabilityPrior, pointsOfSurvey[survey], LogCatchabilityImpliedBy);
            sigma[survey] = DrawSigma(survey);
        }
    }

    private void Tally()
    {
        for (int year = 0; year < logIndex.Length; year++)
        {
            sums[year] += Math.Exp(logIndex[year]);
            sumsOfSquares[year] += Math.Exp(2 * logIndex[year]);
        }

        for (int survey = 0; survey < sigma.Length; survey++)
        {
            MeanProcessErrors[survey] += sigma[survey] / Draws;
        }
    }

    private double LogIndexImpliedBy(Point point) => point.LogValue - logCatchability[point.Survey];

    private double LogCatchabilityImpliedBy(Point point) => point.LogValue - logIndex[point.Year];

    /// <summary>A normal posterior: the mean of the prior and the points, each weighted by 1 ÷ its variance.</summary>
    private double DrawMean(NormalPrior prior, Point[] points, Func<Point, double> impliedBy)
    {
        double precision = 1 / prior.Variance;
        double weightedSum = prior.Mean / prior.Variance;
        foreach (Point point in points)
        {
            double weight = 1 / point.Variance(sigma[point.Survey]);
            precision += weight;
            weightedSum += weight * impliedBy(point);
        }

        return (weightedSum / precision) + (random.Normal() / Math.Sqrt(precision));
    }

    /// <summary>A Metropolis step in ln σ.</summary>
    private double DrawSigma(int survey)
    {
        double current = sigma[survey];
        double proposal = current * Math.Exp(LogSigmaStep * random.Normal());
        if (proposal is not (> LeastSigma and < MostSigma))
        {
            return current;
        }

        double logOdds = LogDensity(survey, proposal) - LogDensity(survey, current);
        double logUniform = Math.Log(random.Uniform());
        return logUniform < logOdds ? proposal : current;
    }

    /// <summary>The log posterior of ln σ, up to a constant. A uniform prior on σ gives it the term ln σ.</summary>
    private double LogDensity(int survey, double processError)
    {
        double negativeLogLikelihood = 0;
        foreach (Point point in pointsOfSurvey[survey])
        {
            double variance = point.Variance(processError);
            double residual = point.LogValue - logIndex[point.Year] - logCatchability[survey];
            negativeLogLikelihood += (Math.Log(variance) + (Math.Pow(residual, 2) / variance)) / 2;
        }

        return Math.Log(processError) - negativeLogLikelihood;
    }

    private readonly record struct NormalPrior(double Mean, double Variance);

    /// <summary>One ln U. The survey and the year are both counted from 0.</summary>
    private readonly record struct Point(int Survey, int Year, double LogValue, double SamplingVariance)
    {
        public double Variance(double processError) => (processError * processError) + SamplingVariance;
    }
}
