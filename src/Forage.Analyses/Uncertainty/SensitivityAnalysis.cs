using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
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

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => Bind(context, SensitivitySubject.OfAssessment);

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
