using System.Globalization;
using System.Text;
using Forage.Data.Files;
using Forage.Projects;

namespace Forage.Tests.Analyses.Keys;

/// <summary>
/// A simulated project in memory that holds the data of every model: herring, the cod and seals that eat them,
/// benthos, and bass, which are known only by their harvest and indices.
/// </summary>
internal static class TinyProject
{
    private const int FirstYear = 2011;
    private const int Years = 10;
    private const int Ages = 5;

    /// <summary>The keys of its data, each on a line that is valid both in TOML and after <c>--set</c>.</summary>
    public const string Data = """
        seasons = { days = [182, 183], temperature = [6, 12] }
        species.herring.catch = { file = "herring-catch.csv", unit = "thousands" }
        species.herring.weight = { value = [0.03, 0.07, 0.1, 0.14, 0.17], unit = "kg" }
        species.herring.length = { value = [15, 20, 24, 26, 28], unit = "cm" }
        species.herring.maturity = [0.1, 0.7, 0.9, 0.9, 0.9]
        species.herring.m1 = [0.4, 0.35, 0.3, 0.3, 0.25]
        species.herring.indices.survey = { file = "herring-survey.csv", timing = [0.5, 0.7] }
        species.herring.indices.trawl = { file = "herring-trawl.csv", timing = [0.1, 0.2] }
        species.cod.catch = { file = "cod-catch.csv", unit = "thousands" }
        species.cod.weight = { value = [0.3, 1, 2, 3.4, 5], unit = "kg" }
        species.cod.length = { value = [32, 47, 60, 71, 80], unit = "cm" }
        species.cod.maturity = [0.1, 0.5, 0.9, 0.9, 0.9]
        species.cod.m1 = 0.3
        species.cod.indices.survey = { file = "cod-survey.csv", timing = [0.5, 0.7] }
        species.cod.feeding.ranks = { prey = { herring = 2, benthos = 1 } }
        species.cod.feeding.overlap = { prey = { herring = 0.6, benthos = 0.9 } }
        species.cod.feeding.size_preference = { alpha = 3, beta = 10 }
        species.cod.feeding.evacuation = { alpha = 0.004, beta = 0.115 }
        species.cod.feeding.gut_fullness = 0.01
        species.cod.statistical.prey.herring = { eta = 3.5, sigma = 1 }
        biomass_predators.seal.biomass = { file = "seal.csv", unit = "tonnes" }
        biomass_predators.seal.lengths = [60, 100, 150]
        biomass_predators.seal.shares = [0.4, 0.6]
        biomass_predators.seal.feeding.ranks = { prey = { herring = 2, benthos = 1 } }
        biomass_predators.seal.feeding.size_preference = { alpha = 3, beta = 14 }
        biomass_predators.seal.feeding.evacuation = { alpha = 0.004, beta = 0.115 }
        biomass_predators.seal.feeding.gut_fullness = 0.01
        biomass_predators.seal.statistical.weight = { value = [10, 30], unit = "kg" }
        biomass_predators.seal.statistical.prey.herring = { eta = 5, sigma = 1 }
        other_prey.benthos.biomass = { value = 60000, unit = "tonnes" }
        other_prey.benthos.sizes = { min_length = 1, max_length = 16, alpha = 2, beta = 3, unit = "cm" }
        statistical.ecosystem_biomass = { value = 100000, unit = "tonnes" }
        biomass_stocks.bass.harvest = { file = "bass.csv", unit = "tonnes" }
        biomass_stocks.bass.indices.angler = { file = "bass.csv" }
        biomass_stocks.bass.indices.seine = { file = "bass.csv" }
        biomass_stocks.bass.converged_years = [2012, 2015]
        biomass_stocks.bass.converged_f = 0.25
        biomass_stocks.bass.z = { file = "bass.csv" }
        biomass_stocks.bass.predators.shark = { file = "bass.csv" }
        biomass_stocks.bass.predators.tuna = { file = "bass.csv" }
        biomass_stocks.bass.covariates.warmth = { file = "bass.csv" }
        """;

    private static readonly Dictionary<string, string> Tables = WriteTables();

    /// <summary>The project with some text as its <c>forage.toml</c>.</summary>
    public static Project Open(string toml)
    {
        var files = Tables.ToDictionary(table => table.Key, table => Encoding.UTF8.GetBytes(table.Value));
        files["forage.toml"] = Encoding.UTF8.GetBytes($"format = 1\n{toml}");
        string folder = Path.Combine(Path.GetTempPath(), "forage-in-memory");
        return Project.Open(folder, new InputFiles(folder, files));
    }

    /// <summary>The project after <c>--set</c> with each line of a text.</summary>
    public static Project WithLines(this Project project, string lines)
    {
        foreach (string line in lines.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] sides = line.Split('=', 2, StringSplitOptions.TrimEntries);
            project = project.With(sides[0], sides[1]);
        }

        return project;
    }

    private static Dictionary<string, string> WriteTables()
    {
        double[,] herring = Numbers(recruits: 200_000, phase: 0);
        double[,] cod = Numbers(recruits: 1500, phase: 2);
        double[] bass = BassBiomass();
        return new Dictionary<string, string>
        {
            ["herring-catch.csv"] = ByAge("1,2,3,4,5+", (t, a) => Catch(herring, t, a)),
            ["herring-seine.csv"] = ByAge("1,2,3,4,5+", (t, a) => Catch(herring, t, a) / 2),
            ["herring-survey.csv"] = ByAge("1,2,3,4", (t, a) => Index(herring, t, a, time: 0.6)),
            ["herring-later.csv"] =
                ByAge("1,2,3,4", (t, a) => Index(herring, t, a, time: 0.6)) + $"{FirstYear + Years},,60,30,15\n",
            ["herring-trawl.csv"] = ByAge("1,2,3,4", (t, a) => Index(herring, t, a, time: 0.15)),
            ["herring-acoustic.csv"] = ByYear("index", t => [Index(herring, t, 1, 0.3) + Index(herring, t, 2, 0.3)]),
            ["herring-seasons.csv"] = BySeason((t, a) => Catch(herring, t, a) / 2),
            ["cod-catch.csv"] = ByAge("1,2,3,4,5+", (t, a) => Catch(cod, t, a)),
            ["cod-survey.csv"] = ByAge("1,2,3,4", (t, a) => Index(cod, t, a, time: 0.6)),
            ["seal.csv"] = ByYear("biomass", t => [1000 * Wobble(t, 0.3)]),
            ["seal-stomachs.csv"] = Stomachs(),
            ["diet.csv"] = "predator,class,year,prey,proportion\nseal,1,2012,herring,0.2\nseal,2,2016,herring,0.3\n",
            ["ranks.csv"] = "class,herring,benthos\n1,2,1\n2,1,2\n",
            ["start.csv"] = "parameter,mean,sd\nherring.log_n1,4,0.5\n",
            ["lengths.csv"] = "year,length,count\n2011,15,9\n2011,22,7\n2011,29,5\n2011,33,4\n2011,48,2\n",
            ["bass.csv"] = ByYear("harvest,angler,seine,z,shark,tuna,warmth,biomass", t => BassRow(bass[t], t)),
        };
    }

    /// <summary>A fixed stand-in for lognormal noise.</summary>
    private static double Wobble(double position, double size) => Math.Exp(size * Math.Sin(2.4 * position));

    private static double F(int t, int a) => 0.4 * Math.Min(1, 0.3 + (0.35 * a)) * Wobble(t / 3.0, 0.3);

    private static double Z(int t, int a) => F(t, a) + 0.35;

    private static double[,] Numbers(double recruits, double phase)
    {
        double[,] n = new double[Years, Ages];
        for (int t = 0; t < Years; t++)
        {
            n[t, 0] = recruits * Wobble(t + phase, 0.4);
            for (int a = 1; a < Ages; a++)
            {
                n[t, a] = t == 0 ? n[0, a - 1] * Math.Exp(-Z(0, a - 1)) : n[t - 1, a - 1] * Math.Exp(-Z(t - 1, a - 1));
            }

            n[t, Ages - 1] += n[Math.Max(0, t - 1), Ages - 1] * Math.Exp(-Z(Math.Max(0, t - 1), Ages - 1));
        }

        return n;
    }

    private static double Catch(double[,] n, int t, int a) =>
        n[t, a] * F(t, a) / Z(t, a) * (1 - Math.Exp(-Z(t, a))) * Wobble((3 * t) + (7 * a), 0.05);

    private static double Index(double[,] n, int t, int a, double time) =>
        n[t, a] * Math.Exp(-Z(t, a) * time) / 1000 * Wobble((5 * t) + (11 * a) + (9 * time), 0.2);

    private static double BassHarvest(int t) => t < 5 ? 1500 + (150 * t) : 500;

    /// <summary>A Schaefer stock with r = 0.6 and K = 10,000 t.</summary>
    private static double[] BassBiomass()
    {
        double[] biomass = new double[Years];
        biomass[0] = 8000;
        for (int t = 1; t < Years; t++)
        {
            double before = biomass[t - 1];
            biomass[t] = before + (0.6 * before * (1 - (before / 10_000))) - BassHarvest(t - 1);
        }

        return biomass;
    }

    private static double[] BassRow(double biomass, int t) =>
        [
            BassHarvest(t),
            biomass / 1000 * Wobble(t, 0.03),
            biomass / 300 * Wobble((2 * t) + 1, 0.05),
            (BassHarvest(t) / biomass) + 0.3,
            100 * Wobble(t / 4.0, 0.4),
            40 * Wobble((t / 2.0) + 1, 0.4),
            12 * Wobble(3 * t, 0.1),
            biomass * Wobble(7 * t, 0.02),
        ];

    private static string Line(IEnumerable<double> cells) =>
        string.Join(',', cells.Select(cell => cell.ToString("G6", CultureInfo.InvariantCulture))) + "\n";

    private static string ByYear(string headings, Func<int, IEnumerable<double>> row) =>
        $"year,{headings}\n" + string.Concat(Enumerable.Range(0, Years).Select(t => Line([FirstYear + t, .. row(t)])));

    private static string ByAge(string ages, Func<int, int, double> cell) =>
        ByYear(ages, t => Enumerable.Range(0, ages.Split(',').Length).Select(a => cell(t, a)));

    private static string BySeason(Func<int, int, double> cell)
    {
        IEnumerable<string> rows =
            from t in Enumerable.Range(0, Years)
            from season in Enumerable.Range(1, 2)
            select Line([FirstYear + t, season, .. Enumerable.Range(0, Ages).Select(a => cell(t, a))]);
        return "year,season,1,2,3,4,5+\n" + string.Concat(rows);
    }

    private static string Stomachs()
    {
        IEnumerable<string> rows =
            from t in Enumerable.Range(1, 2)
            from season in Enumerable.Range(1, 2)
            from sizeClass in Enumerable.Range(1, 2)
            let sample = $"{FirstYear + t},{season},{sizeClass},{t}0"
            select $"{sample},herring,1,0.{t}\n{sample},herring,2,0.1\n{sample},benthos,,0.{9 - t}\n";
        return "year,season,class,samples,prey,prey_age,share\n" + string.Concat(rows);
    }
}
