using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>
/// Turns one <c>[biomass_predators.NAME]</c> into a predator of given biomass. That is given either outright, with each
/// size class's share, or as numbers and weights by season and size class.
/// </summary>
internal sealed class BiomassPredatorBinder(
    string name,
    Section predator,
    QuantityReader reader,
    InclusiveRange? years,
    InclusiveRange? seasons
)
{
    /// <summary>Numbers and weights run by year, season and size class.</summary>
    private const int ClassAxis = 2;

    private bool HasNumbers => predator.Has(IcesKeys.Numbers);

    /// <summary>The loop gives a coupled predator its biomass, which is 0 until then.</summary>
    private bool IsCoupled => CoupledStockBinder.IsCoupled(predator);

    private bool HasYearlyShares => !HasNumbers && YearlyShares.AreGivenBy(predator);

    /// <summary>
    /// Null if there are errors. <paramref name="feeding"/> gives the habits of its size classes, which are empty if
    /// they cannot be known.
    /// </summary>
    public BiomassPredator? Bind(Func<InclusiveRange, FeedingHabits[]?> feeding)
    {
        Quantity? writtenNumbers = reader.Read(predator, IcesKeys.Numbers);
        Quantity? biomass = HasNumbers || IsCoupled ? null : ReadBiomass();
        YearlyShares? shares = HasYearlyShares ? YearlyShares.Read(predator, reader) : null;
        SizeClassLimits[]? limits = ReadSizeClasses(writtenNumbers, shares);
        var classes = new InclusiveRange(1, limits?.Length ?? 0);
        InclusiveRange? knownClasses = limits is null ? null : classes;
        Quantity? numbers = writtenNumbers?.Covering(years, seasons, knownClasses);
        Quantity? weight = ReadWeight(knownClasses);
        RefuseBesideNumbers(SystemKeys.PredatorBiomass);
        RefuseBesideNumbers(SystemKeys.ClassShares);
        if (weight is not null)
        {
            RefuseWeightlessFish(weight, numbers, classes);
        }

        FeedingHabits[]? habits = feeding(classes);
        Func<int, int, int, double>? seasonalBiomass = SeasonalBiomass(numbers, weight);
        bool hasBiomass = biomass is not null || seasonalBiomass is not null || IsCoupled;
        if (limits is null || habits is null || !hasBiomass)
        {
            return null;
        }

        // The first season stands for 1 January. The models count seasons from 0, and a project from 1.
        double FirstSeasonBiomass(int year) => classes.Sum(sizeClass => seasonalBiomass!(year, 0, sizeClass));

        Func<int, double> inJanuary = biomass is null ? _ => 0 : year => biomass[year];
        if (seasonalBiomass is not null)
        {
            inJanuary = FirstSeasonBiomass;
            WarnOfOddUnits(numbers!, weight!, FirstSeasonBiomass);
        }

        return new BiomassPredator
        {
            Name = name,
            Biomass = inJanuary,
            SharesByYear = shares is null ? null : shares.Share,
            SeasonalBiomass = seasonalBiomass,
            Weight = weight is null ? null : (year, season, sizeClass) => weight[year, season + 1, sizeClass],
            Classes = [.. limits.Zip(habits, ToSizeClass)],
        };
    }

    /// <summary>Its size classes, from 1, whatever else it lacks; null if they cannot be known.</summary>
    public InclusiveRange? Classes()
    {
        YearlyShares? shares = HasYearlyShares ? YearlyShares.Read(predator, reader) : null;
        SizeClassLimits[]? limits = ReadSizeClasses(reader.Read(predator, IcesKeys.Numbers), shares);
        return limits is null ? null : new InclusiveRange(1, limits.Length);
    }

    /// <summary>B = N·W in tonnes, with N in thousands and W in kg, by year, season from 0 and size class.</summary>
    private static Func<int, int, int, double>? SeasonalBiomass(Quantity? numbers, Quantity? weight)
    {
        if (numbers is null || weight is null)
        {
            return null;
        }

        return (year, season, sizeClass) => numbers[year, season + 1, sizeClass] * weight[year, season + 1, sizeClass];
    }

    private static SizeClass ToSizeClass(SizeClassLimits limits, FeedingHabits habits) =>
        new()
        {
            Share = limits.Share,
            Lengths = limits.Lengths,
            Feeding = habits,
        };

    private Quantity? ReadBiomass()
    {
        QuantityKey key = SystemKeys.PredatorBiomass with { Required = true };
        Quantity? biomass = reader.Read(predator, key)?.Covering(years);
        TonnageCheck.WarnOfGiven(new KeyWithUnit(predator, key), biomass, years, TonnageCheck.Stock);
        return biomass;
    }

    /// <summary>A predator may be a whale, so its weight has no limit of its own.</summary>
    private void WarnOfOddUnits(Quantity numbers, Quantity weight, Func<int, double> tonnes)
    {
        var numbersKey = new KeyWithUnit(predator, IcesKeys.Numbers);
        var weightKey = new KeyWithUnit(predator, IcesKeys.BodyWeight);
        bool numbersStep = StepCheck.Warn(numbers, years, predator.Problems, numbersKey);
        bool weightsStep = StepCheck.Warn(weight, years, predator.Problems, weightKey);
        if (!numbersStep && !weightsStep)
        {
            TonnageCheck.WarnOfProduct(numbersKey, weightKey, years!.Value, tonnes, TonnageCheck.Stock);
        }
    }

    private Quantity? ReadWeight(InclusiveRange? classes)
    {
        QuantityKey key = IcesKeys.BodyWeight with { Required = HasNumbers };
        return reader.Read(predator, key)?.Covering(years, seasons, classes);
    }

    private SizeClassLimits[]? ReadSizeClasses(Quantity? numbers, YearlyShares? shares)
    {
        if (HasYearlyShares)
        {
            SizeClassLimits[]? limits = shares is null ? null : SizeClassLimits.Read(predator, shares.Classes.Count);
            return limits is not null && shares!.Check(predator, years) ? limits : null;
        }

        if (!HasNumbers)
        {
            return SizeClassLimits.Read(predator);
        }

        return numbers is null ? null : SizeClassLimits.Read(predator, SizeClassLimits.CountAlong(numbers, ClassAxis));
    }

    private void RefuseBesideNumbers(Key key)
    {
        if (HasNumbers && predator.Has(key))
        {
            predator.Error(ProblemCode.Conflict, key, "cannot stand beside numbers; give one of the two");
        }
    }

    /// <summary>A weight may be 0 only where the numbers say that there are no fish.</summary>
    private void RefuseWeightlessFish(Quantity weight, Quantity? numbers, InclusiveRange classes)
    {
        bool IsWeightless(int year, int season, int sizeClass)
        {
            bool hasFish = numbers is null || numbers[year, season, sizeClass] != 0;
            return hasFish && weight[year, season, sizeClass] == 0;
        }

        bool HasWeightlessFish(int year) =>
            seasons!.Value.Any(season => classes.Any(sizeClass => IsWeightless(year, season, sizeClass)));

        int[] faultyYears = [.. years!.Value.Where(HasWeightlessFish)];
        if (faultyYears.Length > 0)
        {
            string message = $"is 0 for a class that has fish, in {Prose.Runs("year", faultyYears)}";
            predator.Error(ProblemCode.Conflict, IcesKeys.BodyWeight, message);
        }
    }
}
