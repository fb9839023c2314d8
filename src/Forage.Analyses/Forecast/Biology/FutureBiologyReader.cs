using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>Reads the quantities of one stock's <c>biology</c> table.</summary>
/// <param name="section">The table.</param>
/// <param name="past">The stock as the project gives it.</param>
/// <param name="species">The keys of that stock.</param>
/// <param name="scenario">Reads the years in which each quantity applies.</param>
internal sealed class FutureBiologyReader(
    Section section,
    BoundStock past,
    StockBinder species,
    ScenarioReader scenario
)
{
    private readonly SizeBinder sizes = new(section, species.Reader);

    private Stock Stock => past.Stock;

    public FutureBiology Read()
    {
        bool hasOwnCatchWeight = species.Section.Has(SpeciesKeys.CatchWeight);
        FutureSize? weight = sizes.WeightFollowsLength ? null : ReadSize(FutureBiologyKeys.Weight, sizes.BindWeight);
        FutureSize? seasonalWeight = ReadSeasonalWeight();
        return new FutureBiology
        {
            Length = ReadSize(FutureBiologyKeys.Length, sizes.BindLength),
            Weight = weight ?? seasonalWeight,
            LengthWeight = ReadRelation(),
            PastLengthWeight = Stock.Weight?.LengthWeight,
            CatchWeight = ReadTable(FutureBiologyKeys.CatchWeight, Stock.Catch.Ages),
            CatchIsWeighedBySeason =
                Stock.Seasonal is not null && past.Measures.CatchWeight is not null && !hasOwnCatchWeight,
            SpawningWeight = ReadTable(FutureBiologyKeys.SpawningWeight, Stock.Ages),
            Maturity = ReadTable(FutureBiologyKeys.Maturity, Stock.Ages),
            M1 = ReadTable(FutureBiologyKeys.M1, Stock.Ages),
        };
    }

    private FutureSize? ReadSize(
        QuantityKey key,
        Func<InclusiveRange?, Func<Quantity?, YearAgeTable?>, SizeAtAge?> bind
    )
    {
        if (section.Child(key) is not { } source)
        {
            return null;
        }

        InclusiveRange years = scenario.During(source);
        SizeAtAge? size = bind(years, given => JanuarySizes(source, key, given, years));
        return size is null ? null : new FutureSize(years, size);
    }

    /// <summary>
    /// Sizes on 1 January of some years, and of the year after, towards which the fish of the last one grow. That is as
    /// the table gives it, or else as in the last year.
    /// </summary>
    private YearAgeTable? JanuarySizes(Section source, QuantityKey key, Quantity? given, InclusiveRange years)
    {
        if (given?.Covering(years, Stock.Ages) is null)
        {
            return null;
        }

        ScenarioReader.WarnOfAmbiguousList(source, key, given, years);
        InclusiveRange januaries = years with { Last = years.Last + 1 };
        bool hasYearAfter = Stock.Ages.All(age => double.IsFinite(given[januaries.Last, age]));
        InclusiveRange used = hasYearAfter ? januaries : years;
        WarnOfUnusedNumbers(source, given, used, Stock.Ages);
        return new YearAgeTable(januaries, Stock.Ages, (year, age) => given[Math.Min(year, used.Last), age]);
    }

    /// <summary>The relation holds for the scenario's lengths, or else for the species' own.</summary>
    private FutureRelation? ReadRelation()
    {
        if (!sizes.WeightFollowsLength)
        {
            return null;
        }

        InclusiveRange years = scenario.During(section.Child(FutureBiologyKeys.Weight)!);
        Section? lengths = section.Child(FutureBiologyKeys.Length) ?? species.Section.Child(SpeciesKeys.Length);
        var parameters = sizes.ReadRelation(years, lengths);
        return parameters is null ? null : new FutureRelation(years, parameters);
    }

    private FutureSize? ReadSeasonalWeight()
    {
        Section? seasonal = section.Child(FutureBiologyKeys.Seasonal);
        if (seasonal?.Child(FutureBiologyKeys.SeasonalWeight) is not { } source)
        {
            return null;
        }

        if (Stock.Seasonal is null || section.Has(FutureBiologyKeys.Weight))
        {
            string message = Stock.Seasonal is null
                ? $"is for a stock that steps by season, and {Stock.Name} has no seasonal table; give weight instead"
                : $"cannot stand beside {section.PathOf(FutureBiologyKeys.Weight)}; give one of the two";
            seasonal.Error(ProblemCode.Conflict, FutureBiologyKeys.SeasonalWeight, message);
            return null;
        }

        Seasons seasons = Stock.Seasonal.Seasons;
        InclusiveRange years = scenario.During(source);
        Quantity? given = species.Reader.From(source, FutureBiologyKeys.SeasonalWeight);
        if (given?.Covering(years, new InclusiveRange(1, seasons.Count), Stock.Ages) is null)
        {
            return null;
        }

        ScenarioReader.WarnOfAmbiguousList(source, FutureBiologyKeys.SeasonalWeight, given, years);
        WarnOfOtherYears(source, given, years);
        double Weight(int year, int age, double time) => given[year, seasons.At(time) + 1, age];

        return new FutureSize(years, SizeAtAge.FromFunction(Weight));
    }

    private YearAgeTable? ReadTable(QuantityKey key, InclusiveRange ages)
    {
        if (scenario.Read(section, key, species.Reader, ages) is not { } given)
        {
            return null;
        }

        WarnOfUnusedNumbers(section.Child(key)!, given.Values, given.Years, ages);
        return given.Values.ToTable(given.Years, ages);
    }

    private void WarnOfUnusedNumbers(Section source, Quantity given, InclusiveRange years, InclusiveRange ages)
    {
        WarnOfOtherYears(source, given, years);
        if (ages == Stock.Ages && !species.Section.Has(SpeciesKeys.FirstAge))
        {
            UnusedLabelsCheck.WarnOfYoungerAges(given, ages.First, section.Problems);
        }
    }

    /// <summary>A user who gives a quantity its years knows what is left out.</summary>
    private static void WarnOfOtherYears(Section source, Quantity given, InclusiveRange years)
    {
        if (!source.Has(ScenarioKeys.During))
        {
            UnusedLabelsCheck.WarnOfOtherYears(given, years, "the forecast", source.Problems);
        }
    }
}
