using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// One <c>[biomass_stocks.NAME]</c>. Its other series are read when a model asks for them. Each is by year from the
/// stock's first, and is null if it is missing or faulty.
/// </summary>
/// <param name="Name">The stock's name.</param>
/// <param name="Section">Its table in the project.</param>
/// <param name="Reader">Reads its quantities.</param>
/// <param name="Years">The years that are assessed.</param>
/// <param name="Harvest">Tonnes in each of them.</param>
internal sealed record BiomassStock(
    string Name,
    Section Section,
    QuantityReader Reader,
    InclusiveRange Years,
    double[] Harvest
)
{
    private const int FewestYears = 3;

    /// <summary>Whether the project sets its years, so that data of other years are left out knowingly.</summary>
    private bool YearsAreChosen { get; init; }

    /// <summary>
    /// The stock that an analysis names, or the only one. Null, with errors, if there is none or its harvest cannot be
    /// read.
    /// </summary>
    public static BiomassStock? Of(AnalysisContext context)
    {
        QuantityReader projectReader = context.Community.Reader;
        NoteStocksWithAges(context);
        var stocks = context.Project.Named(BiomassStockKeys.Stocks);
        string? name = ChooseName(context.Analysis, [.. stocks.Select(stock => stock.Name)]);
        if (name is null)
        {
            return null;
        }

        foreach ((string otherName, Section other) in stocks.Where(stock => stock.Name != name))
        {
            other.NoteTableSpare(Community.LeftOut(otherName));
        }

        Section section = stocks.First(stock => stock.Name == name).Section;
        context.Places.Redirect(name, BiomassStockKeys.Harvest, section);
        QuantityReader reader = projectReader.For(name, "species", "stock");
        return WithHarvest(name, section, reader, context.Project);
    }

    /// <summary>A quantity over the stock's years, with NaN in its gaps.</summary>
    public double[]? Read(Section parent, QuantityKey key)
    {
        Quantity? quantity = Reader.Read(parent, key);
        return quantity is null ? null : ValuesOver(Years, quantity, parent.PathOf(key));
    }

    /// <summary>The given biomass in tonnes, with NaN in its gaps.</summary>
    public double[]? ReadBiomass()
    {
        var key = new KeyWithUnit(Section, BiomassStockKeys.Biomass);
        if (Reader.Read(Section, key.Key) is not { } biomass)
        {
            return null;
        }

        WarnOfOtherYears(biomass, Years);
        TonnageCheck.WarnOfGiven(key, biomass, Years, TonnageCheck.Stock);
        return ValuesOver(Years, biomass, key.Path);
    }

    /// <summary>Names the observations outside the years that are used, unless the project chose those.</summary>
    public void WarnOfOtherYears(Quantity observations, InclusiveRange used)
    {
        if (!YearsAreChosen)
        {
            UnusedLabelsCheck.WarnOfOtherYears(observations, used, "the harvest", Section.Problems);
        }
    }

    /// <summary>Whether the years that the project chose leave out every number of a table.</summary>
    public bool LeavesOut(Quantity observations, InclusiveRange used) =>
        YearsAreChosen && observations.ListAxis is null && !used.Any(year => double.IsFinite(observations[year]));

    /// <summary>All the series under a table of names, such as the covariates. They may have gaps.</summary>
    public Series[] ReadSeries(NamedKey key) => ReadSeries(key, chosen: null, needsEveryStep: false);

    /// <summary>Some or all of the predators, each with a number for every year that a fit steps from.</summary>
    /// <param name="chosen">Their names; null for all.</param>
    public Series[] ReadPredators(string[]? chosen) =>
        ReadSeries(BiomassStockKeys.Predators, chosen, needsEveryStep: true);

    /// <summary>The years whose position, from 0, passes a test.</summary>
    public int[] YearsWhere(Func<int, bool> test) => [.. Years.Where((_, t) => test(t))];

    /// <summary>A quantity's numbers, with NaN in its gaps. A plain list must cover the stock's years.</summary>
    /// <param name="years">The years that are wanted.</param>
    /// <param name="quantity">The quantity.</param>
    /// <param name="path">Its key, for the error if it has no number at all.</param>
    public double[]? ValuesOver(InclusiveRange years, Quantity quantity, KeyPath path)
    {
        bool isList = quantity.ListAxis is not null;
        if (isList && quantity.Covering(Years) is null)
        {
            return null;
        }

        double[] values = [.. years.Select(year => quantity[year])];
        if (!values.Any(double.IsFinite))
        {
            Section.Problems.Error(
                ProblemCode.MissingData,
                quantity.Place,
                $"{path} has no number for any of {Years}",
                path
            );
            return null;
        }

        return values;
    }

    /// <summary>The catch and sizes of the stocks with ages are read for every analysis.</summary>
    private static void NoteStocksWithAges(AnalysisContext context)
    {
        const string Reason = "by a biomass model";
        context.Project.NoteUnused([SpeciesKeys.Species, SystemKeys.Seasons], Reason);
        context.Analysis.NoteUnused([AnalysisKeys.Species, AnalysisKeys.Exclude], Reason);
    }

    private static string? ChooseName(Section analysis, string[] names)
    {
        string? wanted = analysis.Text(ProductionKeys.Stock);
        string[] matches = wanted is null ? names : Array.FindAll(names, name => name == wanted);
        if (matches.Length == 1)
        {
            return matches[0];
        }

        if (names.Length == 0)
        {
            analysis.Error(
                ProblemCode.MissingKey,
                ProductionKeys.Stock,
                "needs a [biomass_stocks.NAME] table, and the project has none"
            );
        }
        else if (wanted is null)
        {
            analysis.Error(
                ProblemCode.MissingKey,
                ProductionKeys.Stock,
                $"is missing: choose one of {Prose.Some(names)}"
            );
        }
        else
        {
            analysis.Error(
                ProblemCode.UnknownName,
                ProductionKeys.Stock,
                $"names no biomass stock{Names.Suggest(wanted, names)}"
            );
        }

        return null;
    }

    /// <summary>The stock over the project's years, or else over those of its harvest.</summary>
    private static BiomassStock? WithHarvest(string name, Section section, QuantityReader reader, Section project)
    {
        Quantity? harvest = reader.Read(section, BiomassStockKeys.Harvest);
        InclusiveRange? span = project.Range(ProjectKeys.Years) ?? harvest?.Span(axis: 0);
        if (span is not { } years)
        {
            return null;
        }

        if (years.Count is < FewestYears or > Limits.Years)
        {
            section.Error(
                ProblemCode.OutOfRange,
                BiomassStockKeys.Harvest,
                $"needs {FewestYears} to {Limits.Years} years, not {years}"
            );
            return null;
        }

        if (harvest?.Covering(years) is null)
        {
            return null;
        }

        double[] tonnes = [.. years.Select(year => harvest[year])];
        if (!tonnes.Any(amount => amount > 0))
        {
            section.Error(
                ProblemCode.InvalidValue,
                BiomassStockKeys.Harvest,
                "is 0 in every year, so nothing sets the scale of the biomass"
            );
            return null;
        }

        TonnageCheck.WarnOfGiven(
            new KeyWithUnit(section, BiomassStockKeys.Harvest),
            harvest,
            years,
            TonnageCheck.Catch
        );
        return new BiomassStock(name, section, reader, years, tonnes)
        {
            YearsAreChosen = project.Has(ProjectKeys.Years),
        };
    }

    private Series[] ReadSeries(NamedKey key, string[]? chosen, bool needsEveryStep)
    {
        List<Series> series = [];
        foreach ((string name, Section source) in Section.Named(key))
        {
            if (chosen is not null && !chosen.Contains(name))
            {
                continue;
            }

            Quantity? quantity = Reader.For(name, "predator", "covariate").From(source, (QuantityKey)key.Item!);
            if (needsEveryStep)
            {
                quantity = quantity?.Covering(YearsToStepFrom(quantity));
            }

            double[]? values = quantity is null ? null : ValuesOver(Years, quantity, source.Path);
            if (values is not null)
            {
                // A covariate may pass through 0, and so change by any factor.
                if (key == BiomassStockKeys.Predators)
                {
                    StepCheck.Warn(quantity, Years, Section.Problems);
                }

                series.Add(new Series(name, values));
            }
        }

        return [.. series];
    }

    /// <summary>
    /// No step starts from the last year, so a table may lack it. A plain list has no labels, and may not.
    /// </summary>
    private IEnumerable<int> YearsToStepFrom(Quantity quantity) =>
        quantity.ListAxis is null ? Years.SkipLast(1) : Years;
}
