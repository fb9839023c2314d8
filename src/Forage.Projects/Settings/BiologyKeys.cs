using static Forage.Projects.Tables.Dimension;

namespace Forage.Projects.Settings;

/// <summary>The keys of a stock's growth, recruitment and benchmarks.</summary>
internal static class BiologyKeys
{
    public static readonly QuantityKey StockEnergy = new(
        "energy",
        [Season, Age],
        Bounds.Positive,
        "Its energy density as prey, in the same unit for all prey. Only predator growth uses it."
    );
    public static readonly QuantityKey PreyEnergy = new(
        "energy",
        [Season],
        Bounds.Positive,
        "Its energy density, in the same unit for all prey. Only predator growth uses it."
    );

    public static readonly FlagKey FollowsFood = new(
        "follows_food",
        "Whether its growth follows the energy that it eats."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly QuantityKey DietEnergy = new(
        "diet_energy",
        [Season, Age],
        Bounds.Positive,
        "The energy density of the diet on which it grows as the input says. Without it, the run's own mean."
    );
    public static readonly NumberKey LengthExponent = new(
        "length_exponent",
        new(1, 6),
        "The b of W = a·L^b, by which length follows weight. Without it, that of the input sizes."
    );
    public static readonly SectionKey Growth = new(
        "growth",
        [FollowsFood, DietEnergy, LengthExponent],
        "A predator's growth, in an MSVPA and its forecasts."
    );

    public static readonly ChoiceKey Model = new(
        "model",
        ["median", "ricker", "beverton-holt", "shepherd", "quartiles"],
        "How recruits follow from SSB."
    )
    {
        Default = Key.Of("median"),
    };
    public static readonly NumberKey Lag = new(
        "lag",
        new(1, Limits.OldestAge),
        "The years from spawning to recruitment. Without it, the first age, or 1 if that is 0."
    )
    {
        Whole = true,
    };
    public static readonly NumberListKey Years = new(
        "years",
        new(0, 9999),
        "The years of the recruits to fit. Without it, all that were estimated."
    )
    {
        Whole = true,
        IsSpan = true,
    };
    public static readonly ChoiceKey Deviations = new(
        "deviations",
        ["lognormal", "resampled", "resampled-centred", "none"],
        "The noise: normal on the log scale, past log residuals as they are or shifted to a mean of 0, or none. Without it, resampled for the median and else lognormal."
    );

    public static readonly NumberKey Sigma = new(
        "sigma",
        new(0, 5),
        "The standard deviation of lognormal noise. Without it, that of the residuals."
    );
    public static readonly NumberKey A = new(
        "a",
        Bounds.Positive,
        "The curve's a, in place of a fit, for recruits in thousands and SSB in tonnes."
    );
    public static readonly NumberKey B = new("b", Bounds.Amount, "Its b.");
    public static readonly NumberKey G = new("g", new(0, 50), "Shepherd's g.");
    public static readonly SectionKey Recruitment = new(
        "recruitment",
        [Model, Lag, Years, Deviations, Sigma, A, B, G],
        "Its recruitment in forecasts."
    );

    public static readonly NumberKey BenchmarkYear = new(
        "year",
        new(0, 9999),
        "The historical year whose SSB and biomass stand for those not given. Without it, the last."
    )
    {
        Whole = true,
    };
    public static readonly NumberKey[] BenchmarkValues =
    [
        new("ssb", Bounds.Amount, "Tonnes."),
        new("biomass", Bounds.Amount, "Tonnes."),
        new("mean_f", Bounds.Amount, "Per year."),
        new("yield", Bounds.Amount, "Tonnes."),
    ];

    public static readonly SectionKey Benchmarks = new(
        "benchmarks",
        [BenchmarkYear, .. BenchmarkValues],
        "The levels for which a forecast gives the probability of being above them."
    );
}
