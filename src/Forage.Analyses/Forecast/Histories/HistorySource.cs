using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Where the replicates of a projection get their histories: the <c>history</c> key, read and checked before the
/// assessment is run. See "Uncertainty" in docs/forecast.md.
/// </summary>
internal sealed class HistorySource
{
    private readonly HistoryKind kind;

    /// <summary>Makes the way to draw histories from the finished assessment; null if the history is exact.</summary>
    private readonly Func<AssessmentResult, IHistoryDraws>? drawsOf;

    private HistorySource(HistoryKind kind, Func<AssessmentResult, IHistoryDraws>? drawsOf)
    {
        this.kind = kind;
        this.drawsOf = drawsOf;
    }

    /// <summary>The keys that an analysis with a <c>history</c> takes when it builds on a certain model.</summary>
    public static IReadOnlyList<Key> KeysOn(AgeStructuredModel basis) =>
        [.. basis.Keys.Projection, .. basis.Keys.Resampling];

    /// <summary>Any problems are reported to the context.</summary>
    /// <param name="context">The analysis.</param>
    /// <param name="assessment">Its historical run.</param>
    /// <param name="isDeterministic">Whether only the central run is wanted, which starts from the estimate.</param>
    public static HistorySource Bind(AnalysisContext context, IAssessment assessment, bool isDeterministic)
    {
        Section analysis = context.Analysis;
        HistoryKind kind = isDeterministic ? HistoryKind.Exact : ReadKind(context, UsualKind(assessment));
        if (kind == HistoryKind.Bootstrap)
        {
            Func<AssessmentResult, IResampler> resamplerOf = assessment.BindResampling(
                analysis,
                FeedingCvKeys.Read(analysis)
            );
            return new HistorySource(kind, basis => new BootstrapDraws(resamplerOf(basis)));
        }

        if (kind == HistoryKind.Covariance)
        {
            if (assessment is ICovariance { HasCovariance: true } fitted)
            {
                return new HistorySource(kind, basis => new CovarianceDraws(fitted, basis));
            }

            analysis.Error(
                ProblemCode.Unsupported,
                ForecastKeys.History,
                "is \"covariance\", but this historical run has none; only a fitted statistical or state-space "
                    + "model does. For a tuned VPA or an MSVPA, choose \"bootstrap\""
            );
        }

        return new HistorySource(HistoryKind.Exact, drawsOf: null);
    }

    /// <summary>The histories of the replicates. None is drawn until it is asked for.</summary>
    public Histories Start(AssessmentResult basis, int replicates, int seed, RunControl control) =>
        new(kind, basis, drawsOf?.Invoke(basis), replicates, seed, control.Inner);

    /// <summary>The key <c>history</c>, or what stands for it if it is not given.</summary>
    /// <param name="context">The analysis.</param>
    /// <param name="usual">What its model takes, unless the analysis extends a bootstrap.</param>
    public static HistoryKind ReadKind(AnalysisContext context, HistoryKind usual = HistoryKind.Exact)
    {
        Section analysis = context.Analysis;
        if (analysis.Has(ForecastKeys.History))
        {
            return analysis.Choice<HistoryKind>(ForecastKeys.History);
        }

        HistoryKind kind = ExtendsBootstrap(context) ? HistoryKind.Bootstrap : usual;
        if (kind != HistoryKind.Exact)
        {
            analysis.Resolved[ForecastKeys.History] = kind.Word();
        }

        return kind;
    }

    private static HistoryKind UsualKind(IAssessment assessment) =>
        assessment is IRandomProcesses { HasCovariance: true } ? HistoryKind.Covariance : HistoryKind.Exact;

    /// <summary>Whether a bootstrap stands between the analysis and its historical model.</summary>
    private static bool ExtendsBootstrap(AnalysisContext context)
    {
        ProjectSettings project = context.Source;
        TableNode? ancestor = ParentOf(context.Analysis.Table, project);
        while (ancestor is not null)
        {
            Model? model = project.Catalogue.ModelOf(ancestor);
            if (model is HistoricalModel)
            {
                return false;
            }

            if (model?.Name == HistoryKind.Bootstrap.Word())
            {
                return true;
            }

            ancestor = ParentOf(ancestor, project);
        }

        return false;
    }

    private static TableNode? ParentOf(TableNode analysis, ProjectSettings project) =>
        analysis[AnalysisKeys.Extends] is TextNode parent ? project.WrittenKeysOf(parent.Value) : null;
}
