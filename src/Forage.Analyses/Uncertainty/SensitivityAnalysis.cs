using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// The catalogue's entry for <c>model = "sensitivity"</c>. <see cref="SensitivityRun"/> does the work.
/// </summary>
internal sealed class SensitivityAnalysis : DerivedModel
{
    public override string Name => "sensitivity";

    public override string Title => "Sensitivity runs";

    public override ModelKeys Keys { get; } = new() { Analysis = UncertaintyKeys.OfSensitivity };

    public override string AdviceOnProjection => "to vary a projection, extend a forecast";

    public override bool BuildsOn(DerivedModel projection) => projection is ForecastAnalysis;

    public override bool Repeats(DerivedModel extended) => extended is PerRecruitAnalysis;

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context)
    {
        if (!PerRecruitSubject.IsExtendedBy(context))
        {
            return Bind(context, SensitivitySubject.OfAssessment);
        }

        return context.Projection is { } forecast
            ? SensitivityRun.Bind(context, run => PerRecruitSubject.OfForecast(forecast, run))
            : SensitivityRun.Bind(context, PerRecruitSubject.OfHistory);
    }

    public override ModelRun? BindToBiomass(BiomassModel basis, AnalysisContext context) =>
        Bind(context, run => SensitivitySubject.OfBiomassModel(basis, run));

    /// <summary>The subject is the forecast that the analysis extends, or else its history.</summary>
    private static ModelRun? Bind(AnalysisContext context, Func<AnalysisContext, Subject?> bindHistory)
    {
        if (context.Projection is { } forecast)
        {
            return SensitivityRun.Bind(context, run => SensitivitySubject.OfForecast(forecast, run));
        }

        return SensitivityRun.Bind(context, bindHistory);
    }
}
