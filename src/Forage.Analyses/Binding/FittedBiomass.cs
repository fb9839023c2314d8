using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>
/// The biomass that an analysis of a biomass model gives, as the input of another. It is fitted afresh, so it is never
/// out of date.
/// </summary>
internal static class FittedBiomass
{
    /// <summary>The entry of the settings in <c>run.json</c> that holds those of the inner fit.</summary>
    private const string InnerSettings = "fitted";

    /// <summary>Tonnes by year; null, with errors, if the analysis that the quantity names gives none.</summary>
    /// <param name="outer">The analysis that needs the biomass.</param>
    /// <param name="source">The quantity.</param>
    public static Dictionary<Position, Datum>? Of(AnalysisContext outer, Section source)
    {
        if (InnerAnalysis(outer, source) is not { BaseModel: BiomassModel model } inner)
        {
            return null;
        }

        string name = source.Text(SourceKeys.Analysis)!;
        Place place = source.PlaceOf(SourceKeys.Analysis);
        WarnOfSharedYears(outer.Source, inner, name, source);
        Outcome? fit = Fit(model, inner);
        Report(inner, fit, name, source);
        if (fit is not { Convergence.Converged: true })
        {
            return null;
        }

        ResultTable summary = fit.Tables.First(table => table.Is(SummaryTable.Schema));
        return summary
            .Read()
            .ToDictionary(
                row => new Position((int)row[Column.Year]),
                row => new Datum(row[SummaryTable.Biomass], place)
            );
    }

    /// <summary>The model that a quantity names, bound for refits inside an MSVPA. Null if there are errors.</summary>
    /// <param name="outer">The analysis of the MSVPA.</param>
    /// <param name="source">The quantity.</param>
    /// <param name="stock">What the food web calls the stock.</param>
    public static BoundCoupledModel? BindCoupled(AnalysisContext outer, Section source, string stock)
    {
        if (InnerAnalysis(outer, source) is not { } inner)
        {
            return null;
        }

        string name = source.Text(SourceKeys.Analysis)!;
        if (inner.BaseModel is not ICoupledBiomassModel model)
        {
            string message =
                "must name an analysis with model = \"production\" for a coupled stock, "
                + $"and {Names.Quote(name)} has no equation from which to take what is eaten";
            source.Error(ProblemCode.Unsupported, SourceKeys.Analysis, message);
            return null;
        }

        BoundCoupledModel? bound = model.BindCoupled(inner, stock);
        Report(inner, fit: null, name, source);
        return inner.Problems.HasErrors ? null : bound;
    }

    /// <summary>The analysis that a quantity names; null, with errors, unless it is of a biomass model.</summary>
    private static AnalysisContext? InnerAnalysis(AnalysisContext outer, Section source)
    {
        Place place = source.PlaceOf(SourceKeys.Analysis);
        string? name = source.Text(SourceKeys.Analysis);
        if (name is null || !outer.Source.Knows(name, place, source.Problems, source.PathOf(SourceKeys.Analysis)))
        {
            return null;
        }

        AnalysisSettings? settings = AnalysisSettings.Resolve(outer.Source, name, source.Problems);
        if (settings is null)
        {
            return null;
        }

        if (settings.BaseModel is not BiomassModel model)
        {
            source.Error(
                ProblemCode.InvalidValue,
                SourceKeys.Analysis,
                $"must name an analysis of a biomass model, and {Names.Quote(name)} is not one"
            );
            return null;
        }

        return new AnalysisContext(outer.Source, ForInnerFit(settings, model, outer), outer.Tables, new ProblemList());
    }

    private static void WarnOfSharedYears(ProjectSettings project, AnalysisContext inner, string name, Section source)
    {
        Node? years = project.Root[ProjectKeys.Years];
        if (years is not null && years == inner.Project[ProjectKeys.Years])
        {
            source.Warning(
                ProblemCode.UnusedData,
                SourceKeys.Analysis,
                $"is fitted to the project's years alone; to fit {name} to all its data, "
                    + "move years into the set of the analyses that need it"
            );
        }
    }

    /// <summary>The outer analysis's changes to the biomass stocks hold, but its period does not.</summary>
    private static AnalysisSettings ForInnerFit(AnalysisSettings settings, BiomassModel model, AnalysisContext outer)
    {
        TableNode root = settings.Root;
        if (outer.Project[model.StocksKey] is { } stocks)
        {
            root = Override.Apply(root.With(model.StocksKey, stocks), settings.Changes);
        }

        return settings with
        {
            Root = root,
            Keys = model.WithoutRefits(settings.Keys),
        };
    }

    /// <summary>Null if there are errors.</summary>
    private static Outcome? Fit(BiomassModel model, AnalysisContext context)
    {
        ModelRun? run = model.Bind(context);
        if (run is null || context.Problems.HasErrors)
        {
            return null;
        }

        return run(new RunControl(Progress: null, context.Source.Cancellation).Inner);
    }

    /// <summary>Hands the problems and settings of the inner fit on to the quantity that asked for it.</summary>
    private static void Report(AnalysisContext inner, Outcome? fit, string name, Section source)
    {
        Place place = source.PlaceOf(SourceKeys.Analysis);
        source.Problems.AddRange(inner.Problems.All);
        source.Use.Include(inner.Project.Use);
        IEnumerable<Finding> raised = (fit?.Checks ?? [])
            .Where(check => check.IsRaised)
            .Select(check => check.ToWarning());
        foreach (Finding warning in (fit?.Warnings ?? []).Concat(raised))
        {
            source.Problems.Warning(
                ProblemCode.Model,
                place,
                $"in the analysis {name}, {warning}",
                source.PathOf(SourceKeys.Analysis)
            );
        }

        source.Resolved[InnerSettings] = new JsonArray(inner.Project.Resolved, inner.Analysis.Resolved);
        if (fit is { Convergence.Converged: false })
        {
            source.Error(ProblemCode.Model, SourceKeys.Analysis, $"gives no biomass. {fit.Convergence.Message}");
        }
    }
}
