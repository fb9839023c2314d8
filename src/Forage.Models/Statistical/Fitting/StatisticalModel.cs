using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>Fits the multispecies statistical catch-at-age model (McNamee 2018).</summary>
internal static class StatisticalModel
{
    /// <summary>Each thread takes its own copy of the tape's memory, so their number is limited.</summary>
    private const int MostThreads = 16;

    /// <summary>Merges surveys, fits, refits with any prey-dependent curves, and refits with new weights.</summary>
    public static StatisticalResult Run(StatisticalInput input, FitOptions options)
    {
        CombinedSurveys[] combinations = CombineSurveys(input);
        StatisticalResult fit = Fit(WithMergedSurveys(input, combinations), options);

        // Every later fit starts where the one before it ended.
        FitOptions refitOptions = options with { Jitter = null };
        MortalityCurvePoint[] curvePoints = [];
        if (fit.Convergence.Converged && MortalityCurveFitter.IsNeeded(input))
        {
            var fitter = new MortalityCurveFitter(fit);
            StatisticalInput withCurves = fitter.FitCurves();
            curvePoints = [.. fitter.Points];
            fit = Fit(withCurves, refitOptions);
        }

        fit = SampleSizeTuning.Reweight(fit, reweighted => Fit(reweighted, refitOptions));
        return fit with { Combinations = combinations, CurvePoints = curvePoints };
    }

    private static CombinedSurveys[] CombineSurveys(StatisticalInput input)
    {
        List<CombinedSurveys> combinations = [];
        foreach (int stock in input.StockIndices.Where(stock => input.Stocks[stock].CombinesSurveys))
        {
            Survey[] surveys = input.Stocks[stock].Surveys;
            combinations.Add(new CombinedSurveys(stock, surveys, SurveyCombination.Of(surveys, input.Years)));
        }

        return [.. combinations];
    }

    private static StatisticalInput WithMergedSurveys(StatisticalInput input, CombinedSurveys[] combinations)
    {
        StatisticalStock[] stocks = [.. input.Stocks];
        foreach ((int stock, Survey[] surveys, SurveyCombination combination) in combinations)
        {
            Survey merged = combination.Merge(surveys, input.Years);
            stocks[stock] = stocks[stock] with { Surveys = [merged], CombinesSurveys = false };
        }

        return input with
        {
            Stocks = stocks,
        };
    }

    /// <summary>One search for the minimum of the objective.</summary>
    private static StatisticalResult Fit(StatisticalInput input, FitOptions options)
    {
        var objective = new Objective(input);
        int threads = Math.Min(options.Threads, MostThreads);
        Differentiable[] functions = [.. Enumerable.Range(0, threads).Select(_ => objective.Function())];

        double Jitter() => options.Jitter?.Invoke() ?? 0;
        double[] start = [.. objective.Parameters.Select(parameter => parameter.Start + Jitter())];
        double[] lower = [.. objective.Parameters.Select(parameter => parameter.Lower)];
        double[] upper = [.. objective.Parameters.Select(parameter => parameter.Upper)];

        var search = new Minimiser(functions, start, lower, upper, options.Cancellation);
        double[][]? hessian = input.Fits ? search.Minimise(options.Progress) : null;
        return new FitReview(objective, search, hessian).Result(options);
    }
}
