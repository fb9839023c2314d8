using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Vpa;

/// <summary>Joins a stock to the configuration of its VPA that the project chooses.</summary>
internal static class VpaStockBinder
{
    /// <summary>The stock over some years, without its feeding; null if it has errors.</summary>
    public static VpaStock? Bind(
        AnalysisContext context,
        StockBinder stock,
        InclusiveRange? years,
        bool withAllConfigurations
    )
    {
        if (stock.HasProportionsOnly)
        {
            stock.Section.Error(
                ProblemCode.MissingKey,
                SpeciesKeys.Catch,
                "is missing: a VPA needs catch in numbers, not proportions"
            );
        }

        List<VpaConfiguration?> configurations = [];
        var fleets = new FleetBinder(stock, years);
        Tuning? ChooseTuning((string Name, AbundanceIndex? Index)[] surveys)
        {
            (string Name, AbundanceIndex? Index)[] indices = [.. surveys, .. fleets.BindAll()];
            (string Name, Section Section)[] tables = Chosen(stock.Section, withAllConfigurations);
            if (tables.Length == 0)
            {
                return null;
            }

            context.Places.Redirect(stock.Name, VpaKeys.Vpa, tables[0].Section);
            foreach ((string name, Section table) in tables)
            {
                configurations.Add(new VpaBinder(table, stock, years).Bind(name, indices));
            }

            VpaConfiguration? inUse = configurations[0];
            return inUse is null ? null : new Tuning(inUse.Vpa, inUse.Indices);
        }

        BoundStock? bound = stock.Bind(years, withGaps: false, ChooseTuning);
        YearAgeTable? startingM2 = stock.ReadByAge(VpaStockKeys.StartingM2, years);
        if (bound is null)
        {
            return null;
        }

        if (context.HistoricalModel is AgeStructuredModel { EstimatesPredation: false })
        {
            stock.NoteLengthUnused("by a VPA without predation");
        }

        VpaConfiguration Complete(VpaConfiguration configuration) =>
            configuration with
            {
                Vpa = configuration.Vpa with { StartingM2 = startingM2 },
                Indices =
                [
                    .. configuration.Indices.Select(index => SpawnerIndices.Complete(index, stock.Section, bound)),
                ],
            };

        VpaConfiguration[] used = [.. configurations.OfType<VpaConfiguration>().Select(Complete)];
        fleets.CompareWithCatch(bound.Stock.Catch);
        NoteUnusedIndices(stock.Section, used);
        return new VpaStock(bound.Stock with { Vpa = used[0].Vpa, Indices = used[0].Indices }, bound.Measures, used);
    }

    /// <summary>Sets aside the indices and fleets that tune nothing, and the keys of ADAPT and ICA alone.</summary>
    private static void NoteUnusedIndices(Section species, VpaConfiguration[] configurations)
    {
        bool isTuned = configurations.Any(configuration => configuration.Indices.Count > 0);
        foreach (
            (string name, Section index) in species
                .Named(SpeciesKeys.Indices)
                .Concat(species.Named(VpaStockKeys.Fleets))
        )
        {
            VpaConfiguration[] tuned = Array.FindAll(configurations, configuration =>
                configuration.Indices.Any(tuning => tuning.Name == name)
            );
            if (!isTuned)
            {
                index.NoteTableUnused($"by the method \"{configurations[0].Method}\", which no index tunes");
            }
            else if (tuned.Length == 0)
            {
                index.NoteTableSpare("unless it is among the indices that the method names");
            }
            else if (!tuned.Any(configuration => configuration.Vpa.FitsIndicesByLeastSquares))
            {
                Key[] ofLeastSquares = [SpeciesKeys.IndexWeight, SpeciesKeys.ResidualWeights, IndexKeys.NextYear];
                index.NoteUnused(ofLeastSquares, IndexBinder.WeightIsForAdapt);
            }
        }
    }

    /// <summary>
    /// The configuration in use, and after it the others if they are wanted. None if the choice is faulty.
    /// </summary>
    private static (string Name, Section Section)[] Chosen(Section species, bool withOthers)
    {
        (string Name, Section Section)[] all = Configurations(species);
        bool hasObviousChoice = all.Length == 1 || all[0].Name == VpaKeys.Vpa;
        string? name = species.Text(VpaKeys.Configuration) ?? (hasObviousChoice ? all[0].Name : null);
        int position = Array.FindIndex(all, configuration => configuration.Name == name);
        if (position < 0)
        {
            ReportFaultyChoice(species, name, all.Select(configuration => configuration.Name));
            return [];
        }

        (string Name, Section Section)[] others = [.. all[..position], .. all[(position + 1)..]];
        if (withOthers)
        {
            return [all[position], .. others];
        }

        foreach ((_, Section other) in others)
        {
            other.NoteTableSpare($"while the stock's configuration is {Names.Quote(all[position].Name)}");
        }

        return [all[position]];
    }

    private static void ReportFaultyChoice(Section species, string? name, IEnumerable<string> known)
    {
        string suggestion = Names.Suggest(name ?? "", known);
        if (name is null)
        {
            species.Error(ProblemCode.MissingKey, VpaKeys.Configuration, $"is missing{suggestion}");
        }
        else
        {
            species.Error(ProblemCode.UnknownName, VpaKeys.Configuration, $"cannot be {Names.Quote(name)}{suggestion}");
        }
    }

    /// <summary>The <c>vpa</c> table under its own name, and then the named configurations.</summary>
    private static (string Name, Section Section)[] Configurations(Section species)
    {
        (string Name, Section Section)[] named = [.. species.Named(VpaKeys.Configurations)];
        foreach ((_, Section clash) in named.Where(configuration => configuration.Name == VpaKeys.Vpa))
        {
            clash.TableError(
                ProblemCode.InvalidValue,
                $"a configuration cannot be named \"{VpaKeys.Vpa.Name}\", "
                    + $"which stands for the table {species.PathOf(VpaKeys.Vpa)}"
            );
        }

        if (named.Length > 0 && !species.Has(VpaKeys.Vpa))
        {
            return named;
        }

        return [(VpaKeys.Vpa, species.ChildOrEmpty(VpaKeys.Vpa)), .. named];
    }
}
