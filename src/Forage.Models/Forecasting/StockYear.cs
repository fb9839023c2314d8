using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Forecasting;

/// <summary>
/// One stock in one year of a projection. Arrays run over its ages from the first; numbers are thousands.
/// </summary>
internal sealed class StockYear(ProjectedStock stock, int year, double[] n, double[] f, double[] m2)
{
    /// <summary>At a Z up to this, 1 − e^(−Z) loses digits, and a series takes its place.</summary>
    private const double SmallZ = 0.01;

    public ProjectedStock Projected => stock;

    public int Year => year;

    /// <summary>The year's M1 and weights. The dynamics replace them where they depend on the replicate.</summary>
    public YearBiology Biology { get; set; } = stock.Biology[year - stock.Future.Years.First];

    /// <summary>Numbers on 1 January.</summary>
    public double[] N { get; } = n;

    /// <summary>Fishing mortality per year. It is last year's until the removals set it.</summary>
    public double[] F { get; } = f;

    /// <summary>Predation mortality per year. It is last year's until the dynamics set it.</summary>
    public double[] M2 { get; } = m2;

    /// <summary>The numbers caught.</summary>
    public double[] Catch { get; } = new double[n.Length];

    /// <summary>The numbers alive at the end of the year.</summary>
    public double[] Survivors { get; } = new double[n.Length];

    /// <summary>The numbers alive on average over the year. M1 times these is the number that dies of it.</summary>
    public double[] MeanAlive { get; } = new double[n.Length];

    /// <summary>The numbers that die by predation.</summary>
    public double[] EatenAtAge { get; } = new double[n.Length];

    /// <summary>The tonnes that predators eat, as the model's historical run reckons them.</summary>
    public double Eaten { get; set; }

    /// <summary>Whether the removals asked for more than the highest F could take.</summary>
    public bool FisheryFellShort { get; set; }

    /// <summary>Whether predators wanted more of an age than there was.</summary>
    public bool PredatorsFellShort { get; set; }

    /// <summary>Σ N·W on 1 January, in tonnes.</summary>
    public double Biomass => Tonnes(N, Biology.Weight);

    /// <summary>Σ C·(catch weight), in tonnes.</summary>
    public double Yield => Tonnes(Catch, Biology.CatchWeight);

    /// <summary>The spawning stock biomass, in tonnes.</summary>
    public double Ssb => SsbAt(F);

    public double MeanF => stock.MeanF(F, Catch, N);

    /// <summary>M = M1 + M2, per year.</summary>
    public double M(int age) => Biology.M1[age] + M2[age];

    /// <summary>The tonnes of spawners that some F at age would leave: Σ N·(SSB per fish alive on 1 January).</summary>
    public double SsbAt(double[] f)
    {
        double ssb = 0;
        for (int age = 0; age < N.Length; age++)
        {
            ssb += N[age] * Biology.SsbPerFish(age, f[age], M(age));
        }

        return ssb;
    }

    /// <summary>Puts the year's deaths at other times of the year, which changes who lives to spawn.</summary>
    public void SetTiming(SeasonalTiming[] timing) =>
        Biology = Biology.WithTiming(timing, stock.Measures, year, stock.Future.Ages.First);

    /// <summary>
    /// The Baranov equations, with Z = F + M1 + M2. With the mean numbers N̄, the catch is F·N̄ and the numbers killed
    /// by predators are M2·N̄. The survivors are N·e^(−Z). The tonnes eaten are M2·N·W, since predators in a model that
    /// steps by year feed on the biomass of 1 January.
    /// </summary>
    public void ApplyBaranov()
    {
        Eaten = 0;
        for (int age = 0; age < N.Length; age++)
        {
            double z = F[age] + M(age);
            double survival = Math.Exp(-z);
            Exposure exposure = Biology.Timing?[age].ExposureAt(F[age], M(age)) ?? EvenExposure(z, survival);
            double meanAliveWhileFished = N[age] * exposure.ToFishing;
            MeanAlive[age] = N[age] * exposure.ToNaturalDeath;
            Catch[age] = F[age] * meanAliveWhileFished;
            EatenAtAge[age] = M2[age] * MeanAlive[age];
            Survivors[age] = N[age] * survival;

            // A stock that nothing eats need not have weights.
            if (M2[age] != 0)
            {
                Eaten += M2[age] * N[age] * Biology.Weight[age];
            }
        }
    }

    /// <summary>
    /// C = N·(the share caught): the catch of an age at another F. Once the year has been simulated, N is replaced by
    /// the numbers at which this gives the simulated catch, in which M2 was not spread evenly.
    /// </summary>
    public double CatchAt(int age, double f)
    {
        double m = M(age);
        double effectiveN = Catch[age] > 0 ? Catch[age] / Biology.Exploitation(age, F[age], m) : N[age];
        return Biology.Exploitation(age, f, m) * effectiveN;
    }

    /// <summary>N̄/N = (1 − e^(−Z))/Z, where Z acts evenly all year.</summary>
    private static Exposure EvenExposure(double z, double survival)
    {
        double meanSurvival = z > SmallZ ? (1 - survival) / z : Exponential.Relative(-z);
        return new Exposure(ToFishing: meanSurvival, ToNaturalDeath: meanSurvival);
    }

    private static double Tonnes(double[] thousands, double[] kilograms)
    {
        double tonnes = 0;
        for (int age = 0; age < thousands.Length; age++)
        {
            tonnes += thousands[age] * kilograms[age];
        }

        return tonnes;
    }
}
