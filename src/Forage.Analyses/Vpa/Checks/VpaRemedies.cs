using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>What may mend one stock's VPA that did not converge.</summary>
/// <param name="failed">The stock, as it was run.</param>
/// <param name="project">The keys of the project, as the analysis sees them.</param>
internal sealed class VpaRemedies(VpaStock failed, TableNode project)
{
    /// <summary>The younger plus groups that are tried start this many ages above the age most caught.</summary>
    public static readonly int[] PlusGroupOffsets = [7, 5, 4, 3, 2];

    /// <summary>The plateau of catchability that is tried starts this many ages above the age most caught.</summary>
    public const int PlateauOffset = 2;

    /// <summary>A standard error that holds the survivors more firmly than the default does.</summary>
    public const double StrongShrinkageSe = 0.2;

    private static readonly int UsualIterations = new Xsa().MaxIterations;

    private readonly Stock stock = failed.Stock;

    /// <summary>The age with the greatest catch in numbers, which is taken to be fully fished.</summary>
    private int MostCaughtAge => stock.TrueAges.MaxBy(age => stock.Years.Sum(year => stock.Catch[year, age]));

    /// <summary>Those that keep the data as they are come first, and those that overrule the indices last.</summary>
    public IEnumerable<Remedy> All() =>
        [
            .. MoreIterations(),
            .. MarkedPlusGroup(),
            .. OtherReferenceAges(),
            .. SimplerSettings(),
            .. YoungerPlusGroups(),
            .. FirmerHold(),
            LowerM1(),
        ];

    private IEnumerable<Remedy> MoreIterations()
    {
        string[] key = VpaKey(VpaKeys.MaxIterations);
        if (project.Find(key) is NumberNode given && given.Value < UsualIterations)
        {
            yield return new Remedy(stock.Name, "allows the usual number of passes", Remedy.Set(key, UsualIterations));
        }
    }

    private IEnumerable<Remedy> MarkedPlusGroup()
    {
        if (!stock.HasPlusGroup)
        {
            int lastAge = stock.Ages.Last;
            string effect = $"takes the last age as a plus group, as the heading {lastAge}+ in the catch would";
            yield return new Remedy(stock.Name, effect, Remedy.Set(StockKey(SpeciesKeys.PlusAge), lastAge));
        }
    }

    /// <summary>The catch peaks at or just before the first age that is fully fished.</summary>
    private IEnumerable<Remedy> OtherReferenceAges()
    {
        if (stock.Vpa is not Ica ica)
        {
            yield break;
        }

        int[] ages = [MostCaughtAge + 1, MostCaughtAge];
        foreach (int age in ages.Where(age => age < stock.TrueAges.Last && age != ica.ReferenceAge))
        {
            Override reference = Remedy.Set(VpaKey(SeparableKeys.ReferenceAge), age);
            yield return new Remedy(stock.Name, "ties the oldest age's F to an age that is well fished", reference);
        }
    }

    private IEnumerable<Remedy> SimplerSettings()
    {
        if (stock.Vpa is not Xsa xsa)
        {
            yield break;
        }

        if (xsa.PowerModelLastAge >= stock.TrueAges.First)
        {
            Override proportional = Remedy.Set(VpaKey(XsaKeys.PowerModelLastAge), -1);
            yield return new Remedy(stock.Name, "makes every index proportional to the stock", proportional);
        }

        int fishedAges = Math.Max(1, stock.TrueAges.Last - MostCaughtAge);
        if (xsa.FShrinkage && fishedAges < xsa.FShrinkageAges)
        {
            Override fewerAges = Remedy.Set(VpaKey(XsaKeys.FShrinkageAges), fishedAges);
            yield return new Remedy(stock.Name, "shrinks the oldest age's F to fully fished ages alone", fewerAges);
        }

        int plateauAge = Math.Min(MostCaughtAge + PlateauOffset, stock.TrueAges.Last - 1);
        if (stock.Indices.Count > 0 && plateauAge < xsa.PlateauAge(stock.TrueAges))
        {
            Override plateau = Remedy.Set(VpaKey(XsaKeys.PlateauAge), plateauAge);
            yield return new Remedy(stock.Name, "gives the old ages one catchability", plateau);
        }
    }

    private IEnumerable<Remedy> YoungerPlusGroups()
    {
        IEnumerable<int> plusGroups = PlusGroupOffsets.Select(offset => MostCaughtAge + offset);
        foreach (int plusGroup in plusGroups.Where(age => age < stock.Ages.Last))
        {
            List<Override> changes = [Remedy.Set(StockKey(SpeciesKeys.PlusAge), plusGroup)];
            string[] meanFKey = StockKey(SpeciesKeys.MeanFAges);
            InclusiveRange meanFAges = failed.Measures.MeanFAges;
            if (project.Find(meanFKey) is not null && meanFAges.Last > plusGroup)
            {
                var trueAges = new InclusiveRange(Math.Min(meanFAges.First, plusGroup - 1), plusGroup - 1);
                changes.Add(Remedy.Set(meanFKey, trueAges));
            }

            yield return new Remedy(stock.Name, "gathers the sparse old ages", [.. changes]);
        }
    }

    private IEnumerable<Remedy> FirmerHold()
    {
        if (stock.Vpa is not Xsa xsa)
        {
            Override method = Remedy.Set(VpaKey(VpaKeys.Method), VpaMethodNames.Xsa);
            yield return new Remedy(stock.Name, "holds the last F by shrinkage", method);
            yield break;
        }

        if (!xsa.FShrinkage)
        {
            yield return new Remedy(stock.Name, "holds F near its mean", Remedy.Set(VpaKey(XsaKeys.FShrinkage), true));
        }
        else if (xsa.FShrinkageSe > StrongShrinkageSe)
        {
            Override stronger = Remedy.Set(VpaKey(XsaKeys.FShrinkageSe), StrongShrinkageSe);
            yield return new Remedy(stock.Name, "holds F nearer to its mean, and so heeds the indices less", stronger);
        }
    }

    /// <summary>
    /// This is no cure, but it shows that F is too small beside M for the catch to measure the stock.
    /// </summary>
    private Remedy LowerM1()
    {
        const string Effect = "halves M1; so F is too small beside M for this method, and M1 needs a second look";
        if (project.Find(StockKey(SpeciesKeys.WholeM)) is null)
        {
            return new Remedy(stock.Name, Effect, Halved(SpeciesKeys.M1));
        }

        return new Remedy(stock.Name, Effect, Halved(SpeciesKeys.M1), Halved(SpeciesKeys.WholeM));
    }

    private Override Halved(QuantityKey quantity)
    {
        string[] key = [.. StockKey(quantity), SourceKeys.Scale];
        double scale = (project.Find(key) as NumberNode)?.Value ?? 1;
        return Remedy.Set(key, scale / 2);
    }

    private string[] StockKey(Key key) => [SpeciesKeys.Species, stock.Name, key];

    /// <summary>A key of the configuration in use.</summary>
    private string[] VpaKey(Key key)
    {
        string configuration = failed.Configuration.Name;
        return configuration == VpaKeys.Vpa
            ? [.. StockKey(VpaKeys.Vpa), key]
            : [.. StockKey(VpaKeys.Configurations), configuration, key];
    }
}
