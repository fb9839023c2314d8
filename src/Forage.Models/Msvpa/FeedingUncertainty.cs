using Forage.Models.Feeding;
using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>
/// Coefficients of variation of the feeding inputs. A replicate multiplies each input by a lognormal factor with a
/// median of 1, which holds for all years, seasons and ages.
/// </summary>
/// <param name="GutFullness">One factor for each predator, which also scales a fixed ration.</param>
/// <param name="Overlap">One for each predator and prey.</param>
/// <param name="SizePreference">One for each predator's α, which moves the preferred size of its prey.</param>
/// <param name="PredatorBiomass">One for each biomass predator.</param>
/// <param name="OtherPreyBiomass">One for each other prey.</param>
internal sealed record FeedingUncertainty(
    double GutFullness,
    double Overlap,
    double SizePreference,
    double PredatorBiomass,
    double OtherPreyBiomass
)
{
    public bool IsNone =>
        GutFullness == 0 && Overlap == 0 && SizePreference == 0 && PredatorBiomass == 0 && OtherPreyBiomass == 0;

    /// <summary>
    /// The input of one replicate. Every stock draws for every possible prey, whether it eats it or not, so that a
    /// change of diet does not shift the other draws.
    /// </summary>
    public MsvpaInput Draw(MsvpaInput input, RandomStream random)
    {
        IEnumerable<string> stockNames = input.Stocks.Select(stock => stock.Name);
        IEnumerable<string> otherPreyNames = input.OtherPrey.Select(prey => prey.Name);
        string[] preyNames = [.. stockNames, .. otherPreyNames];
        return input with
        {
            Stocks = [.. input.Stocks.Select(stock => DrawStock(stock, preyNames, random))],
            BiomassPredators =
            [
                .. input.BiomassPredators.Select(predator => DrawPredator(predator, preyNames, random)),
            ],
            OtherPrey = [.. input.OtherPrey.Select(prey => DrawOtherPrey(prey, random))],
        };
    }

    private Stock DrawStock(Stock stock, string[] preyNames, RandomStream random)
    {
        HabitFactors factors = DrawHabitFactors(preyNames, random);
        return stock with { Feeding = [.. stock.Feeding.Select(factors.ApplyTo)] };
    }

    private BiomassPredator DrawPredator(BiomassPredator predator, string[] preyNames, RandomStream random)
    {
        HabitFactors habitFactors = DrawHabitFactors(preyNames, random);
        double biomassFactor = random.Factor(PredatorBiomass);

        SizeClass WithDrawnHabits(SizeClass sizeClass) =>
            sizeClass with
            {
                Feeding = habitFactors.ApplyTo(sizeClass.Feeding),
            };

        double SeasonalBiomass(int year, int season, int sizeClass) =>
            biomassFactor * predator.SeasonalBiomass!(year, season, sizeClass);

        return predator with
        {
            Biomass = year => biomassFactor * predator.Biomass(year),
            SeasonalBiomass = predator.SeasonalBiomass is null ? null : SeasonalBiomass,
            Classes = [.. predator.Classes.Select(WithDrawnHabits)],
        };
    }

    private OtherPrey DrawOtherPrey(OtherPrey prey, RandomStream random)
    {
        double factor = random.Factor(OtherPreyBiomass);
        return prey with { Biomass = (year, season) => factor * prey.Biomass(year, season) };
    }

    private HabitFactors DrawHabitFactors(string[] preyNames, RandomStream random)
    {
        double fullness = random.Factor(GutFullness);
        double preySize = random.Factor(SizePreference);
        Dictionary<string, double> overlapByPrey = [];
        foreach (string prey in preyNames)
        {
            overlapByPrey.Add(prey, random.Factor(Overlap));
        }

        return new HabitFactors(fullness, preySize, overlapByPrey);
    }

    /// <summary>The factors that one predator has drawn, which all its classes share.</summary>
    private sealed record HabitFactors(double Fullness, double PreySize, Dictionary<string, double> OverlapByPrey)
    {
        public FeedingHabits ApplyTo(FeedingHabits habits) =>
            habits with
            {
                GutFullness = [.. habits.GutFullness.Select(fullness => fullness * Fullness)],
                Ration = habits.Ration is { } ration ? Scaled(ration) : null,
                WeightPreference = habits.WeightPreference is { } preference ? Shifted(preference) : null,
                SizePreference = habits.SizePreference is { } shape ? Shifted(shape) : null,
                Prey = [.. habits.Prey.Select(WithScaledOverlap)],
            };

        private FixedRation Scaled(FixedRation ration) =>
            new((year, season) => Fullness * ration.Amount(year, season), ration.IsPerFish);

        /// <summary>Larger prey mean a lower ratio of predator weight to prey weight.</summary>
        private WeightPreference Shifted(WeightPreference preference) =>
            new(preference.Mean - Math.Log(PreySize), preference.Sd);

        private BetaShape Shifted(BetaShape shape) => new(shape.Alpha * PreySize, shape.Beta);

        private PreyLink WithScaledOverlap(PreyLink link)
        {
            double factor = OverlapByPrey[link.Prey];
            return link with { Overlap = [.. link.Overlap.Select(overlap => overlap * factor)] };
        }
    }
}
