using Forage.Models.Feeding;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

/// <summary>
/// The feeding model applied to every season of every year of a historical run (MSVPA-X manual, chapter 3). Stocks are
/// counted as in the input, and ages from each stock's first.
/// </summary>
internal sealed partial class FeedingHistory : ISeasonalRecord
{
    /// <summary>With fewer suitabilities than this over all years, threads cost more time than they save.</summary>
    private const int FewestSuitabilitiesForThreads = 1_000_000;

    private readonly SuitabilityModel suitabilityModel;
    private readonly SeasonalSizes sizes;
    private readonly int firstYear;

    /// <summary>By season, and then by year from the first.</summary>
    private readonly SeasonOfFeeding[][] feedingBySeason;

    /// <summary>The latest VPA of each stock, by its place in the input.</summary>
    private readonly Dictionary<int, CohortTable> cohortTables = [];

    public FeedingHistory(MsvpaInput input, CancellationToken cancellation)
    {
        Input = input;
        Stocks = input.Stocks;
        firstYear = input.Years.First;
        Web = new FoodWeb(input.Stocks, input.BiomassPredators, input.OtherPrey);
        Model = new FeedingModel(Web);
        suitabilityModel = new SuitabilityModel(Web);
        if (input.Stocks.Any(stock => stock.Growth is not null))
        {
            Growth = new GrowthHistory(this);
        }

        sizes = new SeasonalSizes(input);
        foreach (int stock in Enumerable.Range(0, Stocks.Count).Where(IsInFoodWeb))
        {
            sizes.Measure(stock, Stocks[stock]);
        }

        feedingBySeason = new SeasonOfFeeding[Seasons.Count][];
        ForEachSeason(season => SetUpSeason(season, cancellation));

        PredatorClass[] withStomachs = Array.FindAll(Web.Classes, predator => predator.Habits.Stomachs is not null);
        FromStomachs = Array.ConvertAll(withStomachs, predator => new StomachSuitabilities(this, predator));
    }

    public MsvpaInput Input { get; }

    /// <summary>The stocks of the input, with the sizes to which they have grown.</summary>
    public IReadOnlyList<Stock> Stocks { get; private set; }

    public FoodWeb Web { get; }

    public FeedingModel Model { get; }

    /// <summary>The growth of the predators that follow their food; null if every stock has the sizes given.</summary>
    public GrowthHistory? Growth { get; }

    /// <summary>The predator classes whose suitabilities are solved from stomachs.</summary>
    public StomachSuitabilities[] FromStomachs { get; }

    public InclusiveRange Years => Input.Years;

    public Seasons Seasons => Input.Seasons;

    public SeasonOfFeeding In(int year, int season) => feedingBySeason[season][year - firstYear];

    public bool IsEaten(int stock) => Web.IsEaten(stock);

    public IEnumerable<Finding> Warnings() => FeedingWarnings.Of(this);

    /// <summary>Gives the growing stocks the sizes, and so the suitabilities, that follow from their intakes.</summary>
    public void Grow(ReadOnlySpan<double> intakes)
    {
        Stocks = Growth!.Grow(intakes);
        foreach (int stock in Growth.GrowingStocks)
        {
            sizes.Measure(stock, Stocks[stock]);
        }

        foreach (int year in Years)
        {
            for (int season = 0; season < Seasons.Count; season++)
            {
                double[][] lengths = sizes.Lengths(year, season);
                double[] suitabilities = In(year, season).Suitabilities;
                suitabilityModel.Compute(season, lengths, suitabilities, interpolate: true, onlyGrowing: true);
            }
        }
    }

    /// <summary>Sets a stock's mean biomass in every season from its VPA, as prey and as predator.</summary>
    public void SetBiomass(int stock, CohortTable table)
    {
        cohortTables[stock] = table;
        if (!IsInFoodWeb(stock))
        {
            return;
        }

        for (int year = table.Years.First; year <= table.Years.Last; year++)
        {
            for (int season = 0; season < Seasons.Count; season++)
            {
                SetBiomass(stock, table, year, season);
            }
        }
    }

    /// <summary>From the biomasses to suitable biomass, stomach contents, consumption and seasonal M2.</summary>
    public void Feed()
    {
        foreach (StomachSuitabilities stomachs in FromStomachs)
        {
            stomachs.Solve();
        }

        ForEachSeason(FeedInSeason);
    }

    public double MeanSuitableBiomass(int predatorClass, int season)
    {
        SeasonOfFeeding[] byYear = feedingBySeason[season];
        double sum = 0;
        foreach (SeasonOfFeeding feeding in byYear)
        {
            sum += feeding.SuitableBiomass[predatorClass];
        }

        return sum / byYear.Length;
    }

    /// <summary>
    /// Eaten ÷ B in one season. A fish without weight is not eaten, nor is a recruit before the season in which it
    /// enters.
    /// </summary>
    public double SeasonalM2(int stock, int year, int season, int age)
    {
        if (!IsEaten(stock))
        {
            return 0;
        }

        bool hasWeight = sizes.Weights(stock, year, season)[age] > 0;
        bool hasEntered = age > 0 || season >= (Stocks[stock].Seasonal?.RecruitSeason ?? 0);
        return hasWeight && hasEntered ? In(year, season).Mortality[Web.FirstPreyCell[stock] + age] : 0;
    }

    public double MeanNumbers(int stock, StockEstimate estimate, int year, int season, int age)
    {
        int trueAge = estimate.Stock.Ages.First + age;
        double meanSurvival = estimate.MeanSurvival(year, trueAge, Seasons.Start(season), Seasons.End(season));
        return estimate.N[year, trueAge] * meanSurvival;
    }

    /// <summary>M2 = Σ eaten ÷ B over the seasons in each step of an eaten stock's VPA.</summary>
    /// <param name="stock">The stock.</param>
    /// <param name="stepsInYear">1 for a VPA by year, or else the number of seasons.</param>
    /// <param name="m2">Takes the result, by year, age and step.</param>
    public void M2(int stock, int stepsInYear, Span<double> m2)
    {
        InclusiveRange years = Years;
        int ageCount = Stocks[stock].Ages.Count;
        int seasonCount = Seasons.Count;
        m2.Clear();
        for (int year = years.First; year <= years.Last; year++)
        {
            for (int age = 0; age < ageCount; age++)
            {
                int cell = ((year - years.First) * ageCount) + age;
                for (int season = 0; season < seasonCount; season++)
                {
                    int step = stepsInYear == 1 ? 0 : season;
                    m2[(cell * stepsInYear) + step] += SeasonalM2(stock, year, season, age);
                }
            }
        }
    }

    private bool IsInFoodWeb(int stock) => Web.IsEaten(stock) || Web.IsPredator(stock);

    /// <summary>
    /// Sets the suitabilities and the given quantities of one season in every year. Where suitabilities depend on the
    /// input lengths alone, a year with the lengths of the year before shares its suitabilities.
    /// </summary>
    private void SetUpSeason(int season, CancellationToken cancellation)
    {
        bool selectsByWeight = Array.Exists(Web.Classes, predator => predator.Habits.WeightPreference is not null);
        bool yearsMayShare = Growth is null && !selectsByWeight;
        feedingBySeason[season] = new SeasonOfFeeding[Years.Count];
        double[] suitabilities = [];
        foreach (int year in Years)
        {
            cancellation.ThrowIfCancellationRequested();
            bool sameAsYearBefore = yearsMayShare && sizes.LengthsRepeat(year, season);
            if (!sameAsYearBefore)
            {
                suitabilities = new double[Web.Entries];
                double[][] lengths = sizes.Lengths(year, season);
                suitabilityModel.Compute(season, lengths, suitabilities, interpolate: false, onlyGrowing: false);
            }

            var feeding = new SeasonOfFeeding(Web, suitabilities);
            new GivenQuantities(Input, Web, sizes, year, season).ApplyTo(feeding);
            feedingBySeason[season][year - firstYear] = feeding;
        }
    }

    /// <summary>
    /// B = N·W·(the share of N that is alive on average in the season), in tonnes from thousands and kg. In a VPA by
    /// year, that share is (e^(−Z·t₁) − e^(−Z·t₂)) ÷ (Z·(t₂ − t₁)) for a season from t₁ to t₂.
    /// </summary>
    private void SetBiomass(int stock, CohortTable table, int year, int season)
    {
        SeasonOfFeeding feeding = In(year, season);
        double[] weights = sizes.Weights(stock, year, season);
        double start = Seasons.Start(season);
        double end = Seasons.End(season);
        int firstVpaCell = table.Cell(year, table.Ages.First);
        int firstPreyCell = Web.FirstPreyCell[stock];
        int firstClass = Web.FirstClass[stock];
        for (int age = 0; age < weights.Length; age++)
        {
            int cell = firstVpaCell + age;
            double biomass = table.N[cell] * weights[age] * table.MeanSurvival(cell, start, end);
            if (firstPreyCell != FoodWeb.None)
            {
                feeding.PreyBiomass[firstPreyCell + age] = biomass;
            }

            if (firstClass != FoodWeb.None)
            {
                feeding.PredatorBiomass[firstClass + age] = biomass;
            }
        }
    }

    /// <summary>Gut fullness responds to SB ÷ its mean over the years, so every year's SB is found first.</summary>
    private void FeedInSeason(int season)
    {
        foreach (SeasonOfFeeding feeding in feedingBySeason[season])
        {
            Model.SuitableBiomass(feeding.Suitabilities, feeding.PreyBiomass, feeding.SuitableBiomass);
        }

        double[] meanSuitableBiomass = new double[Web.Classes.Length];
        for (int predatorClass = 0; predatorClass < meanSuitableBiomass.Length; predatorClass++)
        {
            meanSuitableBiomass[predatorClass] = MeanSuitableBiomass(predatorClass, season);
        }

        foreach (SeasonOfFeeding feeding in feedingBySeason[season])
        {
            feeding.Consume(Input.FoodAvailability, meanSuitableBiomass);
            Model.Predation(feeding.Suitabilities, feeding.Consumption, feeding.SuitableBiomass, feeding.Mortality);
        }
    }

    /// <summary>The seasons do not depend on one another, so a large system shares them among threads.</summary>
    private void ForEachSeason(Action<int> work)
    {
        long suitabilityCount = (long)Web.Entries * Years.Count * Seasons.Count;
        if (Input.Threads != 1 && suitabilityCount >= FewestSuitabilitiesForThreads)
        {
            Threads.ForEach(Enumerable.Range(0, Seasons.Count), Input.Threads, work, CancellationToken.None);
            return;
        }

        for (int season = 0; season < Seasons.Count; season++)
        {
            work(season);
        }
    }
}
