namespace Forage.Models.Production;

/// <summary>
/// The input of a production model as it would have been some years earlier. A combined index is standardised again,
/// and a biomass from relative F is worked out again, so that nothing of the later years is left in them.
/// </summary>
internal static class ProductionPeel
{
    public static ProductionInput Of(ProductionInput input, int yearsLeftOut)
    {
        int kept = input.Years.Count - yearsLeftOut;
        Series Shortened(Series series) => series with { Values = [.. series.Values.Take(kept)] };

        double[] harvest = input.Harvest[..kept];
        ProductionInput peel = input with
        {
            Years = input.Years with { Last = input.Years.Last - yearsLeftOut },
            Harvest = harvest,
            Observed = Array.ConvertAll(input.Observed, Shortened),
            StepsFrom = input.StepsFrom?[..kept],
            Given = input.Given?.Until(harvest),
            CombinedFrom = input.CombinedFrom?.WithoutLastYears(yearsLeftOut),
            Predators = Array.ConvertAll(input.Predators, Shortened),
            PooledPredators = Array.ConvertAll(input.PooledPredators, Shortened),
            KnownLoss = input.KnownLoss?[..kept],
            Z = [.. input.Z.Take(kept)],
        };
        return WithSeriesRedone(peel);
    }

    private static ProductionInput WithSeriesRedone(ProductionInput peel)
    {
        Series[] Only(double[] values) => [peel.Observed[0] with { Values = values }];

        if (peel.CombinedFrom is { } indices)
        {
            // Indices run a year beyond the harvest, which only relative F uses.
            return peel with { Observed = Only(indices.Combined[..^1]) };
        }

        if (peel.Given is not { } biomass)
        {
            return peel;
        }

        if (peel.IsOneStepAhead)
        {
            return peel with { Observed = Only(biomass.Tonnes), StepsFrom = biomass.Tonnes };
        }

        // The external model is fitted only as far as its Z is trusted.
        int lastTrusted = Array.FindLastIndex(peel.Z, double.IsFinite);
        double[] fitted = [.. biomass.Tonnes.Select((tonnes, t) => t <= lastTrusted ? tonnes : double.NaN)];
        return peel with { Observed = Only(fitted) };
    }
}
