using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>Turns the indices of one stock into the surveys of the statistical model.</summary>
/// <param name="binder">The stock's tables.</param>
/// <param name="stock">The stock, with all its indices.</param>
/// <param name="stockSettings">Its table <c>statistical</c>.</param>
/// <param name="years">The years of the fit.</param>
internal sealed class SurveyBinder(StockBinder binder, Stock stock, Section stockSettings, InclusiveRange years)
{
    /// <summary>None if there are errors. An index with none of the stock's ages is left out.</summary>
    public Survey[] Bind()
    {
        int failures = stockSettings.Problems.Failures;
        List<IndexWithSettings> indices = [];
        foreach ((string name, Section table) in binder.Section.Named(SpeciesKeys.Indices))
        {
            AbundanceIndex written = stock.Indices.First(index => index.Name == name);
            IndexPlusGroupCheck.Warn(table, written, binder.CheckedAges!);
            if (IndexTrimming.WithinAgesOf(stock, written, table) is { } withinAges)
            {
                indices.Add(new IndexWithSettings(withinAges, table.ChildOrEmpty(SurveyKeys.OfIndex)));
            }
        }

        if (stockSettings.Problems.Failures > failures)
        {
            return [];
        }

        Selectivity? shared = ReadSharedSelectivity(indices);
        List<Survey> surveys = [];
        foreach (IndexWithSettings index in indices)
        {
            Selectivity? selectivity =
                shared is not null && CanShareSelectivity(index) ? shared : ReadOwnSelectivity(index);
            surveys.Add(ReadSurvey(index.Index, index.Settings, selectivity));
        }

        return [.. surveys];
    }

    /// <summary>The sum of the ages that have a number in a year; NaN if none has.</summary>
    private static double SumOfAges(YearAgeTable values, int year)
    {
        if (!values.Years.Contains(year))
        {
            return double.NaN;
        }

        IEnumerable<double> observed = values.Ages.Select(age => values[year, age]).Where(value => value >= 0);
        return observed.DefaultIfEmpty(double.NaN).Sum();
    }

    /// <summary>The ages of the stock that an index counts. Its last column may hold several.</summary>
    private InclusiveRange AgesCounted(AbundanceIndex index)
    {
        InclusiveRange columns = index.Values.Ages;
        int oldestAge = index.AgesOf(columns.Last).Last;
        return new InclusiveRange(columns.First, oldestAge).Overlap(stock.Ages);
    }

    private bool CanShareSelectivity(IndexWithSettings index) =>
        !index.Settings.Has(SelectivityKeys.OfSurvey) && AgesCounted(index.Index).Count > 1;

    /// <summary>
    /// The one curve of all surveys without their own; null if the stock has none, or no such survey.
    /// </summary>
    private Selectivity? ReadSharedSelectivity(List<IndexWithSettings> indices)
    {
        AbundanceIndex[] sharing = [.. indices.Where(CanShareSelectivity).Select(index => index.Index)];
        Section? table = sharing.Length == 0 ? null : stockSettings.Child(SelectivityKeys.OfAllSurveys);
        if (table is null)
        {
            return null;
        }

        int firstAge = sharing.Min(index => AgesCounted(index).First);
        int lastAge = sharing.Max(index => AgesCounted(index).Last);
        YearAgeTable[] observations = Array.ConvertAll(sharing, index => index.Values);
        return new SelectivityBinder(table, observations).Bind(
            SelectivityKeys.OfAllSurveys.Name,
            new InclusiveRange(firstAge, lastAge)
        );
    }

    /// <summary>Null for an index of one column that asks for no curve.</summary>
    private Selectivity? ReadOwnSelectivity(IndexWithSettings index)
    {
        YearAgeTable values = index.Index.Values;
        if (values.Ages.Count <= 1 && !index.Settings.Has(SelectivityKeys.OfSurvey))
        {
            return null;
        }

        Section table = index.Settings.ChildOrEmpty(SelectivityKeys.OfSurvey);
        string name = $"{SelectivityKeys.OfAllSurveys.Name}.{index.Index.Name}";
        return new SelectivityBinder(table, [values]).Bind(
            name,
            AgesCounted(index.Index),
            lastColumn: values.Ages.Last
        );
    }

    private Survey ReadSurvey(AbundanceIndex index, Section settings, Selectivity? selectivity)
    {
        QuantityReader reader = binder.Reader.For(index.Name, "fleet", "survey");
        Quantity? givenTotal = ObservationReader.Totals(
            settings,
            SurveyKeys.Total,
            reader,
            years,
            binder.YearsAreChosen
        );
        StepCheck.Warn(givenTotal, years, settings.Problems);
        Quantity? givenSamplingCv = ObservationReader.Series(settings, SurveyKeys.SamplingCv, reader, years);
        double lambda = ObservationReader.Lambda(settings, SurveyKeys.Lambda, SurveyKeys.Cv);
        double sampleSize = settings.Number(SurveyKeys.SampleSize) ?? 0;

        double Total(int year) => givenTotal?[year] ?? SumOfAges(index.Values, year);

        double SamplingCv(int year)
        {
            double cv = givenSamplingCv?[year] ?? 0;
            return cv >= 0 ? cv : 0;
        }

        var data = new Observations(Total, index.Values, lambda, sampleSize);
        WarnOfZeroTotals(index.Name, data, settings);
        return new Survey(index, data, selectivity, TotalIsSum: givenTotal is null) { SamplingCv = SamplingCv };
    }

    private void WarnOfZeroTotals(string indexName, Observations data, Section settings)
    {
        int[] zeroYears = [.. years.Where(year => data.Total(year) == 0)];
        if (zeroYears.Length > 0)
        {
            settings.TableWarning(
                ProblemCode.UnusedData,
                $"index {Names.Quote(indexName)} of {stock.Name} is 0 in {Prose.Runs("year", zeroYears)}, "
                    + "which a lognormal total cannot be; such years are not used"
            );
        }
    }

    /// <summary>An index with its table <c>statistical</c>.</summary>
    private sealed record IndexWithSettings(AbundanceIndex Index, Section Settings);
}
