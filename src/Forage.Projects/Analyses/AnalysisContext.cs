using System.Text;
using Forage.Models;
using Forage.Models.Vpa;
using Forage.Projects.Binding;
using Forage.Projects.Production;
using Forage.Projects.Settings;
using Forage.Projects.Statistical;

namespace Forage.Projects.Analyses;

/// <summary>What a model needs to bind itself to a project.</summary>
/// <param name="Source">The project as it is written.</param>
/// <param name="Project">The project as the analysis sees it.</param>
/// <param name="Own">The analysis's own keys.</param>
/// <param name="Cast">Its stocks, predators and prey.</param>
/// <param name="BaseModel">The model that the analysis is or extends, of those that build on no other.</param>
internal sealed record AnalysisContext(Project Source, Section Project, Section Own, Cast Cast, string? BaseModel)
{
    private const string OtherRuns = "other_runs_sha256";

    /// <summary>Null, with errors, if the analysis's lineage is broken.</summary>
    public static AnalysisContext? Of(Project project, string name, Problems problems) =>
        AnalysisSettings.Resolve(project, name, problems) is { } settings
            ? Of(project, settings, $"analyses.{name}", problems, new(project.Files))
            : null;

    public static AnalysisContext Of(
        Project project,
        AnalysisSettings settings,
        string path,
        Problems problems,
        TableFiles tables
    )
    {
        Section root = new(settings.Root, "", problems),
            own = new(settings.Own, path, problems);
        var cast = new Cast(root, own, tables, source => FittedBiomass.Of(project, settings.Root, tables, source));
        if (cast.Stocks.Length == 0 && !settings.IsOfBiomass)
        {
            problems.Error(
                own.Place,
                $"{path} has no stock to assess"
                    + (
                        settings.Root[SpeciesKeys.Species] is TableNode { Entries: [_, ..] }
                            ? ""
                            : "; add a [species.NAME] table"
                    )
            );
        }

        return new(project, root, own, cast, settings.BaseModel);
    }

    /// <summary>
    /// The historical run that the analysis is or builds on: without a base model, an MSVPA if anything feeds. Null if
    /// there are errors.
    /// </summary>
    public Assessment? BindAssessment(bool withAllConfigurations = false)
    {
        if (BaseModel == "statistical")
        {
            return StatisticalAssessment.Bind(this);
        }

        if (BaseModel is not (null or "vpa" or "msvpa"))
        {
            Own.Error(AnalysisKeys.Model, "is a biomass model, but one with ages is needed here");
            return null;
        }

        bool anyFeeds =
            Cast.BiomassPredators.Length > 0
            || Array.Exists(Cast.Stocks, stock => stock.Section.Has(FeedingKeys.Feeding));
        if (BaseModel is null ? anyFeeds : BaseModel == "msvpa")
        {
            return new SystemBinder(Project, Cast, withAllConfigurations).Bind(Own);
        }

        InclusiveRange? years = Project.Range(ProjectKeys.Years);
        BoundStock[] stocks =
        [
            .. Cast
                .Stocks.Select(stock => stock.Bind(years ?? stock.CatchYears, withAllConfigurations))
                .OfType<BoundStock>(),
        ];
        Cast.Report(stocks.SelectMany(one => VpaModel.Check(one.Stock)));
        return Project.Problems.HasErrors ? null : new(stocks, null);
    }

    /// <summary>
    /// The historical run of the project with some keys changed and some names left out. Only its errors, and changes
    /// that have no effect, are reported.
    /// </summary>
    public Assessment? BindVariant(IEnumerable<Override> changes, IEnumerable<string> dropped)
    {
        TableNode project = Override.Apply(Project.Table, changes);
        UnknownKeys.Report(project, ProjectKeys.Root, "", Own.Problems);
        var excluded = new ListNode(
            Own.Place,
            [.. Own.Texts(AnalysisKeys.Exclude) ?? [], .. dropped.Select(name => new TextNode(Own.Place, name))]
        );
        return BindOther(
            new(project, Own.Table.With(AnalysisKeys.Exclude, excluded), [], BaseModel),
            Own.Path,
            Own.Problems
        );
    }

    /// <summary>The historical run of another analysis.</summary>
    public Assessment? BindSibling(string name, Problems errors) =>
        AnalysisSettings.Resolve(Source, name, errors) is { } settings
            ? BindOther(settings, $"analyses.{name}", errors)
            : null;

    private Assessment? BindOther(AnalysisSettings settings, string path, Problems errors)
    {
        var problems = new Problems();
        AnalysisContext other = Of(Source, settings, path, problems, Cast.Reader.Tables);
        Assessment? assessment = other.BindAssessment();

        // It may read settings that this analysis does not, and a change to those must make its results stale too.
        Own.Resolved[OtherRuns] = new InputFile(
            "",
            Encoding.UTF8.GetBytes(
                $"{Own.Resolved[OtherRuns]}{other.Project.Resolved.ToJsonString()}{other.Own.Resolved.ToJsonString()}"
            )
        ).Sha256;
        errors.AddRange(
            problems.All.Where(problem =>
                problem.IsError
                || (path == Own.Path && problem.Message.Contains(Section.NotUsed, StringComparison.Ordinal))
            )
        );
        return assessment;
    }
}
