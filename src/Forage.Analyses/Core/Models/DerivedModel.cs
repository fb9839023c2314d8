using Forage.Data.Keys;

namespace Forage.Analyses.Core;

/// <summary>
/// A model that builds on the historical run of the analysis that it extends, as a forecast does. It knows that run
/// only as an <see cref="IAssessment"/>.
/// </summary>
internal abstract class DerivedModel : Model
{
    /// <summary>Whether it projects the run into the future.</summary>
    public virtual bool IsProjection => false;

    /// <summary>Whether a projection that extends it makes use of its runs.</summary>
    public virtual bool FeedsProjections => false;

    /// <summary>What to do instead of extending a projection on which it cannot build.</summary>
    public virtual string AdviceOnProjection => "extend the historical analysis instead";

    /// <summary>Whether it works on the projected years when it extends a projection, and not on the history.</summary>
    public virtual bool BuildsOn(DerivedModel projection) => false;

    /// <summary>Whether it repeats the work of a model that it extends, and so does not pass over it.</summary>
    public virtual bool Repeats(DerivedModel extended) => false;

    /// <summary>The keys that it takes only when it builds on a certain model.</summary>
    public virtual IReadOnlyList<Key> KeysOn(AgeStructuredModel basis) => IsProjection ? basis.Keys.Projection : [];

    /// <summary>Binds an analysis of this model that extends a biomass model. Null if there are errors.</summary>
    public virtual ModelRun? BindToBiomass(BiomassModel basis, AnalysisContext context) =>
        basis.RefuseExtension(context);
}
