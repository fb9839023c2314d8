using Forage.Models;
using Forage.Models.Vpa;
using Forage.Projects.Binding;
using Forage.Projects.Settings;

namespace Forage.Projects.Analyses;

/// <summary>What a model needs to bind itself to a project.</summary>
/// <param name="Project">The project as the analysis sees it.</param>
/// <param name="Own">The analysis's own keys.</param>
/// <param name="Cast">Its stocks, predators and prey.</param>
/// <param name="BaseModel">"vpa" or "msvpa", if the analysis is or extends one of them.</param>
internal sealed record AnalysisContext(Section Project, Section Own, Cast Cast, string? BaseModel)
{
    /// <summary>The historical run that the analysis is or builds on: without a base model, an MSVPA if anything feeds. Null if there are errors.</summary>
    public Assessment? BindAssessment(bool withAllConfigurations = false)
    {
        bool anyFeeds = Cast.BiomassPredators.Length > 0 || Array.Exists(Cast.Stocks, stock => stock.Section.Has(FeedingKeys.Feeding));
        if (BaseModel is null ? anyFeeds : BaseModel == "msvpa")
        {
            return new SystemBinder(Project, Cast, withAllConfigurations).Bind(Own);
        }

        InclusiveRange? years = Project.Range(ProjectKeys.Years);
        BoundStock[] stocks = [.. Cast.Stocks.Select(stock => stock.Bind(years ?? stock.CatchYears, withAllConfigurations)).OfType<BoundStock>()];
        Cast.Report(stocks.SelectMany(one => VpaModel.Check(one.Stock)));
        return Project.Problems.HasErrors ? null : new(stocks, null);
    }
}
