using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>Turns one stock into its part of the statistical model, apart from what it eats.</summary>
internal sealed class StatisticalStockBinder(StockBinder binder, BoundStock bound, InclusiveRange years)
{
    private readonly Section own = binder.Section.ChildOrEmpty(StatisticalKeys.OfStock);
    private readonly Stock stock = bound.Stock;

    /// <summary>A quantity by year that may have gaps, which are NaN. Null if it is not given.</summary>
    public static Func<int, double>? Series(
        Section table,
        QuantityKey key,
        QuantityReader reader,
        InclusiveRange years
    ) =>
        reader.Read(table, key) is { } series && (series.ListAxis is null || series.Covering(years) is not null)
            ? year => series[year]
            : null;

    /// <summary>Null if it has errors.</summary>
    public StatisticalStock? Bind()
    {
        if (stock.Weight is null || years.Count < 3 || stock.Ages.Count < 2)
        {
            binder.Section.Error(
                stock.Weight is null ? SpeciesKeys.Weight : SpeciesKeys.Catch,
                stock.Weight is null
                    ? "is missing, and the statistical model needs it"
                    : "needs at least three years and two ages"
            );
            return null;
        }

        bool known = own.Flag(StatisticalKeys.Known) == true;
        Observations caught = Catch();
        Selectivity fishery = Curve(
            own.ChildOrEmpty(StatisticalKeys.Fishery),
            StatisticalKeys.Fishery,
            stock.Catch.Ages,
            [caught.ByAge]
        );
        Survey[] surveys = known ? [] : Surveys();
        bool combines = own.Flag(StatisticalKeys.Combine) == true && !known;
        if (
            combines
            && (
                surveys.Length < 2
                || surveys
                    .DistinctBy(one => (one.Data.ByAge.Ages, one.Index.LastColumnThroughAge, one.Index.IsBiomass))
                    .Count() > 1
            )
        )
        {
            own.Error(StatisticalKeys.Combine, "needs two or more indices of the same ages and measure");
        }

        if (!known && !years.Any(year => caught.Total(year) > 0))
        {
            binder.Section.Error(
                SpeciesKeys.Catch,
                "has no year with a total above 0, and the model takes the size of a stock from its catch"
            );
        }

        if (!known && stock.Indices.Count == 0)
        {
            binder.Section.Warning(
                SpeciesKeys.Indices,
                "is empty, so little but the catch's ages tells the trend of the stock"
            );
        }

        return new(stock, bound.Measures, caught, fishery)
        {
            Surveys = surveys,
            CombinesSurveys = combines,
            IsKnown = known,
            BenchmarkM = binder
                .Reader.Read(own, StatisticalKeys.BenchmarkM)
                ?.Covering(years, binder.TableAges)
                ?.ToTable(years, stock.Ages),
            Penalties = Penalties(),
        };
    }

    private static double Lambda(Section table, NumberKey lambda, NumberKey cv)
    {
        if (table.Has(lambda) && table.Has(cv))
        {
            table.Error(lambda, $"cannot stand beside {cv.Name}; give one of the two");
        }

        return table.Number(lambda) ?? Observations.LambdaOf(table.Number(cv) ?? 1);
    }

    private Observations Catch()
    {
        Func<int, double>? tonnes = Series(own, StatisticalKeys.CatchTotal, binder.Reader, years);
        if (
            own.Has(StatisticalKeys.CatchProportions)
            && (binder.Section.Has(SpeciesKeys.Catch) || !own.Has(StatisticalKeys.CatchTotal))
        )
        {
            own.Error(StatisticalKeys.CatchProportions, "needs catch_total, and stands in place of the stock's catch");
        }

        // A year with a missing age has no total of its own.
        double[] totals =
        [
            .. years.Select(year =>
                (
                    tonnes?.Invoke(year)
                    ?? stock.Catch.Ages.Sum(age =>
                        stock.Catch[year, age] * bound.Measures.WeightInCatch(stock, year, age)
                    )
                ) / 1000
            ),
        ];
        if (years.Where(year => double.IsNaN(totals[year - years.First])).ToArray() is [_, ..] missing)
        {
            binder.Section.Warning(
                SpeciesKeys.Catch,
                $"has no total in {Prose.Runs("year", missing)}, so F there rests on the other data alone"
            );
        }

        return new(
            year => totals[year - years.First],
            stock.Catch,
            Lambda(own, StatisticalKeys.CatchLambda, StatisticalKeys.CatchCv),
            own.Number(StatisticalKeys.CatchSampleSize) ?? 0
        );
    }

    private Survey[] Surveys()
    {
        int failures = own.Problems.Failures;
        (AbundanceIndex Index, Section Table)[] indices =
        [
            .. from one in binder.Section.Named(SpeciesKeys.Indices)
            let index = stock.Indices.First(index => index.Name == one.Name)
            select (WithinAges(index, one.Section), one.Section.ChildOrEmpty(StatisticalKeys.OfIndex)),
        ];
        if (own.Problems.Failures > failures)
        {
            return [];
        }

        InclusiveRange Covered(AbundanceIndex index) =>
            new InclusiveRange(index.Values.Ages.First, index.AgesOf(index.Values.Ages.Last).Last).Overlap(stock.Ages);
        AbundanceIndex[] sharing =
        [
            .. indices
                .Where(one => !one.Table.Has(StatisticalKeys.Selectivity) && Covered(one.Index).Count > 1)
                .Select(one => one.Index),
        ];
        Selectivity? shared =
            sharing.Length > 0 && own.Child(StatisticalKeys.SharedSelectivity) is { } common
                ? Curve(
                    common,
                    StatisticalKeys.SharedSelectivity,
                    new(sharing.Min(index => Covered(index).First), sharing.Max(index => Covered(index).Last)),
                    [.. sharing.Select(index => index.Values)]
                )
                : null;
        return Array.ConvertAll(indices, one =>
        {
            (AbundanceIndex index, Section table) = one;
            Selectivity? curve =
                shared is not null && sharing.Contains(index) ? shared
                : index.Values.Ages.Count > 1 || table.Has(StatisticalKeys.Selectivity)
                    ? Curve(
                        table.ChildOrEmpty(StatisticalKeys.Selectivity),
                        $"{StatisticalKeys.SharedSelectivity.Name}.{index.Name}",
                        Covered(index),
                        [index.Values],
                        index.Values.Ages.Last
                    )
                : null;
            QuantityReader reader = binder.Reader.For(index.Name, "fleet", "survey");
            Func<int, double>? given = Series(table, StatisticalKeys.SurveyTotal, reader, years),
                sampling = Series(table, StatisticalKeys.SamplingCv, reader, years);
            var data = new Observations(
                _ => 0,
                index.Values,
                Lambda(table, StatisticalKeys.SurveyLambda, StatisticalKeys.SurveyCv),
                table.Number(StatisticalKeys.SurveySampleSize) ?? 0
            );
            Func<int, double> total = given
                ?? (
                    year =>
                        data.Columns(year) is [_, ..] columns ? columns.Sum(age => index.Values[year, age]) : double.NaN
                );
            if (years.Where(year => total(year) == 0).ToArray() is [_, ..] zeros)
            {
                table.Problems.Warning(
                    table.Place,
                    $"index {Names.Quote(index.Name)} of {stock.Name} is 0 in {Prose.Runs("year", zeros)}, which a lognormal total cannot be; such years are not used"
                );
            }

            return new Survey(index, data with { Total = total }, curve, TotalIsSum: given is null)
            {
                SamplingCv = year => sampling?.Invoke(year) is >= 0 and double cv ? cv : 0,
            };
        });
    }

    /// <summary>Columns beyond the stock's plus group are added into it.</summary>
    private AbundanceIndex WithinAges(AbundanceIndex index, Section table)
    {
        (YearAgeTable values, int oldest) = (index.Values, stock.Ages.Last);
        if (!stock.Ages.Contains(values.Ages.First) || (values.Ages.Last > oldest && !stock.HasPlusGroup))
        {
            table.Problems.Error(
                table.Place,
                $"{table.Path} has ages {values.Ages}, but the stock has only {stock.Ages}"
            );
            return index;
        }

        double Seen(int year, int age) => values[year, age] >= 0 ? values[year, age] : double.NaN;
        return index with
        {
            Values = new(values.Years, values.Ages.Overlap(stock.Ages), (year, age) =>
                age < oldest ? Seen(year, age) : new InclusiveRange(age, values.Ages.Last).Sum(old => Seen(year, old))
            ),
        };
    }

    private static Selectivity Curve(
        Section table,
        string name,
        InclusiveRange ages,
        YearAgeTable[] seen,
        int? lastColumn = null
    )
    {
        int Within(NumberKey key, InclusiveRange allowed, int otherwise)
        {
            int age = table.Integer(key) ?? otherwise;
            if (!allowed.Contains(age))
            {
                table.Error(key, $"must lie within ages {allowed}");
            }

            table.Resolved[key] = age;
            return Math.Clamp(age, allowed.First, allowed.Last);
        }

        ages = ages with { First = Within(StatisticalKeys.FirstSelected, ages, ages.First) };
        int mostSeen = ages.MaxBy(age =>
            seen.Where(one => one.Ages.Contains(age))
                .Sum(one => one.Years.Sum(year => one[year, age] > 0 ? one[year, age] : 0))
        );
        int reference = Within(
            StatisticalKeys.ReferenceAge,
            ages,
            Math.Min(mostSeen, Math.Max(ages.First, table.Integer(StatisticalKeys.PlateauAge) ?? mostSeen))
        );
        SelectivityShape shape =
            table.Has(StatisticalKeys.Shape) ? table.Choice<SelectivityShape>(StatisticalKeys.Shape)
            : (lastColumn ?? ages.Last) - ages.First < 4 ? SelectivityShape.Free
            : SelectivityShape.Logistic;
        if (shape != SelectivityShape.Free && table.Has(StatisticalKeys.PlateauAge))
        {
            table.Warning(ProblemCode.UnusedKey, StatisticalKeys.PlateauAge, "is not used unless the shape is free");
        }

        return new(
            name,
            shape,
            ages,
            reference,
            shape == SelectivityShape.Free
                ? Within(
                    StatisticalKeys.PlateauAge,
                    ages with
                    {
                        First = reference,
                    },
                    Math.Max(reference, lastColumn ?? ages.Last)
                )
                : ages.Last
        );
    }

    private Penalties Penalties()
    {
        double[]? ByAge(QuantityKey key, double unit = 1) =>
            binder.Reader.Read(own, key)?.Covering(stock.Ages) is { } values
                ? [.. stock.Ages.Select(age => values[age] / unit)]
                : null;
        if (own.Has(StatisticalKeys.FirstYearNumbers) && !own.Has(StatisticalKeys.FirstYearLambda))
        {
            own.Error(StatisticalKeys.FirstYearNumbers, "needs first_year_lambda");
        }

        return new()
        {
            FirstYearLambda = ByAge(StatisticalKeys.FirstYearLambda),
            FirstYearNumbers = ByAge(StatisticalKeys.FirstYearNumbers, 1000),
            RecruitCv = (
                own.Number(StatisticalKeys.RecruitLambda) ?? 0,
                own.Number(StatisticalKeys.RecruitThreshold) ?? 0
            ),
            LowBiomass = (
                own.Number(StatisticalKeys.BiomassLambda) ?? 0,
                (own.Number(StatisticalKeys.BiomassThreshold) ?? 0) / 1000
            ),
        };
    }
}
