namespace Forage.Tests.Support;

/// <summary>
/// A simulated system without noise, written from the equations in the docs and with none of Forage's code. Herring
/// have ages. Whiting follow a Schaefer model, eat herring and each other, and are eaten by two size classes of cod,
/// whose shares change by year.
/// </summary>
internal sealed class CoupledSystem
{
    public const double R = 0.9;
    public const double K = 50_000;
    public const double B0 = 40_000;
    public const double Q = 0.002;
    public const int FirstYear = 2001;
    public const int Years = 16;

    private const int Ages = 4;
    private const double HerringF = 0.4;
    private const double M1 = 0.2;
    private const double Weight = 0.1;
    private const double Benthos = 80_000;

    private static readonly double[] SeasonEdges = [0, 100.0 / 365, 1];
    private static readonly double[] Temperatures = [5, 11];
    private static readonly double[] Fullness = [0.012, 0.01, 0.005];

    /// <summary>
    /// Overlap times type preference of small cod, large cod and whiting for herring, whiting and benthos.
    /// </summary>
    private static readonly double[][] Suitability =
    [
        [0.2 / 3, 1.0 / 6, 1.0 / 2],
        [0.2 / 2, 1.0 / 3, 1.0 / 6],
        [0.2 / 2, 0.1 / 6, 1.0 / 3],
    ];

    /// <summary>By year, season and predator.</summary>
    private readonly double[,,] food = new double[Years, 2, 3];
    private readonly double[,] meanFood = new double[2, 3];
    private readonly double[][] catches = new double[Years][];

    private CoupledSystem()
    {
        // Gut fullness responds to the mean food of all years, so the history is repeated until that mean holds.
        for (int pass = 0; pass < 30; pass++)
        {
            Simulate();
            for (int season = 0; season < 2; season++)
            {
                for (int predator = 0; predator < 3; predator++)
                {
                    meanFood[season, predator] = Enumerable.Range(0, Years).Average(t => food[t, season, predator]);
                }
            }
        }
    }

    public static CoupledSystem Truth { get; } = new();

    public double[] Biomass { get; } = new double[Years + 1];

    public double[] Harvest { get; } = new double[Years];

    public double[] EatenByCod { get; } = new double[Years];

    public double[] EatenByWhiting { get; } = new double[Years];

    public double[] HerringM2 { get; } = new double[Years];

    /// <summary>A project with its data, whose analysis "alone" is the production model.</summary>
    public Sandbox Project()
    {
        static string Table(string header, Func<int, double[]> row) =>
            string.Join('\n', Enumerable.Range(0, Years).Select(t => Line([FirstYear + t, .. row(t)])).Prepend(header));

        return new Sandbox()
            .Write("catch.csv", Table("year,1,2,3,4", t => catches[t]))
            .Write("whiting.csv", Table("year,harvest,survey", t => [Harvest[t], Q * Biomass[t]]))
            .Write("cod.csv", Table("year,biomass", t => [Cod(t)]))
            .Write("shares.csv", Table("year,1,2", t => [1 - LargeShare(t), LargeShare(t)]))
            .Write(
                "forage.toml",
                """
                format = 1
                seasons = { days = [100, 265], temperature = [5, 11] }

                [species.herring]
                catch = { file = "catch.csv", unit = "thousands" }
                weight = { value = 0.1, unit = "kg" }
                maturity = 1
                m1 = 0.2
                recruitment.model = "median"
                vpa = { method = "vpa", last_year_f = 0.4, oldest_true_age_f = 0.4 }

                [biomass_stocks.whiting]
                harvest = { file = "whiting.csv", unit = "tonnes" }
                indices.survey = { file = "whiting.csv", column = "survey" }

                [other_prey]
                benthos.biomass = { value = 80000, unit = "tonnes" }
                whiting = { biomass = { analysis = "alone" }, coupled = true }

                [biomass_predators.whiting]
                biomass = { analysis = "alone" }
                coupled = true
                feeding.ranks.prey = { herring = 1, benthos = 2, whiting = 3 }
                feeding.overlap.prey = { herring = 0.2, benthos = 1, whiting = 0.1 }
                feeding.size_preference = "none"
                feeding.evacuation = { alpha = 0.004, beta = 0.115 }
                feeding.gut_fullness = 0.005

                [biomass_predators.cod]
                biomass = { file = "cod.csv", unit = "tonnes" }
                shares = "shares.csv"
                feeding.ranks.prey = { herring = [2, 1], whiting = [3, 2], benthos = [1, 3] }
                feeding.overlap.prey = { herring = 0.2, whiting = 1, benthos = 1 }
                feeding.size_preference = "none"
                feeding.evacuation = { alpha = 0.004, beta = 0.115 }
                feeding.gut_fullness = [0.012, 0.01]

                [analyses.base]
                model = "msvpa"

                [analyses.alone]
                model = "production"
                searches = 3
                """
            );
    }

    private static string Line(double[] numbers) =>
        string.Join(',', numbers.Select(number => FormattableString.Invariant($"{number:R}")));

    private static double Cod(int t) => 10_000 * Math.Exp(0.06 * t);

    private static double LargeShare(int t) => 0.3 + (0.02 * t);

    private static double MeanSurvival(double z, double start, double end) =>
        (Math.Exp(-z * start) - Math.Exp(-z * end)) / (z * (end - start));

    private void Simulate()
    {
        double[] n = [500_000, 250_000, 120_000, 60_000];
        Biomass[0] = B0;
        for (int t = 0; t < Years; t++)
        {
            double biomass = Biomass[t];
            Harvest[t] = biomass * (t < 7 ? 0.15 + (0.06 * t) : 0.12);
            Biomass[t + 1] = 0.99 * biomass;
            for (int pass = 0; pass < 40; pass++)
            {
                Feed(t, n.Sum() * Weight);
                double growth = R * biomass * (1 - (biomass / K));
                Biomass[t + 1] = biomass + growth - Harvest[t] - EatenByCod[t] - EatenByWhiting[t];
            }

            double z = M1 + HerringF + HerringM2[t];
            catches[t] = Array.ConvertAll(n, alive => alive * HerringF / z * (1 - Math.Exp(-z)));
            n = [500_000 * (1 + (0.3 * Math.Sin(t))), .. n.Take(Ages - 1).Select(alive => alive * Math.Exp(-z))];
        }
    }

    private void Feed(int t, double herringInJanuary)
    {
        double z = M1 + HerringF + HerringM2[t];
        HerringM2[t] = 0;
        EatenByCod[t] = 0;
        EatenByWhiting[t] = 0;
        for (int season = 0; season < 2; season++)
        {
            double start = SeasonEdges[season];
            double end = SeasonEdges[season + 1];
            double herring = herringInJanuary * MeanSurvival(z, start, end);
            double whiting = Biomass[t] * MeanSurvival(Math.Log(Biomass[t] / Biomass[t + 1]), start, end);
            double cod = Cod(t) * MeanSurvival(-0.06, start, end);
            double[] predators = [cod * (1 - LargeShare(t)), cod * LargeShare(t), whiting];
            double evacuation = 24 * 0.004 * Math.Exp(0.115 * Temperatures[season]) * 365 * (end - start);
            for (int predator = 0; predator < 3; predator++)
            {
                double[] suitability = Suitability[predator];
                double suitable = (suitability[0] * herring) + (suitability[1] * whiting) + (suitability[2] * Benthos);
                double mean = meanFood[season, predator];
                double fullness = Fullness[predator] * (mean == 0 ? 1 : 1 + Math.Log(suitable / mean));
                double perFood = evacuation * fullness * predators[predator] / suitable;
                food[t, season, predator] = suitable;
                HerringM2[t] += perFood * suitability[0];
                (predator < 2 ? EatenByCod : EatenByWhiting)[t] += perFood * suitability[1] * whiting;
            }
        }
    }
}
