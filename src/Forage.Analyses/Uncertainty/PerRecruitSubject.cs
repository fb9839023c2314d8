using Forage.Analyses.Core;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;
using Forage.Data.Toml;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// What sensitivity runs repeat when they extend sums per recruit: the history or the forecast, and its reference
/// points. Null stands for errors.
/// </summary>
internal static class PerRecruitSubject
{
    /// <summary>How the basis of such a reference point starts. Its year follows.</summary>
    public const string BasisPrefix = "per recruit in ";

    /// <summary>Whether the nearest analysis of another model in the lineage is one of sums per recruit.</summary>
    public static bool IsExtendedBy(AnalysisContext context)
    {
        TableNode? keys = context.Analysis.Table;
        while (keys?[AnalysisKeys.Extends] is TextNode parent)
        {
            keys = context.Source.WrittenKeysOf(parent.Value);
            Model? model = keys is null ? null : context.Source.Catalogue.ModelOf(keys);
            if (model is not (null or SensitivityAnalysis))
            {
                return model is PerRecruitAnalysis;
            }
        }

        return false;
    }

    public static Subject? OfHistory(AnalysisContext context)
    {
        PerRecruitRun sums = PerRecruitRun.Read(context.Analysis);
        Subject? subject = SensitivitySubject.OfAssessment(context, run => FiguresOf(sums.PointsOf(run)));
        if (context.Assessment is { } assessment)
        {
            context.Report(PerRecruitRun.MissingWeights(assessment));
        }

        return subject;
    }

    /// <summary>The sums are those of the central run, which is made again for them.</summary>
    public static Subject? OfForecast(DerivedModel forecast, AnalysisContext context)
    {
        Subject? subject = SensitivitySubject.OfForecast(forecast, context);
        if (subject is null)
        {
            return null;
        }

        ModelRun? sums = context.BindVariant(new RunChanges(), run => PerRecruitRun.Bind(run, isProjected: true));
        if (sums is null)
        {
            return null;
        }

        return control =>
        {
            SubjectRun run = subject(control);
            IEnumerable<ComparedFigure> Points() =>
                sums(control).Tables.Where(table => table.Is(PerRecruitPointsTable.Schema)).SelectMany(FiguresOf);

            return run with
            {
                Figures = () => run.Figures().Concat(Points()),
            };
        };
    }

    /// <summary>The F of each reference point. The year's own F is among the yearly totals already.</summary>
    private static IEnumerable<ComparedFigure> FiguresOf(ResultTable points)
    {
        foreach (ResultRow row in points.Read())
        {
            string point = row.Text(PerRecruitPointsTable.Point);
            if (point != PerRecruitPointsTable.Current)
            {
                string basis = $"{BasisPrefix}{(int)row[Column.Year]}";
                var key = new FigureKey(row.Text(Column.Species), point, Year: null) { Basis = basis };
                yield return new ComparedFigure(key, row[PerRecruitPointsTable.F]);
            }
        }
    }
}
