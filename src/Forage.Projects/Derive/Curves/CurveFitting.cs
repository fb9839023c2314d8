using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary>A curve that gives one measure of a fish from another.</summary>
/// <param name="X">The column that it is a function of.</param>
/// <param name="XBounds">The values that this column may have.</param>
/// <param name="Y">The column that it predicts.</param>
/// <param name="Parameters">The headings of its parameters.</param>
/// <param name="Fit">Fits it; null if the fish determine no curve.</param>
/// <param name="Needs">What the fish must show for a fit, as a message puts it.</param>
/// <param name="Method">How it is fitted, as the report puts it.</param>
/// <param name="Use">The line of <c>forage.toml</c> that uses it, given its file's name as TOML text.</param>
internal sealed record Curve(
    string X,
    Bounds XBounds,
    string Y,
    string[] Parameters,
    Func<CountedPoint[], CurveFit?> Fit,
    string Needs,
    string Method,
    Func<string, string> Use
);

/// <summary>Fits a curve to the measured fish of each species, and of each year if that is asked for.</summary>
internal static class CurveFitting
{
    /// <summary>More fish than this are thinned in the plot, so that the report stays small.</summary>
    private const int MostDots = 1500;

    private const int CurveSteps = 50;

    public static readonly FlagKey ByYear = new("by-year", "Fit each year of the column year apart.")
    {
        Default = Key.Of(false),
    };

    public static Derived? Fit(FieldFile file, Curve curve)
    {
        bool byYear = file.Options.Flag(ByYear) == true;
        string[] required = byYear ? [curve.X, curve.Y, "year"] : [curve.X, curve.Y];
        string[] numeric = [curve.X, curve.Y, FieldColumns.Count];
        RecordTable? table = file.Read(required, numeric);
        if (table is null)
        {
            return null;
        }

        string[] labels = byYear ? ["species", "year"] : ["species"];
        Grouping grouping = Grouping.Of(table, labels, numeric, file.Problems);
        Sample[] samples = Array.ConvertAll(grouping.Groups, group => ReadSample(table, group, curve));
        if (file.HasErrors)
        {
            return null;
        }

        List<Cell[]> rows = [];
        List<PlotPoint> plot = [];
        foreach (Sample sample in samples)
        {
            CurveFit? fit = FitSample(table, sample, curve);
            if (fit is not null)
            {
                rows.Add(Row(sample, fit));
                plot.AddRange(ObservedPoints(sample));
                plot.AddRange(FittedPoints(sample, fit));
            }
        }

        return new Derived(
            Schema(grouping, curve).WithRows(rows),
            curve.Use,
            new PlotAxes(curve.X, curve.Y),
            [.. plot]
        );
    }

    /// <summary>A row with a count of 0 is checked, but is no fish.</summary>
    private static Sample ReadSample(RecordTable table, RowGroup group, Curve curve)
    {
        List<CountedPoint> fish = [];
        foreach (GridRow row in group.Rows)
        {
            double x = table.Number(row, curve.X, curve.XBounds);
            double y = table.Number(row, curve.Y, Bounds.Positive);
            double count = FieldColumns.Multiplier(table, row, FieldColumns.Count);
            if (count > 0)
            {
                fish.Add(new CountedPoint(x, y, count));
            }
        }

        return new Sample(group, [.. fish]);
    }

    private static CurveFit? FitSample(RecordTable table, Sample sample, Curve curve)
    {
        CurveFit? fit = curve.Fit(sample.Fish);
        if (fit is null)
        {
            string message = sample.Group.About($"the data determine no curve; {curve.Needs}");
            table.Error(ProblemCode.Model, sample.Group.FirstRow, message);
        }

        return fit;
    }

    private static TableSchema Schema(Grouping grouping, Curve curve)
    {
        IEnumerable<string> standardErrors = curve.Parameters.Select(parameter => $"{parameter}_se");
        string[] headings = [.. grouping.Headings, .. curve.Parameters, .. standardErrors, "sd", "n"];
        return Derived.Schema("curve", curve.Method, headings);
    }

    private static Cell[] Row(Sample sample, CurveFit fit)
    {
        double fishCount = sample.Fish.Sum(fish => fish.Count);
        return [.. sample.Group.Labels, .. fit.Values, .. fit.StandardErrors, fit.ResidualSd, fishCount];
    }

    private static IEnumerable<PlotPoint> ObservedPoints(Sample sample)
    {
        int stride = 1 + (sample.Fish.Length / MostDots);
        for (int i = 0; i < sample.Fish.Length; i += stride)
        {
            CountedPoint fish = sample.Fish[i];
            yield return new PlotPoint(sample.Group.Name, "Observed", fish.X, fish.Y);
        }
    }

    private static IEnumerable<PlotPoint> FittedPoints(Sample sample, CurveFit fit)
    {
        double least = sample.Fish.Min(fish => fish.X);
        double greatest = sample.Fish.Max(fish => fish.X);
        for (int step = 0; step <= CurveSteps; step++)
        {
            double x = least + ((greatest - least) * step / CurveSteps);
            yield return new PlotPoint(sample.Group.Name, "Fitted", x, fit.Predict(x));
        }
    }

    private sealed record Sample(RowGroup Group, CountedPoint[] Fish);
}
