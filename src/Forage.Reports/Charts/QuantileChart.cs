using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>Residuals in rising order against the quantiles of the standard normal distribution.</summary>
internal static class QuantileChart
{
    private const string QuantileTitle = "Normal quantile";

    /// <summary>A panel for each sample, all on one scale.</summary>
    public static JsonObject Draw(IReadOnlyList<ResidualSample> samples, IndexColours colours, string axisTitle)
    {
        JsonObject Marks(string mark, JsonObject? colour)
        {
            JsonObject x = VegaLite.NumberAxis(QuantileTitle);
            x["scale"]!["nice"] = true;
            return VegaLite.Marks(VegaLite.Json(mark), x, VegaLite.ValueAxis(axisTitle), colour);
        }

        JsonObject diagonal = Marks("""{ "type": "line", "color": "#1c2530", "strokeWidth": 1 }""", colour: null);
        diagonal["encoding"]!["y"]!["field"] = "x";

        // Each panel's title names its fleet, so the colours need no legend.
        JsonObject byFleet = Palette.Indices(colours, samples.Select(sample => sample.Fleet));
        byFleet["legend"] = null;
        JsonObject dots = Marks("""{ "type": "circle", "size": 18, "opacity": 0.8 }""", byFleet);
        return VegaLite
            .Panels(samples.SelectMany(Points), VegaLite.Layers(dots, diagonal), columns: samples.Count == 3 ? 3 : 4)
            .WithColumns(("panel", "Series"), ("x", QuantileTitle), ("y", axisTitle));
    }

    /// <summary>The i-th of n residuals, from 1, stands at the quantile of (i − ½)/n.</summary>
    private static IEnumerable<Point> Points(ResidualSample sample) =>
        sample
            .Residuals.Order()
            .Select(
                (residual, i) =>
                    new Point(sample.Panel, sample.Fleet, NormalQuantile((i + 0.5) / sample.Residuals.Length), residual)
            );

    /// <summary>The z at which Φ(z) = p, by Newton's method from 0, which closes on it from one side.</summary>
    internal static double NormalQuantile(double p)
    {
        const double Tolerance = 1e-9;
        double z = 0;
        double step;
        do
        {
            double density = Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);
            double cumulative = 0.5 + (density * OddSeries(z));
            step = (p - cumulative) / density;
            z += step;
        } while (Math.Abs(step) > Tolerance);

        return z;
    }

    /// <summary>z + z³/3 + z⁵/(3·5) + …, which is (Φ(z) − ½) ÷ φ(z).</summary>
    private static double OddSeries(double z)
    {
        double sum = 0;
        double term = z;
        for (int divisor = 3; sum + term != sum; divisor += 2)
        {
            sum += term;
            term *= z * z / divisor;
        }

        return sum;
    }
}

/// <summary>The residuals of one fleet, and the title of their panel.</summary>
internal sealed record ResidualSample(string Panel, string Fleet, double[] Residuals);
