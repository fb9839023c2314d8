using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// <c>model = "relative-f"</c>: what follows from harvest and indices without any fit, and which candidates go with it.
/// </summary>
internal static class RelativeFRun
{
    private static readonly Column Response = new("response", "", "surplus_production, m or juvenile_mortality."),
        Variable = new("variable", "", "A predator, a covariate, or f."),
        Pairs = new("years", "", "How many years have all of the numbers.");
    private static readonly Column P = new("p", "", "The two-sided p-value, which ignores autocorrelation.");

    public static ModelRun? Bind(AnalysisContext context)
    {
        double level = context.Analysis.Number(ProductionKeys.Significance) ?? 0;
        if (BiomassStock.Of(context) is not { } stock)
        {
            return null;
        }

        IndexCombination? indices = stock.Indices(stock.Section, ProductionKeys.Indices);
        RelativeF? relative = stock.RelativeF(indices);
        double[]? z = stock.Read(stock.Section, ProductionKeys.Z);
        Series[] candidates = [.. stock.Named(ProductionKeys.Predators), .. stock.Named(ProductionKeys.Covariates)];
        Section? young = stock.Section.Child(ProductionKeys.Juveniles);
        (IndexCombination? juveniles, double[]? yearlings) = young is null
            ? default
            : (stock.Indices(young, ProductionKeys.JuvenileIndices), stock.Read(young, ProductionKeys.Yearlings));
        (int Year, (double Share, double StandardError, double Count) Density)[] densities = stock.StockDensities();
        if (relative is null || context.Project.Problems.HasErrors)
        {
            return null;
        }

        Series production = new("surplus_production", RelativeF.SurplusProduction(relative.Biomass, stock.Harvest)),
            m = new("m", [.. relative.F.Select((f, t) => (z?[t] ?? double.NaN) - f)]);
        Series z0 = new(
            "juvenile_mortality",
            [
                .. stock.Years.Select(
                    (_, t) =>
                        juveniles is null
                            ? double.NaN
                            : RelativeF.JuvenileMortality(juveniles.Combined[t], yearlings![t])
                ),
            ]
        );
        if (stock.Years.Where((_, t) => m.Values[t] < 0).ToArray() is [_, ..] negative)
        {
            stock.Section.Warning(
                ProductionKeys.Z,
                $"is below the rescaled F in {Prose.Runs("year", negative)}, so M is negative there"
            );
        }

        ResultTable[] tables =
        [
            BiomassTables.Summary(stock, relative.Biomass, relative.F),
            BiomassTables.ByYear(
                stock,
                "relative_f",
                "Harvest over the index, rescaled to the converged years.",
                (BiomassTables.Harvest, stock.Harvest),
                (new("index", "", "The combined index."), indices!.Combined),
                (new("relative_f", "", "Harvest ÷ the mean index of this year and the next."), relative.Relative),
                (BiomassTables.F, relative.F),
                (BiomassTables.Biomass, relative.Biomass),
                (BiomassTables.SurplusProduction, production.Values),
                (BiomassTables.M, m.Values)
            ),
            Indices(stock, "standardised_indices", "Each biomass index on the common scale.", indices),
            .. juveniles is null
                ? []
                : (ResultTable[])
                    [
                        Indices(
                            stock,
                            "standardised_juvenile_indices",
                            "Each index of age 0 on the common scale.",
                            juveniles
                        ),
                        BiomassTables.ByYear(
                            stock,
                            "juvenile_mortality",
                            "Relative mortality between ages 0 and 1, by year class.",
                            (new("juvenile_index", "", "The combined index of age 0."), juveniles.Combined),
                            (new("age_1_index", "", "The same year class at age 1."), yearlings!),
                            (
                                new(
                                    "z0",
                                    "per year",
                                    "The log of their ratio. Its level depends on the two catchabilities."
                                ),
                                z0.Values
                            )
                        ),
                    ],
            .. densities.Length == 0 ? [] : (ResultTable[])[StockDensity(stock, densities)],
            .. candidates.Length == 0
                ? []
                : Compare(
                    stock,
                    [.. ((Series[])[production, m, z0]).Where(one => one.Known.Any())],
                    [.. candidates, new("f", relative.F)],
                    level
                ),
        ];
        return _ => new(tables, new(true, 0, 0, "Relative F needs no iteration"), []);
    }

    private static ResultTable Indices(BiomassStock stock, string name, string description, IndexCombination indices) =>
        new(
            name,
            description,
            [
                Column.Species,
                new("index", "", "The index."),
                Column.Year,
                new("observed", "", "As given."),
                new("standardised", "", "On the common scale."),
                new("combined", "", "The weighted mean of that year's standardised indices."),
            ],
            from index in indices.Given.Zip(indices.Standardised)
            from datum in index.First.Values.Index()
            where double.IsFinite(datum.Item)
            select (Cell[])
                [
                    stock.Name,
                    index.First.Name,
                    stock.Years.First + datum.Index,
                    datum.Item,
                    index.Second.Values[datum.Index],
                    indices.Combined[datum.Index],
                ]
        );

    private static ResultTable StockDensity(
        BiomassStock stock,
        (int Year, (double Share, double StandardError, double Count) Density)[] densities
    ) =>
        new(
            "stock_density",
            "Proportional stock density.",
            [
                Column.Species,
                Column.Year,
                new("psd", "", "Of the fish of stock length or more, the share of quality length or more."),
                new("se", "", "Its binomial standard error."),
                new("fish", "", "How many were of stock length or more."),
            ],
            densities.Select(
                Cell[] (one) => [stock.Name, one.Year, one.Density.Share, one.Density.StandardError, one.Density.Count]
            )
        );

    private static ResultTable[] Compare(BiomassStock stock, Series[] responses, Series[] variables, double level) =>
        [
            new(
                "correlations",
                "Each candidate against production and mortality.",
                [Column.Species, Response, Variable, new("r", "", "Pearson's correlation."), P, Pairs],
                from response in responses
                from variable in variables
                let found = Regression.Correlate(variable.Values, response.Values)
                select (Cell[])[stock.Name, response.Name, variable.Name, found.R, found.P, found.Count]
            ),
            new(
                "stepwise",
                "The variables that a stepwise regression keeps.",
                [
                    Column.Species,
                    Response,
                    Variable,
                    new("slope", "", "Its coefficient."),
                    new("se", "", "The standard error of that."),
                    P,
                    new("r_squared", "", "Of the whole regression."),
                    Pairs,
                ],
                from response in responses
                let model = Regression.Stepwise(
                    response.Values,
                    [.. variables.Select(variable => variable.Values)],
                    level
                )
                from term in model.Terms
                select (Cell[])
                    [
                        stock.Name,
                        response.Name,
                        variables[term.Variable].Name,
                        term.Value,
                        term.StandardError,
                        term.P,
                        model.RSquared,
                        model.Count,
                    ]
            ),
        ];
}
