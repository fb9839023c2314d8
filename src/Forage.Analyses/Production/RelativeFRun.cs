using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// Works out what follows from a stock's harvest and indices without any fit, and which predators and covariates go
/// with it. See "Relative F" in docs/biomass.md. Every series is by year from the stock's first.
/// </summary>
internal sealed class RelativeFRun
{
    public required BiomassStock Stock { get; init; }

    public required IndexCombination Indices { get; init; }

    public required RelativeF Relative { get; init; }

    /// <summary>Natural mortality, per year.</summary>
    public required double[] M { get; init; }

    /// <summary>The predators, and then the covariates.</summary>
    public required Series[] Candidates { get; init; }

    /// <summary>The p-value below which a stepwise regression keeps a variable.</summary>
    public required double Significance { get; init; }

    /// <summary>Null if the stock has no indices of young fish.</summary>
    public required YearClasses? Juveniles { get; init; }

    public required YearlyStockDensity[] Densities { get; init; }

    /// <summary>Null if there are errors.</summary>
    public static ModelRun? Bind(AnalysisContext context)
    {
        double significance = context.Analysis.Number(ProductionKeys.Significance) ?? 0;
        BiomassStock? stock = BiomassStock.Of(context);
        if (stock is null)
        {
            return null;
        }

        var reader = new BiomassIndexReader(stock);
        IndexCombination? indices = reader.ReadIndices();
        RelativeF? relative = reader.ReadRelativeF(indices);
        double[]? z = stock.Read(stock.Section, BiomassStockKeys.Z);
        Series[] predators = stock.ReadSeries(BiomassStockKeys.Predators);
        Series[] covariates = stock.ReadSeries(BiomassStockKeys.Covariates);
        YearClasses? juveniles = YearClasses.Read(stock);
        YearlyStockDensity[] densities = StockDensityReader.Read(stock);
        if (indices is null || relative is null || context.Problems.HasErrors)
        {
            return null;
        }

        double[] m = NaturalMortality(z, relative.F);
        WarnOfNegativeM(stock, m);
        var run = new RelativeFRun
        {
            Stock = stock,
            Indices = indices,
            Relative = relative,
            M = m,
            Candidates = [.. predators, .. covariates],
            Significance = significance,
            Juveniles = juveniles,
            Densities = densities,
        };
        return _ => run.Run();
    }

    /// <summary>M = Z − F, per year. It is NaN in every year if the stock has no Z.</summary>
    private static double[] NaturalMortality(double[]? z, double[] f)
    {
        double[] m = new double[f.Length];
        for (int t = 0; t < m.Length; t++)
        {
            m[t] = z is null ? double.NaN : z[t] - f[t];
        }

        return m;
    }

    private static void WarnOfNegativeM(BiomassStock stock, double[] m)
    {
        int[] years = stock.YearsWhere(t => m[t] < 0);
        if (years.Length > 0)
        {
            stock.Section.Warning(
                ProblemCode.Implausible,
                BiomassStockKeys.Z,
                $"is below the rescaled F in {Prose.Runs("year", years)}, so M is negative there"
            );
        }
    }

    private Outcome Run()
    {
        double[] surplus = RelativeF.SurplusProduction(Relative.Biomass, Stock.Harvest);
        List<ResultTable> tables =
        [
            BiomassSummaryTable.Of(Stock, Relative.Biomass, Relative.F),
            RelativeFTable.Of(Stock, Indices.Combined, Relative, surplus, M),
            StandardisedIndicesTable.Of(Stock, Indices),
        ];
        if (Juveniles is not null)
        {
            tables.Add(StandardisedIndicesTable.OfJuveniles(Stock, Juveniles.AtAge0));
            tables.Add(
                JuvenileMortalityTable.Of(Stock, Juveniles.AtAge0.Combined, Juveniles.AtAge1, Juveniles.Mortality())
            );
        }

        if (Densities.Length > 0)
        {
            tables.Add(StockDensityTable.Of(Stock.Name, Densities));
        }

        if (Candidates.Length > 0)
        {
            Series[] responses = Responses(surplus);
            Series[] variables = [.. Candidates, new Series(CorrelationsTable.FishingMortality, Relative.F)];
            tables.Add(CorrelationsTable.Of(Stock.Name, responses, variables));
            tables.Add(StepwiseTable.Of(Stock.Name, responses, variables, Significance));
        }

        var convergence = new Convergence(converged: true, iterations: 0, change: 0, "Relative F needs no iteration");
        return new Outcome(tables, convergence, Warnings: []);
    }

    /// <summary>What the candidates may explain, as far as the stock has any numbers for it.</summary>
    private Series[] Responses(double[] surplus)
    {
        Series[] responses =
        [
            new Series(CorrelationsTable.SurplusProduction, surplus),
            new Series(CorrelationsTable.NaturalMortality, M),
            new Series(CorrelationsTable.JuvenileMortality, Juveniles?.Mortality() ?? []),
        ];
        return Array.FindAll(responses, response => response.Known.Any());
    }
}
