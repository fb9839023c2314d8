using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Binding;

/// <summary>A coupled stock, with what its production model estimates besides.</summary>
/// <param name="Stock">The stock as the loop takes it.</param>
/// <param name="Bound">Its production model.</param>
/// <param name="Analysis">The name of that model's analysis.</param>
/// <param name="Table">The table that couples it: that of the prey, if it is one.</param>
internal sealed record BoundCoupledStock(CoupledStock Stock, BoundCoupledModel Bound, string Analysis, Section Table)
{
    public string Name => Stock.Name;
}

/// <summary>
/// Finds the biomass predators and other prey that have <c>coupled = true</c>, and binds their models.
/// </summary>
/// <param name="context">The analysis of the MSVPA.</param>
/// <param name="years">Its years; null if they have errors.</param>
internal sealed class CoupledStockBinder(AnalysisContext context, InclusiveRange? years)
{
    private readonly Community community = context.Community;

    public static bool IsCoupled(Section member) => member.Flag(SystemKeys.Coupled) == true;

    /// <summary>The analysis that a predator or prey takes its biomass from; null if it names none.</summary>
    public static string? AnalysisOf(Section member) =>
        (member.Table.Find([SystemKeys.PredatorBiomass, SourceKeys.Analysis]) as TextNode)?.Value;

    /// <summary>Those without errors.</summary>
    public BoundCoupledStock[] Bind()
    {
        List<BoundCoupledStock> stocks = [];
        foreach (IGrouping<string, Role> roles in Roles().GroupBy(role => role.Name))
        {
            if (BindStock([.. roles]) is { } stock)
            {
                RefuseSecondUse(stock, stocks);
                stocks.Add(stock);
            }
        }

        return [.. stocks];
    }

    /// <summary>
    /// Names what the loop assumes of a stock that is eaten, and refuses a predator that would eat it twice.
    /// </summary>
    /// <param name="stock">The stock.</param>
    /// <param name="predators">The predators of the MSVPA that eat it.</param>
    public void CheckLosses(BoundCoupledStock stock, string[] predators)
    {
        if (predators.Length == 0)
        {
            return;
        }

        string[] own = stock.Bound.OwnPredators;
        string[] twice = [.. own.Where(name => predators.Any(predator => Names.Match(predator, name)))];
        if (twice.Length > 0)
        {
            string message =
                $"would count what {Prose.Some(twice)} eats of {stock.Name} twice: in the MSVPA, and "
                + $"among the predators of the analysis {stock.Analysis}. Take it out of that analysis's predators";
            stock.Table.Error(ProblemCode.Conflict, SystemKeys.Coupled, message);
        }
        else if (own.Length > 0 || stock.Bound.HasExtraLoss)
        {
            string losses = own.Length > 0 ? $"predation by {Prose.Some(own)}" : "an extra loss";
            string message =
                $"charges {stock.Name} with predation by {Prose.Some(predators)}, and the analysis {stock.Analysis} "
                + $"charges it with {losses} as well. If both stand for the same deaths, they count twice";
            stock.Table.Warning(ProblemCode.Assumed, SystemKeys.Coupled, message);
        }

        var earlier = new InclusiveRange(stock.Stock.Model.Years.First, years!.Value.First - 1);
        if (earlier.Count > 0)
        {
            string message =
                $"fits {stock.Name} to {Prose.Runs("year", earlier)} too, before the MSVPA begins. "
                + $"Predators are assumed to take the same share of it then as in {years.Value.First}";
            stock.Table.Warning(ProblemCode.Assumed, SystemKeys.Coupled, message);
        }
    }

    /// <summary>The factor on the biomass. Nothing else may stand beside the analysis.</summary>
    private static double ReadScale(Section source)
    {
        foreach (string key in source.Table.Keys.Where(key => key != SourceKeys.Analysis && key != SourceKeys.Scale))
        {
            source.Error(ProblemCode.Conflict, key, "cannot stand beside analysis, which gives tonnes by year");
        }

        source.Text(SourceKeys.Analysis);
        return source.Number(SourceKeys.Scale) ?? 1;
    }

    private static void RefuseSecondUse(BoundCoupledStock stock, List<BoundCoupledStock> earlier)
    {
        if (earlier.Find(other => other.Bound.BiomassStock == stock.Bound.BiomassStock) is { } first)
        {
            string message =
                $"would couple the biomass stock {stock.Bound.BiomassStock} a second time, after "
                + $"{first.Table.Path}. To make one stock both prey and predator, give its two tables the same name";
            stock.Table.Error(ProblemCode.Conflict, SystemKeys.Coupled, message);
        }
    }

    /// <summary>
    /// Whether all the tables of one name are coupled, and name an analysis. If not, there are errors.
    /// </summary>
    private static bool CheckRoles(Role[] roles)
    {
        int failures = roles[0].Table.Problems.Failures;
        foreach (Role role in roles)
        {
            if (!IsCoupled(role.Table))
            {
                string message = $"must be true as well, since {role.Name} is one stock with one biomass";
                role.Table.Error(ProblemCode.Conflict, SystemKeys.Coupled, message);
            }
            else if (AnalysisOf(role.Table) is null)
            {
                const string Message = "needs biomass = { analysis = \"NAME\" }, which names a production model";
                role.Table.Error(ProblemCode.Conflict, SystemKeys.Coupled, Message);
            }
        }

        return roles[0].Table.Problems.Failures == failures;
    }

    private IEnumerable<Role> Roles() =>
        [
            .. community.OtherPrey.Select(prey => new Role(prey.Name, prey.Section, SystemKeys.PreyBiomass)),
            .. community.BiomassPredators.Select(predator => new Role(
                predator.Name,
                predator.Section,
                SystemKeys.PredatorBiomass
            )),
        ];

    /// <summary>Null if the tables of a name are not coupled, or have errors.</summary>
    private BoundCoupledStock? BindStock(Role[] roles)
    {
        if (!roles.Any(role => IsCoupled(role.Table)) || !CheckRoles(roles))
        {
            return null;
        }

        double ScaleOf(QuantityKey key) =>
            Array.Find(roles, role => ReferenceEquals(role.Biomass, key)) is { } role ? ReadScale(role.Source) : 1;

        double preyScale = ScaleOf(SystemKeys.PreyBiomass);
        double predatorScale = ScaleOf(SystemKeys.PredatorBiomass);
        Role first = roles[0];
        BoundCoupledModel? bound = FittedBiomass.BindCoupled(context, first.Source, first.Name);
        if (bound is null || !CheckYears(first, bound.Model.Years))
        {
            return null;
        }

        string analysis = AnalysisOf(first.Table)!;
        foreach (Role other in Roles().Where(role => role.Name != first.Name && !IsCoupled(role.Table)))
        {
            if (AnalysisOf(other.Table) == analysis)
            {
                string message =
                    $"is the fit of {analysis} alone, without the predation with which {first.Name} is "
                    + "refitted. To make them one stock, give both tables the same name and couple both";
                other.Table.Warning(ProblemCode.Assumed, other.Biomass, message);
            }
        }

        var stock = new CoupledStock(first.Name, bound.Model) { PreyScale = preyScale, PredatorScale = predatorScale };
        return new BoundCoupledStock(stock, bound, analysis, first.Table);
    }

    /// <summary>The fit must cover the years of the MSVPA, and ends with them.</summary>
    private bool CheckYears(Role role, InclusiveRange ofFit)
    {
        if (years is not { } ofMsvpa)
        {
            return false;
        }

        if (!ofFit.Covers(ofMsvpa))
        {
            string message = $"gives a biomass for {ofFit}, but the MSVPA needs one for {ofMsvpa}";
            role.Source.Error(ProblemCode.MissingData, SourceKeys.Analysis, message);
            return false;
        }

        var later = new InclusiveRange(ofMsvpa.Last + 1, ofFit.Last);
        if (later.Count > 0)
        {
            string message =
                $"ends the fit of {role.Name} with the MSVPA, "
                + $"so its harvest and indices of {Prose.Runs("year", later)} are not used";
            role.Table.Warning(ProblemCode.UnusedData, SystemKeys.Coupled, message);
        }

        return true;
    }

    /// <summary>The table of an other prey or of a biomass predator, with the key of its biomass.</summary>
    private sealed record Role(string Name, Section Table, QuantityKey Biomass)
    {
        public Section Source => Table.ChildOrEmpty(Biomass);
    }
}
