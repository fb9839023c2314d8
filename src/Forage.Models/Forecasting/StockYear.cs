using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting;

/// <summary>
/// One stock in one year of a projection. Arrays run over its ages from the first; numbers are thousands.
/// </summary>
internal sealed class StockYear(ProjectedStock stock, int year, double[] n, double[] f, double[] m2)
{
    public ProjectedStock Stock => stock;

    public int Year => year;

    /// <summary>The dynamics replace it where weights or M1 depend on the replicate.</summary>
    public YearBiology Biology { get; set; } = stock.Biology[year - stock.Future.Years.First];

    /// <summary>On 1 January.</summary>
    public double[] N { get; } = n;

    /// <summary>Last year's, until the removals set it.</summary>
    public double[] F { get; } = f;

    /// <summary>Last year's, until the dynamics set it.</summary>
    public double[] M2 { get; } = m2;

    public double[] Catch { get; } = new double[n.Length];

    public double[] Survivors { get; } = new double[n.Length];

    /// <summary>The numbers alive on average over the year, of which F and M1 take their parts.</summary>
    public double[] MeanAlive { get; } = new double[n.Length];

    /// <summary>The numbers that die by predation.</summary>
    public double[] EatenAtAge { get; } = new double[n.Length];

    /// <summary>The tonnes that die by predation.</summary>
    public double Eaten { get; set; }

    /// <summary>Whether the removals asked for more than the highest F could take.</summary>
    public bool FisheryFellShort { get; set; }

    /// <summary>Whether predators wanted more of an age than there was.</summary>
    public bool PredatorsFellShort { get; set; }

    public double Biomass => Dot(N, Biology.Weight);

    public double Yield => Dot(Catch, Biology.CatchWeight);

    public double Ssb => SsbAt(F);

    public double MeanF => stock.MeanF(F, Catch, N);

    public double M(int age) => Biology.M1[age] + M2[age];

    public double SsbAt(double[] f)
    {
        double sum = 0;
        for (int age = 0; age < N.Length; age++)
        {
            sum += N[age] * Biology.SsbPerFish(age, f[age], M(age));
        }

        return sum;
    }

    /// <summary>Sets the catch, survivors and biomass eaten from the Baranov equations.</summary>
    public void DieEvenly()
    {
        Eaten = 0;
        for (int age = 0; age < N.Length; age++)
        {
            double z = F[age] + M(age),
                survival = Math.Exp(-z),
                alive = N[age] * (z > 0.01 ? (1 - survival) / z : Exponential.Relative(-z));
            (MeanAlive[age], Catch[age], EatenAtAge[age], Survivors[age]) = (
                alive,
                F[age] * alive,
                M2[age] * alive,
                N[age] * survival
            );
            Eaten += M2[age] == 0 ? 0 : M2[age] * alive * Biology.CatchWeight[age];
        }
    }

    /// <summary>
    /// The catch of an age at another F. It is scaled to the catch last simulated, in which M2 was not spread evenly.
    /// </summary>
    public double CatchAt(int age, double f) =>
        CatchEquation.Exploitation(f, M(age))
        * (Catch[age] > 0 ? Catch[age] / CatchEquation.Exploitation(F[age], M(age)) : N[age]);

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
