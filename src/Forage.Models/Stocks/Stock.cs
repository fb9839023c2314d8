using Forage.Models.Feeding;
using Forage.Models.Vpa;

namespace Forage.Models.Stocks;

/// <summary>A fish stock with catch at age. Numbers are thousands, weights kg and lengths cm.</summary>
public sealed record Stock
{
    /// <summary>The name by which predators and results refer to the stock.</summary>
    public required string Name { get; init; }

    /// <summary>Catch in thousands. Its years are the years of the assessment.</summary>
    public required YearAgeTable Catch { get; init; }

    /// <summary>Whether the oldest age of the catch holds all older fish too.</summary>
    public required bool HasPlusGroup { get; init; }

    /// <summary>
    /// Natural mortality per year from causes other than the modelled predators. Its first age is the stock's first:
    /// ages below the first catch age are back-filled.
    /// </summary>
    public required YearAgeTable M1 { get; init; }

    /// <summary>The single-species method that reconstructs the stock.</summary>
    public required VpaMethod Vpa { get; init; }

    /// <summary>The series that tune the VPA.</summary>
    public IReadOnlyList<AbundanceIndex> Indices { get; init; } = [];

    /// <summary>Weight of one fish. A stock that eats or is eaten needs it.</summary>
    public SizeAtAge? Weight { get; init; }

    /// <summary>Length of one fish. A stock that selects prey by size, or is so selected, needs it.</summary>
    public SizeAtAge? Length { get; init; }

    /// <summary>How each age feeds, from the first to the oldest; empty for a stock that is not a predator.</summary>
    public IReadOnlyList<FeedingHabits> Feeding { get; init; } = [];

    /// <summary>Its energy density as prey, by season (from 0) and age.</summary>
    internal Func<int, int, double>? Energy { get; init; }

    /// <summary>How its growth follows its food; null if its sizes are as given, whatever it eats.</summary>
    internal GrowthSettings? Growth { get; init; }

    /// <summary>Its catch by season; null if its VPA steps by year.</summary>
    internal SeasonalCatch? Seasonal { get; init; }

    /// <summary>The years of the assessment.</summary>
    internal InclusiveRange Years => Catch.Years;

    /// <summary>All ages: the back-filled ones, the true catch ages and the plus group.</summary>
    internal InclusiveRange Ages => new(Math.Min(M1.Ages.First, Catch.Ages.First), Catch.Ages.Last);

    /// <summary>The catch ages without the plus group.</summary>
    internal InclusiveRange TrueAges => HasPlusGroup ? Catch.Ages with { Last = Catch.Ages.Last - 1 } : Catch.Ages;

    /// <summary>The stock as it was known at the end of an earlier year.</summary>
    internal Stock Until(int year) =>
        this with
        {
            Catch = Catch.Until(year),
            Weight = Weight?.Until(year),
            Length = Length?.Until(year),
        };

    /// <summary>An age as scientists write it: "3", or "6+" for the plus group.</summary>
    internal string AgeLabel(int age) => HasPlusGroup && age == Ages.Last ? $"{age}+" : $"{age}";
}
