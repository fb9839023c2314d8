using Forage.Models.Forecasting;
using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>
/// One year of a fit's own predation equations, on a tape whose input is the biomass by cell. It has the fitted
/// vulnerabilities, and the size preferences and rations of one fitted year. All replicates share it.
/// </summary>
internal sealed class ProjectedPredation
{
    /// <summary>A projection has thousands of fish and kg, whose product is in tonnes.</summary>
    private const double TonnesPerThousandTonnes = 1000;

    private readonly Func<int, Predator, int, double> givenBiomass;
    private readonly ClassOfPredator[] classes;
    private readonly Tape tape;
    private readonly Instruction[] program;
    private readonly Variable givenBiomassByClass;
    private readonly PredationYear feeding;

    /// <summary>By cell: how far prey dependence moves M1 from that of the fitted year.</summary>
    private readonly Variable changeInM1;
    private readonly double[] fittedM1;

    /// <param name="fit">The fit.</param>
    /// <param name="fittedYear">The year whose size preferences and rations hold.</param>
    /// <param name="givenBiomass">
    /// The thousand tonnes of a predator that is no stock, by year, predator and class.
    /// </param>
    /// <param name="givenWeights">Weights that take the place of the fitted year's in the size preferences.</param>
    public ProjectedPredation(
        FittedPredation fit,
        int fittedYear,
        Func<int, Predator, int, double> givenBiomass,
        OtherWeights givenWeights
    )
    {
        this.givenBiomass = givenBiomass;
        Cells cells = fit.Cells;
        classes = fit.Equations.Pairs.Classes;
        fittedM1 = Array.ConvertAll(cells.All, cell => fit.M1(cell.Stock, fittedYear, cell.Age));

        tape = new Tape(cells.Count);
        Variable biomass = tape.Input;
        givenBiomassByClass = tape.Placeholder(classes.Length);
        Variable vulnerability = tape.Constant(fit.Vulnerability);
        feeding = fit.Equations.Record(fittedYear, biomass, givenBiomassByClass, vulnerability, givenWeights);
        Variable noChange = tape.Constant(0, cells.Count);
        changeInM1 = fit.PreyDependence?.AddChange(noChange, fittedYear, feeding, biomass) ?? noChange;
        program = tape.Needed(feeding.M2, changeInM1);
    }

    public Workspace NewWorkspace() => new(this);

    /// <summary>The memory in which one replicate plays the tape.</summary>
    public sealed class Workspace(ProjectedPredation shared)
    {
        private readonly Playback playback = new(shared.tape);
        private readonly double[] biomass = new double[shared.tape.Input.Length];

        /// <summary>Whether the stocks left any other food in the year that was last set.</summary>
        public bool HasOtherFood => playback[shared.feeding.OtherFood][0] > 0;

        public bool Plays(ProjectedPredation equations) => equations == shared;

        /// <summary>Sets each stock's M2, and any prey-dependent M1, from the biomass on 1 January.</summary>
        public void SetMortality(int year, StockYear[] stocks)
        {
            SetStockBiomass(stocks);
            SetGivenBiomass(year);
            playback.Forward(shared.program, biomass);

            ReadOnlySpan<double> m2 = playback[shared.feeding.M2];
            ReadOnlySpan<double> changeInM1 = playback[shared.changeInM1];
            int firstCell = 0;
            foreach (StockYear stock in stocks)
            {
                int ageCount = stock.N.Length;
                m2.Slice(firstCell, ageCount).CopyTo(stock.M2);
                ReadOnlySpan<double> change = changeInM1.Slice(firstCell, ageCount);
                if (change.ContainsAnyExcept(0.0))
                {
                    ChangeM1(stock, shared.fittedM1.AsSpan(firstCell, ageCount), change);
                }

                firstCell += ageCount;
            }
        }

        /// <summary>The ages that do not respond to prey keep the M1 that the projection gave them.</summary>
        private static void ChangeM1(StockYear stock, ReadOnlySpan<double> fittedM1, ReadOnlySpan<double> change)
        {
            double[] m1 = [.. stock.Biology.M1];
            for (int age = 0; age < m1.Length; age++)
            {
                if (change[age] != 0)
                {
                    m1[age] = fittedM1[age] + change[age];
                }
            }

            stock.Biology = stock.Biology with { M1 = m1 };
        }

        private void SetStockBiomass(StockYear[] stocks)
        {
            int cell = 0;
            foreach (StockYear stock in stocks)
            {
                for (int age = 0; age < stock.N.Length; age++)
                {
                    biomass[cell] = stock.N[age] * stock.Biology.Weight[age] / TonnesPerThousandTonnes;
                    cell++;
                }
            }
        }

        private void SetGivenBiomass(int year)
        {
            Span<double> byClass = playback[shared.givenBiomassByClass];
            for (int i = 0; i < byClass.Length; i++)
            {
                ClassOfPredator eater = shared.classes[i];
                byClass[i] = eater.Predator.IsStock ? 0 : shared.givenBiomass(year, eater.Predator, eater.Class);
            }
        }
    }
}
