namespace Forage.Models.Production;

/// <summary>The biomass that a production model is given, and does not estimate.</summary>
/// <param name="Tonnes">By year from 0; NaN is missing.</param>
/// <param name="Origin">How it follows from relative F; null for a series that the project states.</param>
internal sealed record GivenBiomass(double[] Tonnes, RelativeFOrigin? Origin = null)
{
    /// <summary>The biomass as it was known when the harvest was shorter.</summary>
    /// <param name="harvest">The tonnes of the years that are kept.</param>
    public GivenBiomass Until(double[] harvest)
    {
        if (Origin is null)
        {
            return new GivenBiomass(Tonnes[..harvest.Length]);
        }

        IndexCombination indices = Origin.Indices.WithoutLastYears(Tonnes.Length - harvest.Length);
        RelativeF relative = RelativeF.Of(harvest, indices.Combined, Origin.Converged, Origin.MeanF);
        return new GivenBiomass(relative.Biomass, Origin with { Indices = indices });
    }
}

/// <summary>All that relative F is made from, apart from the harvest.</summary>
/// <param name="Indices">They run a year beyond the harvest.</param>
/// <param name="Converged">The positions of the years whose mean F is known.</param>
/// <param name="MeanF">That mean, per year.</param>
internal sealed record RelativeFOrigin(IndexCombination Indices, InclusiveRange Converged, double MeanF);
