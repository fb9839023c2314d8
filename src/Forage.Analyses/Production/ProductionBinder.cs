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
    // What the tables call an observed series that is not one of the user's indices.
    private const string BiomassSeries = "biomass";
    private const string CombinedIndex = "combined";

    private readonly BiomassIndexReader indexReader = new(stock);

    /// <summary>A Schaefer or Gompertz model; null if there are errors.</summary>
    public ProductionInput? BindProduction()
    {
        bool isOneStepAhead = analysis.Choice(ProductionKeys.Error) == ProductionKeys.ProcessError;
        GivenBiomass? biomass = null;
        IndexCombination? combinedFrom = null;
        Series[] observed;
        if (isOneStepAhead)
        {
            biomass = indexReader.ReadBiomass();
            observed = biomass is null ? [] : [new Series(BiomassSeries, biomass.Tonnes)];
        }
        else
        {
            bool combine = analysis.Flag(ProductionKeys.CombineIndices) == true;
            IndexCombination? indices = indexReader.ReadIndices();
            observed = indices is null ? [] : ObservedIndices(indices, combine);
            combinedFrom = combine ? indices : null;
            WarnOfUnusedBiomass();
        }

        Series[] predators = ReadChosenPredators();
        bool pool = predators.Length > 1 && analysis.Flag(ProductionKeys.PoolPredators) == true;
        ExtraLoss loss = analysis.Choice<ExtraLoss>(ProductionKeys.ExtraLoss);
        int lossFrom = ReadFirstYearOfLoss(loss);
        ProductionCurve curve = analysis.Choice<ProductionCurve>(ProductionKeys.Curve);
        FunctionalResponse response = analysis.Choice<FunctionalResponse>(ProductionKeys.Response);
        NoteUnusedPredators(predators);
        ProductionInput input = InputOf(curve, observed, observesBiomass: isOneStepAhead) with
        {
            StepsFrom = biomass?.Tonnes,
            Given = biomass,
            CombinedFrom = combinedFrom,
            Predators = pool ? [Pooled(predators)] : predators,
            PooledPredators = pool ? predators : [],
            Response = response,
            Loss = loss,
            LossFrom = lossFrom,
        };
        return Checked(WithSearchSettings(input));
    }

    /// <summary>
    /// The external model, fitted to the biomass of the years whose Z is trusted; null if there are errors.
    /// </summary>
    public ProductionInput? BindExternal(GivenBiomass? given)
    {
        double[]? biomass = given?.Tonnes;
        double[]? z = stock.Read(stock.Section, BiomassStockKeys.Z with { Required = true });
        int? fittedUntil = analysis.Integer(ExternalKeys.FittedUntil);
        int lastTrusted = fittedUntil is { } year
            ? year - stock.Years.First
            : Array.FindLastIndex(z ?? [], double.IsFinite);
        CheckExternalSeries(z, biomass, lastTrusted);

        var observed = new Series(BiomassSeries, EmptyAfter(lastTrusted, biomass ?? []));
        ProductionInput input = InputOf(ProductionCurve.External, [observed], observesBiomass: true) with
        {
            Given = given,
            Z = EmptyAfter(lastTrusted, z ?? []),
        };
        return Checked(WithSearchSettings(input));
    }

    /// <summary>Predators that a fit can use.</summary>
    /// <param name="chosen">Their names; null for all of the stock's.</param>
    public Series[] ReadPredators(string[]? chosen)
    {
        Series[] predators = stock.ReadPredators(chosen);
        foreach (Series absent in predators.Where(predator => predator.Known.Max() == 0))
        {
            stock.Section.Error(
                ProblemCode.InvalidValue,
                BiomassStockKeys.Predators,
                $"cannot be fitted: {absent.Name} is 0 in every year"
            );
        }

        return predators;
    }

    /// <summary>A series with NaN after a position.</summary>
    private static double[] EmptyAfter(int last, double[] values) =>
        [.. values.Select((value, t) => t <= last ? value : double.NaN)];

    /// <summary>Each index, or their combination, over the stock's years.</summary>
    private Series[] ObservedIndices(IndexCombination indices, bool combine)
    {
        if (!combine)
        {
            Key[] ofCombining = [BiomassStockKeys.Standardise, BiomassStockKeys.ReferenceIndex];
            stock.Section.NoteUnused(ofCombining, "by a fit to each index, without combine_indices");
        }

        // Indices run a year beyond the harvest, which only relative F uses.
        Series[] fitted = combine ? [new Series(CombinedIndex, indices.Combined)] : indices.Given;
        Series[] observed = Array.ConvertAll(fitted, index => index with { Values = index.Values[..^1] });
        foreach (Series index in observed.Where(index => index.Known.Any(value => value <= 0)))
        {
            string years = Prose.Runs("year", stock.YearsWhere(t => index.Values[t] <= 0));
            stock.Section.Warning(
                ProblemCode.UnusedData,
                BiomassStockKeys.Indices,
                $"{index.Name} is not above 0 in {years}, which a fit of logarithms leaves out"
            );
        }

        return observed;
    }

    private void WarnOfUnusedBiomass()
    {
        if (stock.Section.Has(BiomassStockKeys.Biomass))
        {
            stock.Section.Warning(
                ProblemCode.UnusedKey,
                BiomassStockKeys.Biomass,
                "is not used by a fit with error = \"observation\", which fits the indices"
            );
        }
    }

    /// <summary>The predators that the analysis names.</summary>
    private Series[] ReadChosenPredators()
    {
        string[] known = [.. stock.Section.Named(BiomassStockKeys.Predators).Select(predator => predator.Name)];
        string[] chosen = analysis.KnownNames(ProductionKeys.Predators, known) ?? [];
        return ReadPredators(chosen);
    }

    /// <summary>A comparison of candidates fits each of the stock's predators, whichever the analysis names.</summary>
    private void NoteUnusedPredators(Series[] chosen)
    {
        if (analysis.WasOn(ProductionKeys.Candidates))
        {
            return;
        }

        if (chosen.Length == 0)
        {
            analysis.NoteUnused([ProductionKeys.Response], "without predators");
        }

        foreach ((_, Section predator) in stock.Section.Named(BiomassStockKeys.Predators))
        {
            if (predator.Resolved.Count == 0)
            {
                predator.NoteTableSpare("unless it is among the predators that the analysis names");
            }
        }
    }

    private Series Pooled(Series[] predators)
    {
        string name = string.Join(" + ", predators.Select(predator => predator.Name));
        double[] total = new double[stock.Years.Count];
        for (int t = 0; t < total.Length; t++)
        {
            total[t] = predators.Sum(predator => predator.Values[t]);
        }

        return new Series(name, total);
    }

    /// <summary>The loss must act on at least one step, or else the data say nothing of it.</summary>
    private int ReadFirstYearOfLoss(ExtraLoss loss)
    {
        InclusiveRange years = stock.Years;
        int? given = loss == ExtraLoss.None ? null : analysis.Integer(ProductionKeys.ExtraLossFrom);
        int firstYear = given ?? years.First;

        bool isOutsideSteps = firstYear < years.First || firstYear >= years.Last;
        double laterHarvest = stock.Harvest.Skip(firstYear - years.First).Sum();
        if (isOutsideSteps || (loss == ExtraLoss.Harvest && laterHarvest == 0))
        {
            analysis.Error(
                ProblemCode.OutOfRange,
                ProductionKeys.ExtraLossFrom,
                $"must lie in {years.First}-{years.Last - 1}, with some harvest from then on"
            );
        }

        return firstYear;
    }

    /// <summary>
    /// The external model needs Z for each step up to the last trusted year, and the biomass from that year on. Only
    /// the first fault is reported.
    /// </summary>
    private void CheckExternalSeries(double[]? z, double[]? biomass, int lastTrusted)
    {
        if (z is not null && (lastTrusted < 0 || lastTrusted >= z.Length))
        {
            analysis.Error(ProblemCode.OutOfRange, ExternalKeys.FittedUntil, $"must lie in {stock.Years}");
            return;
        }

        int[] withoutZ = z is null ? [] : stock.YearsWhere(t => t > 0 && t <= lastTrusted && double.IsNaN(z[t]));
        if (withoutZ.Length > 0)
        {
            stock.Section.Error(
                ProblemCode.MissingData,
                BiomassStockKeys.Z,
                $"is missing for {Prose.Runs("year", withoutZ)}"
            );
            return;
        }

        int[] withoutBiomass = biomass is null
            ? []
            : stock.YearsWhere(t => t >= lastTrusted && double.IsNaN(biomass[t]));
        if (withoutBiomass.Length > 0)
        {
            stock.Section.Error(
                ProblemCode.MissingData,
                BiomassStockKeys.Biomass,
                $"is missing for {Prose.Runs("year", withoutBiomass)}, where Z is to be solved from it"
            );
        }
    }

    private ProductionInput InputOf(ProductionCurve curve, Series[] observed, bool observesBiomass) =>
        new()
        {
            Name = stock.Name,
            Years = stock.Years,
            Harvest = stock.Harvest,
            Curve = curve,
            Observed = observed,
            ObservesBiomass = observesBiomass,
        };

    private ProductionInput WithSearchSettings(ProductionInput input)
    {
        bool isRobust = analysis.Flag(ProductionKeys.Robust) == true;
        Dictionary<string, (double Lower, double Upper)> bounds = [];
        foreach ((string parameter, Section table) in analysis.Named(ProductionKeys.ParameterBounds))
        {
            double[]? between = table.Numbers(ProductionKeys.Between);
            if (between is not null)
            {
                bounds.Add(parameter, (Lower: between[0], Upper: between[1]));
            }
        }

        return input with
        {
            IsRobust = isRobust,
            RobustThreshold = isRobust ? analysis.Number(ProductionKeys.RobustThreshold) : null,
            Searches = analysis.Integer(ProductionKeys.Searches) ?? 1,
            Seed = analysis.Integer(AnalysisKeys.Seed) ?? 1,
            Bounds = bounds,
        };
    }

    /// <summary>Null if there were errors in reading the input, or if the model refuses it.</summary>
    private ProductionInput? Checked(ProductionInput input)
    {
        if (analysis.Problems.HasErrors)
        {
            return null;
        }

        string[] parameters = [.. new ProductionDynamics(input).Parameters.Select(parameter => parameter.Name)];
        foreach (string unknown in input.Bounds.Keys.Except(parameters))
        {
            analysis.Error(
                ProblemCode.UnknownName,
                ProductionKeys.ParameterBounds,
                $"names {Names.Quote(unknown)}, but the parameters of this model are {string.Join(", ", parameters)}"
            );
        }

        foreach (Finding refusal in ProductionModel.Check(input))
        {
            analysis.TableError(ProblemCode.Model, refusal.ToString());
        }

        return analysis.Problems.HasErrors ? null : input;
    }
}
