using Forage.Models.Feeding;

namespace Forage.Models.Msvpa;

/// <summary>
/// One predator class's suitabilities, solved from its stomachs and the prey's biomass at the time (MSVPA-X manual, eq.
/// 2.16).
/// They are solved again on every pass of the loop, so they settle with M2.
/// </summary>
internal sealed class StomachSuitabilities
{
    private readonly FeedingHistory history;
    private readonly PredatorClass predator;
    private readonly (FoodLink Link, int Cell)[] entries;
    private readonly (StomachSample Sample, double[] Shares)[] samples;

    public StomachSuitabilities(FeedingHistory history, PredatorClass predator)
    {
        (this.history, this.predator) = (history, predator);
        entries =
        [
            .. predator.Links.SelectMany(link => Enumerable.Range(0, link.Prey.Cells).Select(cell => (link, cell))),
        ];
        double[] Shares(StomachSample sample) =>
            Array.ConvertAll(entries, entry =>
                sample
                    .Diet.Where(item =>
                        item.Prey == entry.Link.Prey.Name
                        && (item.Age - entry.Link.Prey.Stock?.Ages.First ?? 0) == entry.Cell
                    )
                    .Sum(item => item.Share)
            );
        samples =
        [
            .. predator
                .Habits.Stomachs!.Samples.Where(sample => history.Years.Contains(sample.Year) && sample.Weight > 0)
                .Select(sample => (sample, Shares(sample))),
        ];
        BySeason = [.. Enumerable.Range(0, history.Seasons.Count).Select(_ => new double[entries.Length])];
    }

    public PredatorClass Predator => predator;

    /// <summary>The prey cells, in the order of <see cref="BySeason"/>.</summary>
    public IReadOnlyList<(FoodLink Link, int Cell)> Entries => entries;

    /// <summary>Each season's suitabilities add up to 1.</summary>
    public double[][] BySeason { get; }

    /// <summary>
    /// Each sample's diet without any prey of which there was none, and the diet that the suitabilities give.
    /// </summary>
    public IEnumerable<(StomachSample Sample, double[] Observed, double[] Predicted)> Fits =>
        samples.Select(one =>
            (
                one.Sample,
                Edible(one.Sample, one.Shares),
                Normalised([
                    .. Biomass(one.Sample)
                        .Zip(BySeason[one.Sample.Season], (tonnes, suitability) => tonnes * suitability),
                ])
            )
        );

    /// <summary>A season without stomachs takes the mean of those that have some.</summary>
    public void Solve()
    {
        int[] sampled = [.. samples.Select(one => one.Sample.Season).Distinct()];
        foreach (int season in sampled)
        {
            BySeason[season] = Average(
                [
                    .. samples
                        .Where(one => one.Sample.Season == season)
                        .Select(one => (one.Sample.Weight, Edible(one.Sample, one.Shares), Biomass(one.Sample))),
                ],
                BySeason[season]
            );
        }

        for (int season = 0; season < BySeason.Length && entries.Length > 0; season++)
        {
            BySeason[season] = sampled.Contains(season)
                ? BySeason[season]
                : Normalised([.. entries.Select((_, i) => sampled.Sum(other => BySeason[other][i]))]);
            foreach (int year in history.Years)
            {
                BySeason[season].CopyTo(history.In(year, season).Suitabilities, predator.Links[0].FirstEntry);
            }
        }
    }

    /// <summary>What the stomachs could not tell, in words that follow the class's name.</summary>
    public IEnumerable<string> Gaps()
    {
        int[] unsampled =
        [
            .. Enumerable
                .Range(0, BySeason.Length)
                .Except(samples.Select(one => one.Sample.Season))
                .Select(season => season + 1),
        ];
        if (unsampled.Length > 0)
        {
            yield return samples.Length == 0
                ? "no stomachs in the years of the run, so nothing is eaten"
                : $"no stomachs in {Prose.Runs("season", unsampled)}, so the mean suitabilities of the other seasons stand in";
        }

        if (samples.Any(one => one.Shares.Zip(Biomass(one.Sample)).Any(pair => pair is (> 0, 0))))
        {
            yield return "some stomachs hold prey of which the model has none at that time; it is left out of those diets";
        }
    }

    private static double[] Normalised(double[] values) =>
        values.Sum() is > 0 and double sum ? Array.ConvertAll(values, value => value / sum) : values;

    private static double Ratio(double above, double below) => above > 0 && below > 0 ? above / below : 0;

    private double[] Average((double Weight, double[] Diet, double[] Biomass)[] years, double[] before)
    {
        double[] Sum(Func<int, double[]> ofYear)
        {
            double[] sum = new double[entries.Length];
            for (int year = 0; year < years.Length; year++)
            {
                double[] own = ofYear(year);
                for (int i = 0; i < sum.Length; i++)
                {
                    sum[i] += years[year].Weight * own[i];
                }
            }

            return sum;
        }

        years = Array.FindAll(years, year => year.Diet.Sum() > 0);
        if (predator.Habits.Stomachs!.Average == StomachAverage.Suitabilities)
        {
            return Normalised(Sum(year => Normalised([.. years[year].Diet.Zip(years[year].Biomass, Ratio)])));
        }

        double[] diet = Sum(year => years[year].Diet),
            suitabilities = Normalised([.. diet.Zip(Sum(year => years[year].Biomass), Ratio)]);
        if (predator.Habits.Stomachs.Average == StomachAverage.Diets)
        {
            return suitabilities;
        }

        // Minorisation and maximisation (Hunter 2004), from the last pass's solution where that has every prey.
        suitabilities = suitabilities.Zip(before).All(pair => pair.First > 0 == pair.Second > 0)
            ? before
            : suitabilities;
        for (int step = 0; step < 2000; step++)
        {
            double[] last = suitabilities;
            double[] PerFood(double[] biomass) =>
                biomass.Zip(last, (tonnes, suitability) => tonnes * suitability).Sum() is var food && food > 0
                    ? Array.ConvertAll(biomass, tonnes => tonnes / food)
                    : new double[biomass.Length];
            suitabilities = Normalised([.. diet.Zip(Sum(year => PerFood(years[year].Biomass)), Ratio)]);
            if (suitabilities.Zip(last).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-11 * pair.First))
            {
                break;
            }
        }

        return suitabilities;
    }

    private double[] Biomass(StomachSample sample) =>
        Array.ConvertAll(entries, entry =>
            history.In(sample.Year, sample.Season).PreyBiomass[entry.Link.Prey.FirstCell + entry.Cell]
        );

    private double[] Edible(StomachSample sample, double[] shares) =>
        Normalised([.. shares.Zip(Biomass(sample), (share, tonnes) => tonnes > 0 ? share : 0)]);
}
