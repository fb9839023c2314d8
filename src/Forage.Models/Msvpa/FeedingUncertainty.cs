using Forage.Models.Feeding;
using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>
/// Coefficients of variation of the feeding inputs. A replicate multiplies each by a lognormal factor with a median of
/// 1, which holds for all years, seasons and ages.
/// </summary>
/// <param name="GutFullness">One factor for each predator.</param>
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
    public bool IsNone => this == new FeedingUncertainty(0, 0, 0, 0, 0);

    public MsvpaInput Draw(MsvpaInput input, RandomStream random)
    {
        string[] prey = [.. input.Stocks.Select(stock => stock.Name), .. input.OtherPrey.Select(other => other.Name)];
        Func<FeedingHabits, FeedingHabits> Predator()
        {
            (double fullness, double size) = (random.Factor(GutFullness), random.Factor(SizePreference));
            Dictionary<string, double> overlap = prey.ToDictionary(name => name, _ => random.Factor(Overlap));
            return habits =>
                habits with
                {
                    GutFullness = [.. habits.GutFullness.Select(value => value * fullness)],
                    Ration = habits.Ration is { } ration
                        ? ration with
                        {
                            Amount = (year, season) => fullness * ration.Amount(year, season),
                        }
                        : null,
                    WeightPreference = habits.WeightPreference is { } ratio
                        ? ratio with
                        {
                            Mean = ratio.Mean - Math.Log(size),
                        }
                        : null,
                    SizePreference = habits.SizePreference is { } shape
                        ? shape with
                        {
                            Alpha = shape.Alpha * size,
                        }
                        : null,
                    Prey =
                    [
                        .. habits.Prey.Select(link =>
                            link with
                            {
                                Overlap = [.. link.Overlap.Select(value => value * overlap[link.Prey])],
                            }
                        ),
                    ],
                };
        }

        Stock OfStock(Stock stock) => stock with { Feeding = [.. stock.Feeding.Select(Predator())] };
        BiomassPredator OfPredator(BiomassPredator predator)
        {
            (Func<FeedingHabits, FeedingHabits> change, double factor) = (Predator(), random.Factor(PredatorBiomass));
            return predator with
            {
                Biomass = year => factor * predator.Biomass(year),
                SeasonalBiomass = predator.SeasonalBiomass is { } given
                    ? (year, season, size) => factor * given(year, season, size)
                    : null,
                Classes = [.. predator.Classes.Select(size => size with { Feeding = change(size.Feeding) })],
            };
        }

        OtherPrey OfPrey(OtherPrey other)
        {
            double factor = random.Factor(OtherPreyBiomass);
            return other with { Biomass = (year, season) => factor * other.Biomass(year, season) };
        }

        return input with
        {
            Stocks = [.. input.Stocks.Select(OfStock)],
            BiomassPredators = [.. input.BiomassPredators.Select(OfPredator)],
            OtherPrey = [.. input.OtherPrey.Select(OfPrey)],
        };
    }
}
