using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>A model bound to its input, ready to run.</summary>
internal delegate Outcome ModelRun(RunControl control);

/// <summary>
/// One choice of an analysis's <c>model</c> key. It is a <see cref="HistoricalModel"/>, which is fitted to data, or a
/// <see cref="DerivedModel"/>, which builds on such a fit.
/// </summary>
internal abstract class Model
{
    /// <summary>Its name in <c>forage.toml</c>, in lower case.</summary>
    public abstract string Name { get; }

    /// <summary>What the forms call it.</summary>
    public virtual string Title => Name;

    /// <summary>The keys that it adds to a project.</summary>
    public abstract ModelKeys Keys { get; }

    /// <summary>Reads and checks all that an analysis of this model needs. Null if there are errors.</summary>
    public abstract ModelRun? Bind(AnalysisContext context);

    /// <summary>Whether an analysis that has been bound repeats a run, and so can be split into shards.</summary>
    /// <param name="analysis">The analysis's keys.</param>
    public virtual bool HasVariants(Section analysis) => false;

    /// <summary>
    /// Warns where an analysis seems to add to the settings of this model that it inherits, but drops some.
    /// </summary>
    public virtual void WarnOfLostSettings(TableNode inherited, Section analysis) { }
}
