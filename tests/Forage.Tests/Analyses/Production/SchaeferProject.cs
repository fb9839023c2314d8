using static System.FormattableString;

namespace Forage.Tests.Analyses;

/// <summary>
/// A Schaefer stock that is fished down and let recover, with its equations written apart from Forage's.
/// </summary>
internal sealed class SchaeferProject : IDisposable
{
    public const double R = 0.5;
    public const double K = 1000;
    public const int FirstYear = 2000;
    public const int LastYear = 2019;

    /// <summary>The keys of a fit one step ahead to the true biomass.</summary>
    public const string OneStepAhead =
        "error = 'process', set = { 'biomass_stocks.s.biomass' = { file = 'd.csv', unit = 't' } }";

    private readonly List<string> lines = ["year,harvest,biomass,one,two,a,b"];

    /// <param name="indexSd">Of the logarithms of the indices.</param>
    /// <param name="processSd">In tonnes.</param>
    /// <param name="loss">Tonnes besides the harvest, by year, biomass and harvest.</param>
    public SchaeferProject(double indexSd = 0, double processSd = 0, Func<int, double, double, double> loss = null)
    {
        var random = new Random(7);
        double Error(double sd) => sd * Math.Sqrt(12) * (random.NextDouble() - 0.5);

        Biomass[FirstYear] = 900;
        for (var year = FirstYear; year <= LastYear; year++)
        {
            var biomass = Biomass[year];
            var harvest = biomass * (year < 2010 ? 0.05 + (0.035 * (year - FirstYear)) : 0.1);
            var one = 0.002 * biomass * Math.Exp(Error(indexSd));
            var two = 7 * biomass * Math.Exp(Error(indexSd));
            lines.Add(Invariant($"{year},{harvest},{biomass},{one},{two},{A(year)},{B(year)}"));
            Harvest[year] = harvest;
            var lost = loss?.Invoke(year, biomass, harvest) ?? 0;
            Biomass[year + 1] = biomass + Growth(biomass) - harvest - lost + Error(processSd);
        }

        EndIn(LastYear);
        Sandbox.Write(
            "forage.toml",
            """
            format = 1
            [biomass_stocks.s]
            harvest = { file = "d.csv", unit = "t" }
            indices = { one = "d.csv", two = "d.csv" }
            predators = { a = "d.csv", b = "d.csv" }
            converged_years = [2003, 2008]
            converged_f = 0.26
            z = 0.45
            [analyses.base]
            model = "production"
            searches = 3
            status_intervals = "curvature"
            """
        );
    }

    public Sandbox Sandbox { get; } = new();

    public Dictionary<int, double> Biomass { get; } = [];

    public Dictionary<int, double> Harvest { get; } = [];

    public static double Growth(double biomass) => R * biomass * (1 - (biomass / K));

    public static double A(int year) => 200 + (20 * (year - FirstYear));

    public static double B(int year) => 300 + (250 * Math.Cos(year));

    public double F(int year) => Harvest[year] / ((Biomass[year] + Biomass[year + 1]) / 2);

    /// <summary>Rewrites the data as they stood in some year.</summary>
    public void EndIn(int year) => Sandbox.Write("d.csv", string.Join('\n', lines.Take(year - FirstYear + 2)) + "\n");

    /// <summary>Runs an analysis that extends a fit by observation error, with further keys for either.</summary>
    public InMemoryRun Run(string fit, string analysis = "model = 'production'")
    {
        string[] keys = ["extends = 'base'", fit, analysis];
        return InMemoryRun.Of(Sandbox, string.Join(", ", keys.Where(key => key.Length > 0)));
    }

    public void Dispose() => Sandbox.Dispose();
}
