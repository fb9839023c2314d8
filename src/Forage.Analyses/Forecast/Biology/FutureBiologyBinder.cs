using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>Reads one stock's <c>biology</c> table, and checks it against the stock and the model.</summary>
/// <param name="context">The analysis.</param>
/// <param name="section">The table.</param>
/// <param name="past">The stock as the project gives it.</param>
/// <param name="position">Its position among the stocks.</param>
/// <param name="rules">How the model projects it.</param>
internal sealed class FutureBiologyBinder(
    AnalysisContext context,
    Section section,
    BoundStock past,
    int position,
    ProjectionRules rules
)
{
    /// <summary>Just below the least mistake in a unit, which is pounds for kilograms.</summary>
    private const double GreatestChangeInSize = 2.1;

    private const double MidYear = 0.5;

    private readonly StockBinder species = context.Community.Stocks.First(stock => stock.Name == past.Stock.Name);

    private Stock Stock => past.Stock;

    /// <param name="scenario">Reads the years in which each quantity applies.</param>
    /// <param name="outlook">How the stock's biology would otherwise carry on.</param>
    public FutureBiology Bind(ScenarioReader scenario, Outlook outlook)
    {
        int failures = section.Problems.Failures;
        FutureBiology biology = WithGrowth(new FutureBiologyReader(section, past, species, scenario).Read());
        RequireHistory(biology);
        if (biology.M1 is not null && rules.SetsM1(position))
        {
            const string Message =
                "cannot be given for a stock whose M1 follows its prey; "
                + "natural_mortality = \"static\" switches that off";
            section.Error(ProblemCode.Conflict, FutureBiologyKeys.M1, Message);
        }

        if (section.Problems.Failures > failures)
        {
            return FutureBiology.Unchanged;
        }

        NoteUseOfLengths(biology);
        var usual = new BoundStock(outlook.Stock(Stock), outlook.Measures(past.Measures));
        var assumed = new AssumedBiology(biology, usual, biology.Apply(usual, Stock, outlook));
        foreach (BiologyQuantity size in BiologyQuantity.Sizes)
        {
            WarnOfOddUnit(assumed, size);
        }

        WarnOfFishWithoutSize(assumed);
        WarnOfOldCatchWeights(assumed);
        WarnOfCatchWithoutGrowth(assumed);
        return biology;
    }

    /// <summary>Notes that the forecast uses a key of the project for which the historical run has no use.</summary>
    private static void NoteUsed(Section table, Key key)
    {
        var ofForecast = new KeyUse();
        foreach (var value in KeyUse.ValuesIn(table[key]))
        {
            ofForecast.NoteRead(value);
        }

        table.Use.Include(ofForecast);
    }

    private FutureBiology WithGrowth(FutureBiology biology)
    {
        if (section.Child(FutureBiologyKeys.Growth) is not { } table)
        {
            return biology;
        }

        bool followedFood = Stock.Growth is not null;
        bool followsFood = table.Flag(FutureBiologyKeys.FollowsFood) ?? followedFood;
        if (!followsFood)
        {
            table.WarnOfUnused([BiologyKeys.DietEnergy, BiologyKeys.LengthExponent], "without follows_food = true");
            return biology with { StopsFollowingFood = followedFood };
        }

        double? exponent = TableWith(BiologyKeys.LengthExponent, table).Number(BiologyKeys.LengthExponent);
        var growth = new GrowthSettings(ReadDietEnergy(TableWith(BiologyKeys.DietEnergy, table)), exponent);
        foreach (Finding finding in rules.CheckGrowth(position, growth))
        {
            Action<ProblemCode, string, string> report = finding.IsError ? section.Error : section.Warning;
            report(ProblemCode.Conflict, FutureBiologyKeys.Growth, $"is to follow food, but {finding.Message}");
        }

        NoteUseOfEnergies();
        return biology with { Growth = growth };
    }

    /// <summary>The forecast's growth table, unless only that of the species has a key.</summary>
    private Section TableWith(Key key, Section ofForecast)
    {
        Section? ofSpecies = ofForecast.Has(key) ? null : species.Section.Child(BiologyKeys.Growth);
        if (ofSpecies?.Has(key) != true)
        {
            return ofForecast;
        }

        NoteUsed(ofSpecies, key);
        return ofSpecies;
    }

    /// <summary>By season from 0, and age.</summary>
    private Func<int, int, double>? ReadDietEnergy(Section table)
    {
        if (species.Reader.Read(table, BiologyKeys.DietEnergy) is not { } given)
        {
            return null;
        }

        double[]? days = SeasonBinder.Days(context.Project.ChildOrEmpty(SystemKeys.Seasons));
        Quantity? energy = given.Covering(new InclusiveRange(1, days?.Length ?? 1), species.TableAges);
        return energy is null ? null : (season, age) => energy[season + 1, age];
    }

    private void NoteUseOfEnergies()
    {
        HashSet<string> prey = [.. Stock.Feeding.SelectMany(habits => habits.Prey, (_, link) => link.Prey)];
        foreach (StockBinder stock in context.Community.Stocks.Where(stock => prey.Contains(stock.Name)))
        {
            NoteUsed(stock.Section, BiologyKeys.StockEnergy);
        }

        foreach ((_, Section table) in context.Community.OtherPrey.Where(other => prey.Contains(other.Name)))
        {
            NoteUsed(table, BiologyKeys.PreyEnergy);
        }
    }

    /// <summary>Recruitment and benchmarks come from the history, so that must have what the future is given.</summary>
    private void RequireHistory(FutureBiology biology)
    {
        void Require(Key key, string? lacking)
        {
            if (lacking is not null && section.Has(key))
            {
                section.Error(ProblemCode.MissingKey, key, $"needs the {lacking} of {Stock.Name} in the history too");
            }
        }

        string? forBiomass = past.Lacks(forSsb: false);
        Require(FutureBiologyKeys.Weight, forBiomass);
        Require(FutureBiologyKeys.Seasonal, forBiomass);
        Require(FutureBiologyKeys.CatchWeight, past.Measures.CatchWeight is null ? forBiomass : null);
        Require(FutureBiologyKeys.SpawningWeight, past.Lacks(forSsb: true));
        Require(FutureBiologyKeys.Maturity, past.Lacks(forSsb: true));
        if (Stock.Length is null && biology is { Length: { } length, LengthWeight: { } relation })
        {
            Require(FutureBiologyKeys.Weight, length.Years.Covers(relation.Years) ? null : "length");
        }
    }

    private void NoteUseOfLengths(FutureBiology biology)
    {
        if (biology.LengthWeight is { } relation && biology.Length?.Years.Covers(relation.Years) != true)
        {
            NoteUsed(species.Section, SpeciesKeys.Length);
        }

        if (biology.Length is not { } length || rules.UsesLengths)
        {
            return;
        }

        bool setsWeightByNewRelation = biology.LengthWeight?.Years.Overlap(length.Years).Count > 0;
        bool setsWeightByOldRelation =
            biology.PastLengthWeight is not null && biology.Weight?.Years.Covers(length.Years) != true;
        if (!setsWeightByNewRelation && !setsWeightByOldRelation)
        {
            const string Reason = "by this model, unless weight follows it through a length_weight relation";
            section.WarnOfUnused([FutureBiologyKeys.Length], Reason);
        }
    }

    /// <summary>Compares a size with that of the status quo in each year: over all ages, and then at each.</summary>
    private void WarnOfOddUnit(AssumedBiology assumed, BiologyQuantity size)
    {
        string key = size.Column.Name;
        if (size == BiologyQuantity.Weight && section.Has(FutureBiologyKeys.Seasonal) && !section.Has(key))
        {
            key = FutureBiologyKeys.Seasonal;
        }

        static bool IsOdd(double ratio) => ratio is > GreatestChangeInSize or < 1 / GreatestChangeInSize;

        foreach (int year in section.Has(key) ? assumed.YearsGiven(size) : [])
        {
            double Given(int age) => size.ValueOf(assumed.Future, year, age);
            double Usual(int age) => size.ValueOf(assumed.Usual, year, age);
            string Times(double ratio) => $"is {Prose.Number(ratio, digits: 3)} times that of the status quo in {year}";

            double overall = Stock.Catch.Ages.Sum(Given) / Stock.Catch.Ages.Sum(Usual);
            if (IsOdd(overall))
            {
                section.Warning(ProblemCode.Implausible, key, $"{Times(overall)}; {AdviceOnUnit(assumed, size)}");
                return;
            }

            int[] odd =
            [
                .. Stock.Ages.Where(age => Given(age) > 0 && Usual(age) > 0 && IsOdd(Given(age) / Usual(age))),
            ];
            if (odd.Length > 0)
            {
                string message =
                    $"{Times(Given(odd[0]) / Usual(odd[0]))} at age {odd[0]}; "
                    + $"check what it gives for {Prose.Runs("age", odd)}";
                section.Warning(ProblemCode.Implausible, key, message);
                return;
            }
        }
    }

    private static string AdviceOnUnit(AssumedBiology assumed, BiologyQuantity size)
    {
        string advice =
            $"check its unit, which is {size.Column.Unit} unless it is stated, whatever that of the species";
        return size == BiologyQuantity.Weight && assumed.Given.LengthWeight is not null
            ? "check length_weight.length_unit: without it, L is in the unit of the scenario's length, or else of the "
                + $"species'; also {advice}"
            : advice;
    }

    /// <summary>
    /// A curve gives no size before t0. Such fish count in no biomass, and neither eat nor are eaten.
    /// </summary>
    private void WarnOfFishWithoutSize(AssumedBiology assumed)
    {
        Stock future = assumed.Future.Stock;
        Stock usual = assumed.Usual.Stock;
        bool IsLost(SizeAtAge? size, SizeAtAge? usualSize, int age) =>
            future.Years.Any(year => size?.At(year, age, MidYear) == 0 && usualSize?.At(year, age, MidYear) > 0);

        int[] ages =
        [
            .. Stock.Ages.Where(age =>
                IsLost(future.Weight, usual.Weight, age) || IsLost(future.Length, usual.Length, age)
            ),
        ];
        if (ages.Length > 0)
        {
            string message =
                $"{section.Path} leaves {Prose.Runs("age", ages)} with no size at mid-year, so those fish drop out of "
                + "the food web and the yield; check for zeros, or for a t0 that has lost its minus sign";
            section.TableWarning(ProblemCode.Implausible, message);
        }
    }

    /// <summary>The species' own catch weights do not follow food. A history that grows has said so already.</summary>
    private void WarnOfCatchWithoutGrowth(AssumedBiology assumed)
    {
        bool beginsToGrow = assumed.Given.Growth is not null && Stock.Growth is null;
        int[] years = [.. assumed.Future.Stock.Years.Except(assumed.YearsGiven(BiologyQuantity.CatchWeight))];
        if (beginsToGrow && years.Length > 0 && species.Section.Has(SpeciesKeys.CatchWeight))
        {
            string message =
                "does not change the species' catch_weight, so yield and quotas leave that growth out in "
                + $"{Prose.Runs("year", years)}; give a catch_weight here, which follows it";
            section.Warning(ProblemCode.Conflict, FutureBiologyKeys.Growth, message);
        }
    }

    /// <summary>Weights in the catch that were measured do not follow those in the stock.</summary>
    private void WarnOfOldCatchWeights(AssumedBiology assumed)
    {
        int[] newWeights = assumed.YearsGiven(BiologyQuantity.Weight);
        int[] years = [.. newWeights.Except(assumed.YearsGiven(BiologyQuantity.CatchWeight))];
        if (years.Length > 0 && species.Section.Has(SpeciesKeys.CatchWeight))
        {
            string message =
                $"{section.Path} changes the weights in the stock but not catch_weight in {Prose.Runs("year", years)}, "
                + "so yield and quotas keep the catch weights of the status quo; give catch_weight too";
            section.TableWarning(ProblemCode.Conflict, message);
        }
    }
}
