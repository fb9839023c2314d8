namespace Forage.Models.Statistical;

/// <summary>
/// The weight of one fleet's age compositions, beside the means of their yearly effective sample sizes.
/// </summary>
internal sealed record EffectiveSampleSize(int Stock, Survey? Survey, double Given, double Arithmetic, double Harmonic)
{
    public FleetKey Fleet => new(Stock, Survey);

    public double Mean(Reweighting kind) => kind == Reweighting.Harmonic ? Harmonic : Arithmetic;
}

/// <summary>
/// Sets the weight of each age composition to its effective sample size (McAllister and Ianelli 1997). Diets keep their
/// weights.
/// </summary>
internal static class SampleSizeTuning
{
    private const int MostRefits = 30;

    /// <summary>A sample size has settled when it would change by less than this share.</summary>
    private const double SettledChange = 0.01;

    /// <summary>A sample size this large is running away: the fit follows that composition ever more closely.</summary>
    private const double RunawaySize = 1e6;

    public static EffectiveSampleSize[] EffectiveSizes(StatisticalResult fit)
    {
        List<EffectiveSampleSize> sizes = [];
        foreach (var proportions in fit.FittedAges().GroupBy(proportion => proportion.Datum.Fleet))
        {
            FleetKey fleet = proportions.Key;
            double[] yearly = [.. proportions.GroupBy(proportion => proportion.Datum.Year).Select(EffectiveSize)];
            double given = fit.Input.ObservationsOf(fleet).SampleSize;
            double arithmetic = yearly.Average();
            double harmonic = 1 / yearly.Average(size => 1 / size);
            sizes.Add(new EffectiveSampleSize(fleet.Stock, fleet.Survey, given, arithmetic, harmonic));
        }

        return [.. sizes];
    }

    /// <summary>Refits with new sample sizes until they settle, if the input asks for that.</summary>
    public static StatisticalResult Reweight(StatisticalResult fit, Func<StatisticalInput, StatisticalResult> refit)
    {
        Reweighting kind = fit.Input.Reweighting;
        if (!fit.Input.Fits || kind == Reweighting.None)
        {
            return fit;
        }

        for (int refits = 0; fit.Convergence.Converged; refits++)
        {
            EffectiveSampleSize[] sizes = EffectiveSizes(fit);
            EffectiveSampleSize[] unsettled = Array.FindAll(sizes, size => !HasSettled(size, kind));
            if (unsettled.Length == 0)
            {
                break;
            }

            bool areBounded = Array.TrueForAll(unsettled, size => size.Mean(kind) < RunawaySize);
            if (refits == MostRefits || !areBounded)
            {
                return Failed(fit, unsettled, fitCount: refits + 1);
            }

            fit = refit(WithSampleSizes(fit.Continued(), sizes));
        }

        return fit;
    }

    /// <summary>One year's effective sample size: Σ p̂·(1 − p̂) ÷ Σ (p − p̂)², for observed p and fitted p̂.</summary>
    private static double EffectiveSize(IEnumerable<FittedDatum<AgeDatum>> sample)
    {
        double variance = 0;
        double squaredResiduals = 0;
        foreach ((AgeDatum datum, double fitted) in sample)
        {
            variance += fitted * (1 - fitted);
            squaredResiduals += Math.Pow(datum.Observed - fitted, 2);
        }

        return variance / squaredResiduals;
    }

    private static bool HasSettled(EffectiveSampleSize size, Reweighting kind) =>
        Math.Abs((size.Mean(kind) / size.Given) - 1) < SettledChange;

    private static StatisticalInput WithSampleSizes(StatisticalInput input, EffectiveSampleSize[] sizes)
    {
        Observations Reweighted(FleetKey fleet)
        {
            Observations data = input.ObservationsOf(fleet);
            EffectiveSampleSize? effective = Array.Find(sizes, size => size.Fleet == fleet);
            double sampleSize = effective?.Mean(input.Reweighting) ?? data.SampleSize;
            return data with { SampleSize = sampleSize };
        }

        return input.WithObservations(Reweighted);
    }

    private static StatisticalResult Failed(StatisticalResult fit, EffectiveSampleSize[] unsettled, int fitCount)
    {
        double Wanted(EffectiveSampleSize size) => size.Mean(fit.Input.Reweighting);
        string Describe(EffectiveSampleSize size) =>
            $"{fit.Input.NameOf(size.Stock)} {size.Fleet.Name} ({Prose.Number(Wanted(size), 3)})";

        string fleets = Prose.Some(unsettled.OrderByDescending(Wanted).Select(Describe));
        string fits = Prose.Count(fitCount, "fit");
        string message = $"the sample sizes did not settle in {fits}: {fleets}";
        var convergence = new Convergence(
            converged: false,
            fit.Convergence.Iterations,
            fit.Convergence.Change,
            message
        );
        return fit with { Convergence = convergence };
    }
}
