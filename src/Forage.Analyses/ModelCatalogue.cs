using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Analyses.ReferencePoints;
using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Analyses.Uncertainty;
using Forage.Analyses.Vpa;

namespace Forage.Analyses;

/// <summary>
/// The only list of models. The choices of the <c>model</c> key, the keys that a project may hold, their reference
/// page and the workbench's forms all come from it.
/// </summary>
internal static class ModelCatalogue
{
    private static readonly AgeStructuredModel[] Assessments =
    [
        new MsvpaAnalysis(),
        new VpaAnalysis(),
        new StatisticalAnalysis(),
        new StateSpaceAnalysis(),
    ];

    private static readonly Model[] Models =
    [
        .. Assessments,
        new ForecastAnalysis(),
        new OptionsAnalysis(Assessments),
        new GridAnalysis(),
        new PerRecruitAnalysis(),
        new RetrospectiveAnalysis(),
        new SensitivityAnalysis(),
        new BootstrapAnalysis(),
        new ProfileAnalysis(),
        new RelativeFAnalysis(),
        new ProductionAnalysis(),
        new ExternalProductionAnalysis(),
    ];

    public static Catalogue All { get; } = new(Models, ProjectKeyTree.Of(Models));
}
