using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Binding;

/// <summary>The keys with which a bootstrap draws the feeding inputs.</summary>
internal static class FeedingCvKeys
{
    public static readonly NumberKey GutFullness = OneCv(
        "gut_fullness",
        "Of each predator's gut fullness, and so of its ration."
    );

    public static readonly NumberKey Overlap = OneCv("overlap", "Of each predator's overlap with each prey.");

    public static readonly NumberKey SizePreference = OneCv(
        "size_preference",
        "Of each predator's α, which moves the preferred size of its prey."
    );

    public static readonly NumberKey PredatorBiomass = OneCv("predator_biomass", "Of each biomass predator's biomass.");

    public static readonly NumberKey OtherPreyBiomass = OneCv(
        "other_prey_biomass",
        "Of each other prey's biomass."
    ) with
    {
        Label = "Biomass of other prey",
    };

    public static readonly SectionKey Cv = new(
        "cv",
        [GutFullness, Overlap, SizePreference, PredatorBiomass, OtherPreyBiomass],
        "Coefficients of variation of the feeding inputs in a bootstrap. "
            + "Each draw is lognormal, and holds for all years."
    )
    {
        Label = "CVs of the feeding inputs",
        IsAlwaysInForce = true,
    };

    /// <summary>The coefficients of variation that an analysis gives; 0 for those that it does not.</summary>
    public static FeedingUncertainty Read(Section analysis)
    {
        Section cv = analysis.ChildOrEmpty(Cv);
        return new FeedingUncertainty(
            GutFullness: cv.Number(GutFullness) ?? 0,
            Overlap: cv.Number(Overlap) ?? 0,
            SizePreference: cv.Number(SizePreference) ?? 0,
            PredatorBiomass: cv.Number(PredatorBiomass) ?? 0,
            OtherPreyBiomass: cv.Number(OtherPreyBiomass) ?? 0
        );
    }

    /// <summary>For a model that cannot draw feeding inputs: reports an error if any is to be drawn.</summary>
    public static void RequireNone(Section analysis, FeedingUncertainty feeding)
    {
        if (!feeding.IsNone)
        {
            analysis.Error(
                ProblemCode.Unsupported,
                Cv,
                "is of the feeding inputs, but this bootstrap is not of an MSVPA"
            );
        }
    }

    private static NumberKey OneCv(string name, string help) =>
        new(name, new Bounds(0, 3), help) { Default = Key.Of(0), IsEssential = true };
}
