using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>
/// Reads a predator's stomach contents. A sample is one class in one season of one year, and has a row for each prey
/// and prey age.
/// </summary>
internal sealed class StomachReader(Section source, QuantityReader reader, Community community)
{
    private const string PredatorColumn = "predator";
    private const string YearColumn = "year";
    private const string SeasonColumn = "season|quarter";
    private const string PreyColumn = "prey";
    private const string PreyAgeColumn = "prey_age";
    private const string ShareColumn = "share|proportion";
    private const string SamplesColumn = "samples|stomachs";

    /// <summary>One mistake often recurs in many samples, so only the first are listed.</summary>
    private const int MostListed = 20;

    private string Predator => reader.Owners[0].Name;

    private string ClassColumn =>
        field ??=
            "class|size_class|predator_class|predator_age|"
            + $"{Predator}_size_class|{Predator}_class|{Predator}_age|age";

    /// <summary>
    /// The stomachs of each class; null if there are errors. Prey that the analysis leaves out are left out of the
    /// diets.
    /// </summary>
    public Dictionary<int, Stomachs>? Read(InclusiveRange? classes, InclusiveRange? seasons)
    {
        int failures = source.Problems.Failures;
        double[]? years = source.Numbers(IcesKeys.StomachYears);
        StomachAverage average = source.Choice<StomachAverage>(IcesKeys.Average);
        bool isWeighted = source.Flag(IcesKeys.BySamples) == true;
        RecordTable? table = OpenTable(classes, seasons, isWeighted);
        if (table is null || classes is null || seasons is null)
        {
            return null;
        }

        List<Row> rows = ReadRows(table, classes.Value, seasons.Value, isWeighted);
        if (source.Problems.Failures == failures)
        {
            RefuseRepeatedRows(table, rows);
        }

        Row[][] samples = GroupIntoSamples(rows, years);
        if (source.Problems.Failures == failures)
        {
            RequireSamples(table, samples, years);
            RefuseUnequalWeights(table, samples);
            WarnOfOddTotals(table, samples);
        }

        if (source.Problems.Failures > failures)
        {
            return null;
        }

        Dictionary<int, Stomachs> stomachsByClass = [];
        foreach (int predatorClass in classes.Value)
        {
            IEnumerable<Row[]> ofClass = samples.Where(sample => sample[0].Sample.Class == predatorClass);
            stomachsByClass[predatorClass] = new Stomachs([.. ofClass.Select(ToSample)], average);
        }

        return stomachsByClass;
    }

    /// <summary>A label that must lie in a range. Without its column, every row has the first of the range.</summary>
    private static int ReadLabel(RecordTable table, GridRow row, string column, InclusiveRange allowed)
    {
        int? label = table.Has(column) ? table.Label(row, column) : allowed.First;
        if (label is { } number && !allowed.Contains(number))
        {
            table.Error(ProblemCode.OutOfRange, row, column, $"it must lie in {allowed}, not {number}");
        }

        return label ?? allowed.First;
    }

    private static void RefuseRepeatedRows(RecordTable table, List<Row> rows)
    {
        IEnumerable<Row[]> rowsAlike = rows.GroupBy(row => (row.Sample, row.Prey)).Select(group => group.ToArray());
        foreach (Row[] repeated in rowsAlike.Where(alike => alike.Length > 1).Take(MostListed))
        {
            string message = $"this prey of this sample is given twice, here and on line {repeated[0].Source.Line}";
            table.Error(ProblemCode.Duplicate, repeated[1].Source, message);
        }
    }

    /// <summary>The rows of each sample of the chosen years, or of all years if none are chosen.</summary>
    private static Row[][] GroupIntoSamples(List<Row> rows, double[]? years)
    {
        IEnumerable<Row> chosen = rows.Where(row => years is null || years.Contains(row.Sample.Year));
        return [.. chosen.GroupBy(row => row.Sample).Select(sample => sample.ToArray())];
    }

    private static void RefuseUnequalWeights(RecordTable table, Row[][] samples)
    {
        static bool HasUnequalWeights(Row[] sample) => Array.Exists(sample, row => row.Weight != sample[0].Weight);

        foreach (Row[] sample in samples.Where(HasUnequalWeights).Take(MostListed))
        {
            const string Message = "it differs among the rows of this sample";
            table.Error(ProblemCode.Conflict, sample[0].Source, SamplesColumn, Message);
        }
    }

    private static double TotalShare(Row[] sample) => sample.Sum(row => row.Share);

    /// <summary>Shares are fractions or percentages, and rounding may move their total by up to 2%.</summary>
    private static bool AddsUp(Row[] sample) => TotalShare(sample) is (> 0.98 and < 1.02) or (> 98 and < 102);

    private RecordTable? OpenTable(InclusiveRange? classes, InclusiveRange? seasons, bool isWeighted)
    {
        List<string> required = [YearColumn, PreyColumn, ShareColumn];
        if (seasons?.Count > 1)
        {
            required.Add(SeasonColumn);
        }

        if (classes?.Count > 1)
        {
            required.Add(ClassColumn);
        }

        if (isWeighted)
        {
            required.Add(SamplesColumn);
        }

        // This reports a file that is not named.
        source.Read(SourceKeys.File with { Required = true });
        Grid? grid = reader.Tables.Open(source);
        return RecordTable.Of(grid, source, [.. required], numeric: [ShareColumn, SamplesColumn]);
    }

    /// <summary>The rows of this predator, from a file that may hold those of others too.</summary>
    private List<Row> ReadRows(RecordTable table, InclusiveRange classes, InclusiveRange seasons, bool isWeighted)
    {
        bool namesPredators = table.Has(PredatorColumn);
        List<Row> rows = [];
        foreach (GridRow row in table.Rows)
        {
            if (namesPredators && !Names.Match(table.Text(row, PredatorColumn), Predator))
            {
                continue;
            }

            PreyAtAge prey = ReadPrey(table, row);
            int year = table.Label(row, YearColumn) ?? 0;
            int season = ReadLabel(table, row, SeasonColumn, seasons);
            int predatorClass = ReadLabel(table, row, ClassColumn, classes);
            double share = table.Number(row, ShareColumn, Bounds.Amount);
            double weight = isWeighted ? table.Number(row, SamplesColumn, Bounds.Amount) : 1;
            rows.Add(new Row(row, new SampleLabels(year, season, predatorClass), prey, share, weight));
        }

        return rows;
    }

    private PreyAtAge ReadPrey(RecordTable table, GridRow row)
    {
        string written = table.Text(row, PreyColumn);
        string? name = reader.Prey.FirstOrDefault(known => Names.Match(known, written));
        if (name is null)
        {
            string message = $"unknown prey {Names.Quote(written)}{Names.Suggest(written, reader.Prey)}";
            table.Error(ProblemCode.UnknownName, row, PreyColumn, message);
            return new PreyAtAge(written, Age: null);
        }

        // A stock that is left out keeps its ages, so that its rows do not seem to repeat each other.
        if (!community.Includes(name))
        {
            return new PreyAtAge(name, Labels.Parse(table.Text(row, PreyAgeColumn))?.Number);
        }

        StockBinder? stock = FindStock(name);
        if (stock?.Ages is not { } ages)
        {
            return new PreyAtAge(name, Age: null);
        }

        if (!table.Has(PreyAgeColumn))
        {
            string message = $"{source.Path} needs a column prey_age, since {name} is a stock";
            source.Problems.Error(ProblemCode.TableLayout, table.Place, message, source.Path);
        }

        InclusiveRange allowedAges = stock.HasPlusGroup ? new InclusiveRange(ages.First, Limits.OldestAge) : ages;
        return new PreyAtAge(name, ReadLabel(table, row, PreyAgeColumn, allowedAges));
    }

    private StockBinder? FindStock(string name) => Array.Find(community.Stocks, stock => stock.Name == name);

    /// <summary>There must be a sample in each chosen year, or at least one if no years are chosen.</summary>
    private void RequireSamples(RecordTable table, Row[][] samples, double[]? years)
    {
        IEnumerable<int> sampledYears = samples.Select(sample => sample[0].Sample.Year);
        int[] missingYears = years is null ? [] : [.. years.Select(year => (int)year).Except(sampledYears)];
        if (samples.Length > 0 && missingYears.Length == 0)
        {
            return;
        }

        string when = years is null ? "" : $" for {Prose.Runs("year", missingYears)}";
        string message = $"{source.Path} has no stomachs of {Predator}{when}";
        source.Problems.Error(ProblemCode.MissingData, table.Place, message, source.Path);
    }

    private void WarnOfOddTotals(RecordTable table, Row[][] samples)
    {
        Row[][] oddSamples = Array.FindAll(samples, sample => !AddsUp(sample));
        if (oddSamples.Length == 0)
        {
            return;
        }

        Row[] first = oddSamples[0];
        string message =
            $"the shares of {Prose.Count(oddSamples.Length, "sample")} add up to neither 1 nor 100, and are rescaled; "
            + $"those of this one add up to {Prose.Number(TotalShare(first))}";
        source.Problems.Warning(ProblemCode.Implausible, table.PlaceOf(first[0].Source), message, source.Path);
    }

    /// <summary>A sample as the models take it, with its season counted from 0.</summary>
    private StomachSample ToSample(Row[] rows)
    {
        SampleLabels labels = rows[0].Sample;
        IEnumerable<Row> eaten = rows.Where(row => community.Includes(row.Prey.Name) && row.Share > 0);
        var diet = eaten.Select(row => (row.Prey.Name, ModelledAge(row.Prey), row.Share));
        return new StomachSample(labels.Year, labels.Season - 1, rows[0].Weight, [.. diet]);
    }

    /// <summary>A prey that is older than its stock's plus age belongs to the plus group.</summary>
    private int? ModelledAge(PreyAtAge prey)
    {
        int? oldestAge = FindStock(prey.Name)?.Ages?.Last;
        return prey.Age > oldestAge ? oldestAge : prey.Age;
    }

    private sealed record SampleLabels(int Year, int Season, int Class);

    /// <summary>A prey, with its age if it is a stock.</summary>
    private sealed record PreyAtAge(string Name, int? Age);

    /// <summary>One prey's share of a sample. The weight is that of the whole sample among the years.</summary>
    private sealed record Row(GridRow Source, SampleLabels Sample, PreyAtAge Prey, double Share, double Weight);
}
