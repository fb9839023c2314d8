using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>Turns a biomass stock and an analysis's keys into the input of a production model.</summary>
internal sealed class ProductionBinder(BiomassStock stock, Section analysis)
{
    /// <summary>A Schaefer or Gompertz model; null if there are errors.</summary>
    public ProductionInput? Production()
    {
        bool oneStep = analysis.Choice(ProductionKeys.Error) == "process";
        double[]? biomass = oneStep ? stock.Biomass() : null;
        Series[]? observed = oneStep ? (biomass is null ? null : [new("biomass", biomass)]) : Indices();
        if (!oneStep && stock.Section.Has(ProductionKeys.Biomass))
        {
            stock.Section.Warning(
                ProblemCode.UnusedKey,
                ProductionKeys.Biomass,
                "is not used by a fit with error = \"observation\", which fits the indices"
            );
        }

        Series[] predators = Predators(
            analysis.KnownNames(
                ProductionKeys.Eaters,
                [.. stock.Section.Named(ProductionKeys.Predators).Select(one => one.Name)]
            ) ?? []
        );
        if (predators.Length > 1 && analysis.Flag(ProductionKeys.PoolPredators) == true)
        {
            predators =
            [
                new(
                    string.Join(" + ", predators.Select(one => one.Name)),
                    [.. stock.Years.Select((_, t) => predators.Sum(one => one.Values[t]))]
                ),
            ];
        }

        ExtraLoss loss = analysis.Choice<ExtraLoss>(ProductionKeys.Loss);
        int from = (loss == ExtraLoss.None ? null : analysis.Integer(ProductionKeys.LossFrom)) ?? stock.Years.First;
        if (
            from >= stock.Years.Last
            || from < stock.Years.First
            || (loss == ExtraLoss.Harvest && stock.Harvest.Skip(from - stock.Years.First).Sum() == 0)
        )
        {
            analysis.Error(
                ProductionKeys.LossFrom,
                $"must lie in {stock.Years.First}-{stock.Years.Last - 1}, with some harvest from then on"
            );
        }

        return Finish(
            Basis(analysis.Choice<ProductionCurve>(ProductionKeys.Curve), observed ?? [], oneStep) with
            {
                StepsFrom = biomass,
                Predators = predators,
                Response = analysis.Choice<FunctionalResponse>(ProductionKeys.Response),
                Loss = loss,
                LossFrom = from,
            }
        );
    }

    /// <summary>The external model, fitted to the biomass of the years whose Z is trusted.</summary>
    public ProductionInput? External(double[]? biomass)
    {
        double[]? z = stock.Read(stock.Section, ProductionKeys.Z with { Required = true });
        int until =
            analysis.Integer(ProductionKeys.FittedUntil) - stock.Years.First
            ?? Array.FindLastIndex(z ?? [], double.IsFinite);
        if (z is not null && (until < 0 || until >= z.Length))
        {
            analysis.Error(ProductionKeys.FittedUntil, $"must lie in {stock.Years}");
        }
        else if (
            z is not null
            && stock.Years.Where((_, t) => t > 0 && t <= until && double.IsNaN(z[t])).ToArray() is [_, ..] gaps
        )
        {
            stock.Section.Error(ProductionKeys.Z, $"is missing for {Prose.Runs("year", gaps)}");
        }
        else if (
            biomass is not null
            && stock.Years.Where((_, t) => t >= until && double.IsNaN(biomass[t])).ToArray() is [_, ..] unknown
        )
        {
            stock.Section.Error(
                ProductionKeys.Biomass,
                $"is missing for {Prose.Runs("year", unknown)}, where Z is to be solved from it"
            );
        }

        return Finish(
            Basis(
                ProductionCurve.External,
                [new("biomass", [.. (biomass ?? []).Select((tonnes, t) => t <= until ? tonnes : double.NaN)])],
                true
            ) with
            {
                Z = [.. (z ?? []).Select((rate, t) => t <= until ? rate : double.NaN)],
            }
        );
    }

    /// <summary>Predators, each with a number for every year that the fit steps from.</summary>
    public Series[] Predators(string[]? names)
    {
        Series[] predators = stock.Named(ProductionKeys.Predators, names, complete: true);
        foreach (Series absent in predators.Where(one => one.Known.Max() == 0))
        {
            stock.Section.Error(ProductionKeys.Predators, $"cannot be fitted: {absent.Name} is 0 in every year");
        }

        return predators;
    }

    private Series[]? Indices()
    {
        bool combine = analysis.Flag(ProductionKeys.CombineIndices) == true;
        if (stock.Indices(stock.Section, ProductionKeys.Indices) is not { } indices)
        {
            return null;
        }

        Series[] observed =
        [
            .. (combine ? [new("combined", indices.Combined)] : indices.Given).Select(index =>
                index with
                {
                    Values = index.Values[..^1],
                }
            ),
        ];
        foreach (Series index in observed.Where(index => index.Known.Any(value => value <= 0)))
        {
            stock.Section.Warning(
                ProductionKeys.Indices,
                $"{index.Name} is not above 0 in {Prose.Runs("year", stock.Years.Where((_, t) => index.Values[t] <= 0))}, which a fit of logarithms leaves out"
            );
        }

        return observed;
    }

    private ProductionInput Basis(ProductionCurve curve, Series[] observed, bool observesBiomass) =>
        new()
        {
            Name = stock.Name,
            Years = stock.Years,
            Harvest = stock.Harvest,
            Curve = curve,
            Observed = observed,
            ObservesBiomass = observesBiomass,
        };

    private ProductionInput? Finish(ProductionInput input)
    {
        bool robust = analysis.Flag(ProductionKeys.Robust) == true;
        (string Name, double[]? Limits)[] bounds =
        [
            .. analysis
                .Named(ProductionKeys.Limits)
                .Select(one => (one.Name, one.Section.Numbers(ProductionKeys.Between))),
        ];
        input = input with
        {
            IsRobust = robust,
            RobustThreshold = robust ? analysis.Number(ProductionKeys.RobustThreshold) : null,
            Searches = analysis.Integer(ProductionKeys.Searches) ?? 1,
            Seed = analysis.Integer(AnalysisKeys.Seed) ?? 1,
            Bounds = bounds
                .Where(one => one.Limits is not null)
                .ToDictionary(one => one.Name, one => (one.Limits![0], one.Limits[1])),
        };
        if (analysis.Problems.HasErrors)
        {
            return null;
        }

        string[] known = [.. new ProductionDynamics(input).Parameters.Select(one => one.Name)];
        foreach (string unknown in input.Bounds.Keys.Except(known))
        {
            analysis.Error(
                ProductionKeys.Limits,
                $"names {Names.Quote(unknown)}, but the parameters of this model are {string.Join(", ", known)}"
            );
        }

        foreach (Finding error in ProductionModel.Check(input))
        {
            analysis.Problems.Error(analysis.Place, error.ToString());
        }

        return analysis.Problems.HasErrors ? null : input;
    }
}
