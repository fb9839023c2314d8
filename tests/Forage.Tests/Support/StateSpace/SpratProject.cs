using System.Globalization;
using Forage.Models.Numerics;

namespace Forage.Tests.Support;

/// <summary>
/// A stock that is simulated from the state-space model, as a project with no keys of that model. Its catch and its
/// autumn survey end in 2020, and its spring survey a year later.
/// </summary>
internal static class SpratProject
{
    public const int FirstYear = 2001;
    public const int LastCatchYear = 2020;

    private const int Ages = 5;
    private const int Years = LastCatchYear - FirstYear + 2;
    private const double M = 0.3;

    private const string Toml = """
        format = 1
        [species.sprat]
        catch = { file = "catch.csv", unit = "thousands" }
        weight = { value = [0.01, 0.02, 0.03, 0.04, 0.05], unit = "kg" }
        maturity = [0.2, 0.8, 1, 1, 1]
        m1 = 0.3
        indices.spring = { file = "spring.csv", timing = [0.1, 0.3] }
        indices.autumn = { file = "autumn.csv", timing = 0.8 }
        [analyses.base]
        model = "state-space"

        """;

    /// <param name="yearsLeftOut">How many last years each table loses.</param>
    public static Sandbox New(int yearsLeftOut = 0)
    {
        var random = new RandomStream(seed: 5, replicate: 0);
        double Noise(double sd) => Math.Exp(sd * random.Normal());

        double[,] n = new double[Years, Ages];
        double[,] f = new double[Years, Ages];
        double Survivors(int t, int a) => n[t, a] * Math.Exp(-f[t, a] - M);

        for (int t = 0; t < Years; t++)
        {
            double step = Noise(0.15);
            for (int a = 0; a < Ages; a++)
            {
                f[t, a] = t == 0 ? 0.15 * Math.Min(a + 1, 3) : f[t - 1, a] * step * Noise(0.1);
                bool isNew = t == 0 || a == 0;
                double kept = !isNew && a == Ages - 1 ? Survivors(t - 1, a) : 0;
                n[t, a] = isNew ? 1e6 * Math.Exp(-0.6 * a) * Noise(0.5) : (Survivors(t - 1, a - 1) + kept) * Noise(0.2);
            }
        }

        string Table(string headings, int years, Func<int, int, double> cell)
        {
            int columns = headings.Split(',').Length;
            string Line(int t) =>
                string.Join(
                    ',',
                    Enumerable.Range(0, columns).Select(a => Text(cell(t, a))).Prepend($"{FirstYear + t}")
                );

            string[] lines = [$"year,{headings}", .. Enumerable.Range(0, years).Select(Line)];
            return string.Join('\n', lines[..^yearsLeftOut]) + "\n";
        }

        double Catch(int t, int a) => (n[t, a] - Survivors(t, a)) * f[t, a] / (f[t, a] + M) * Noise(0.15);

        double Index(int t, int a, double time) => n[t, a] * Math.Exp(-time * (f[t, a] + M)) / 1000 * Noise(0.25);

        return new Sandbox()
            .Write("forage.toml", Toml)
            .Write("catch.csv", Table("1,2,3,4,5+", Years - 1, Catch))
            .Write("spring.csv", Table("1,2,3,4", Years, (t, a) => Index(t, a, time: 0.2)))
            .Write("autumn.csv", Table("1,2,3", Years - 1, (t, a) => Index(t, a, time: 0.8)));
    }

    public static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
