using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>A model of one stock's total biomass. It has no ages, so it cannot be projected by age.</summary>
internal abstract class BiomassModel : HistoricalModel
{
    /// <summary>The key, at the top of the project, of the stocks that it assesses.</summary>
    public abstract NamedKey StocksKey { get; }

    /// <summary>
    /// An analysis's keys, changed so that the fit is made once, without the refits that it may ask for.
    /// </summary>
    public virtual TableNode WithoutRefits(TableNode analysis) => analysis;

    /// <summary>Binds a bootstrap of this model. Null if there are errors.</summary>
    public virtual ModelRun? BindBootstrap(AnalysisContext context) => RefuseExtension(context);

    public sealed override ModelRun? BindExtension(DerivedModel extension, AnalysisContext context) =>
        extension.BindToBiomass(this, context);

    /// <summary>What can be done with this model, for the error about an analysis that cannot build on it.</summary>
    protected abstract string FurtherAnalyses { get; }

    /// <summary>Reports that an analysis cannot build on this model.</summary>
    public ModelRun? RefuseExtension(AnalysisContext context)
    {
        string message = $"cannot build on the biomass model \"{Name}\"; {FurtherAnalyses}";
        context.Analysis.Error(ProblemCode.Unsupported, AnalysisKeys.Model, message);
        return null;
    }
}
