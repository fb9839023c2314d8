using Forage.Models.Feeding;

namespace Forage.Models.Msvpa;

/// <summary>
/// One predator class's suitabilities, solved from its stomachs and the prey's biomass at the time (MSVPA-X manual, eq.
/// 2.16). That biomass depends on M2, so they are solved again on every pass of the loop. They hold for all years.
/// </summary>
internal sealed class StomachSuitabilities
{
    private readonly FeedingHistory history;
    private readonly List<(FoodLink Link, int Cell)> entries = [];

    /// <summary>The samples that count: those from the years of the run with a weight above 0.</summary>
    private readonly List<SampleByEntry> samples = [];

    private readonly int[] sampledSeasons;
    private readonly int[] unsampledSeasons;

    public StomachSuitabilities(FeedingHistory history, PredatorClass predator)
    {
        this.history = history;
        Predator = predator;
        foreach (FoodLink link in predator.Links)
        {
            for (int cell = 0; cell < link.Prey.Cells; cell++)
            {
                entries.Add((link, cell));
            }
        }

        foreach (StomachSample sample in predator.Habits.Stomachs!.Samples)
        {
            if (history.Years.Contains(sample.Year) && sample.Weight > 0)
            {
                double[] shares = [.. entries.Select(entry => ShareOf(sample, entry.Link.Prey, entry.Cell))];
                samples.Add(new SampleByEntry(sample, shares));
            }
        }

        int[] seasons = [.. Enumerable.Range(0, history.Seasons.Count)];
        sampledSeasons = [.. samples.Select(sample => sample.Source.Season).Distinct()];
        unsampledSeasons = [.. seasons.Except(sampledSeasons)];
        BySeason = Array.ConvertAll(seasons, _ => new double[entries.Count]);
    }

    public PredatorClass Predator { get; }

    /// <summary>The prey cells that the class eats, in the order of <see cref="BySeason"/>.</summary>
    public IReadOnlyList<(FoodLink Link, int Cell)> Entries => entries;

    /// <summary>The suitabilities by season and entry. Those of each season add up to 1.</summary>
    public double[][] BySeason { get; }

    /// <summary>Each sample's observed diet beside the diet that the suitabilities give, by entry.</summary>
    public IEnumerable<StomachFit> Fits
    {
        get
        {
            foreach (SampleByEntry sample in samples)
            {
                ObservedDiet diet = Observed(sample);
                double[] predicted = StomachEquations.PredictedDiet(BySeason[sample.Source.Season], diet.Biomass);
                yield return new StomachFit(sample.Source, diet.Shares, predicted);
            }
        }
    }

    /// <summary>
    /// Solves the suitabilities for the present biomass, and hands them to every year of the history.
    /// </summary>
    public void Solve()
    {
        if (entries.Count == 0)
        {
            return;
        }

        StomachAverage average = Predator.Habits.Stomachs!.Average;
        foreach (int season in sampledSeasons)
        {
            ObservedDiet[] diets = [.. samples.Where(sample => sample.Source.Season == season).Select(Observed)];
            BySeason[season] = new StomachEquations(diets, entries.Count).Solve(average, lastPass: BySeason[season]);
        }

        foreach (int season in unsampledSeasons)
        {
            BySeason[season] = MeanOfSampledSeasons();
        }

        int firstEntry = Predator.Links[0].FirstEntry;
        foreach (int year in history.Years)
        {
            for (int season = 0; season < BySeason.Length; season++)
            {
                BySeason[season].CopyTo(history.In(year, season).Suitabilities, firstEntry);
            }
        }
    }

    /// <summary>What the stomachs could not tell, in words that follow the class's name.</summary>
    public IEnumerable<string> Gaps()
    {
        if (samples.Count == 0)
        {
            yield return "no stomachs in the years of the run, so nothing is eaten";
        }
        else if (unsampledSeasons.Length > 0)
        {
            string seasons = Prose.Runs("season", unsampledSeasons.Select(season => season + 1));
            yield return $"no stomachs in {seasons}, so the mean suitabilities of the other seasons stand in";
        }

        if (samples.Exists(HoldsAbsentPrey))
        {
            yield return "some stomachs hold prey of which the model has none at that time; "
                + "it is left out of those diets";
        }
    }

    /// <summary>The share of one cell of a prey in a sample; 0 if the sample does not list it.</summary>
    private static double ShareOf(StomachSample sample, PreyType prey, int cell)
    {
        double share = 0;
        foreach (var item in sample.Diet)
        {
            // An other prey has no ages, and only the cell 0.
            int cellOfItem = (item.Age - prey.Stock?.Ages.First) ?? 0;
            if (item.Prey == prey.Name && cellOfItem == cell)
            {
                share += item.Share;
            }
        }

        return share;
    }

    private double[] MeanOfSampledSeasons()
    {
        double[] sum = new double[entries.Count];
        foreach (int season in sampledSeasons)
        {
            for (int entry = 0; entry < sum.Length; entry++)
            {
                sum[entry] += BySeason[season][entry];
            }
        }

        return StomachEquations.Normalised(sum);
    }

    /// <summary>A sample's diet, without any prey of which the model has none at that time.</summary>
    private ObservedDiet Observed(SampleByEntry sample)
    {
        double[] biomass = PreyBiomass(sample.Source);
        double[] shares = new double[entries.Count];
        for (int entry = 0; entry < shares.Length; entry++)
        {
            shares[entry] = biomass[entry] > 0 ? sample.Shares[entry] : 0;
        }

        return new ObservedDiet(sample.Source.Weight, StomachEquations.Normalised(shares), biomass);
    }

    private bool HoldsAbsentPrey(SampleByEntry sample)
    {
        double[] biomass = PreyBiomass(sample.Source);
        return Enumerable.Range(0, entries.Count).Any(entry => sample.Shares[entry] > 0 && biomass[entry] == 0);
    }

    /// <summary>The mean tonnes of the prey when a sample was taken, by entry.</summary>
    private double[] PreyBiomass(StomachSample sample)
    {
        double[] byPreyCell = history.In(sample.Year, sample.Season).PreyBiomass;
        return [.. entries.Select(entry => byPreyCell[entry.Link.Prey.FirstCell + entry.Cell])];
    }

    /// <summary>A sample, with its shares of the diet laid out by entry.</summary>
    private sealed record SampleByEntry(StomachSample Source, double[] Shares);
}

/// <summary>The shares of the prey in one sample of stomachs, as observed and as the model gives them.</summary>
internal sealed record StomachFit(StomachSample Sample, double[] Observed, double[] Predicted);
