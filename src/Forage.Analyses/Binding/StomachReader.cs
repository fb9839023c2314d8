using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>Reads a predator's stomach contents, a row for each prey and prey age in each sample.</summary>
internal sealed class StomachReader(Section source, QuantityReader reader, Community community)
{
    private const string Season = "season|quarter",
        PreyAge = "prey_age",
        Share = "share|proportion",
        Samples = "samples|stomachs";

    /// <summary>
    /// The stomachs of each class; null if there are errors. Prey that the analysis leaves out are left out of the
    /// diets.
    /// </summary>
    public Func<int, Stomachs>? Read(InclusiveRange? classes, InclusiveRange? seasons)
    {
        int failures = source.Problems.Failures;
        string predator = reader.Owners[0].Name,
            size =
                $"class|size_class|predator_class|predator_age|{predator}_size_class|{predator}_class|{predator}_age|age";
        (double[]? years, StomachAverage average, bool weighted) = (
            source.Numbers(IcesKeys.StomachYears),
            source.Choice<StomachAverage>(IcesKeys.Average),
            source.Flag(IcesKeys.BySamples) == true
        );
        source.Read(SourceKeys.File with { Required = true });
        string[] required =
        [
            "year",
            "prey",
            Share,
            .. seasons?.Count > 1 ? [Season] : (string[])[],
            .. classes?.Count > 1 ? [size] : (string[])[],
            .. weighted ? [Samples] : (string[])[],
        ];
        if (
            RecordTable.Of(reader.Tables.Open(source), source, required, [Share, Samples]) is not { } table
            || classes is not { } allClasses
            || seasons is not { } allSeasons
        )
        {
            return null;
        }

        Row[] rows =
        [
            .. from row in table.Rows
            where !table.Has("predator") || Names.Fold(table.Text(row, "predator")) == Names.Fold(predator)
            let prey = Prey(table, row)
            select new Row(
                row,
                table.Label(row, "year") ?? 0,
                Within(table, row, Season, allSeasons),
                Within(table, row, size, allClasses),
                prey.Name,
                prey.Age,
                table.Number(row, Share, Bounds.Amount),
                weighted ? table.Number(row, Samples, Bounds.Amount) : 1
            ),
        ];
        foreach (
            Row[] same in rows.GroupBy(row => (row.Year, row.Season, row.Class, row.Prey, row.Age))
                .Select(same => same.ToArray())
                .Where(same => same.Length > 1 && source.Problems.Failures == failures)
                .Take(20)
                .ToArray()
        )
        {
            table.Error(
                same[1].Source,
                $"this prey of this sample is given twice, here and on line {same[0].Source.Line}"
            );
        }

        Row[][] samples =
        [
            .. rows.Where(row => years?.Contains(row.Year) != false)
                .GroupBy(row => (row.Year, row.Season, row.Class))
                .Select(sample => sample.ToArray()),
        ];
        if (source.Problems.Failures == failures)
        {
            Check(table, samples, years);
        }

        return source.Problems.Failures > failures
            ? null
            : one =>
                new(
                    [
                        .. samples
                            .Where(sample => sample[0].Class == one)
                            .Select(sample => new StomachSample(
                                sample[0].Year,
                                sample[0].Season - 1,
                                sample[0].Samples,
                                [
                                    .. sample
                                        .Where(row => community.Includes(row.Prey) && row.Share > 0)
                                        .Select(row => (row.Prey, UpToPlusGroup(row), row.Share)),
                                ]
                            )),
                    ],
                    average
                );
    }

    private static int Within(RecordTable table, GridRow row, string column, InclusiveRange allowed)
    {
        int? label = table.Has(column) ? table.Label(row, column) : allowed.First;
        if (label is { } number && !allowed.Contains(number))
        {
            table.Error(row, column, $"it must lie in {allowed}, not {number}");
        }

        return label ?? allowed.First;
    }

    private StockBinder? StockOf(string prey) => Array.Find(community.Stocks, stock => stock.Name == prey);

    private int? UpToPlusGroup(Row row) =>
        row.Age is { } age ? Math.Min(age, StockOf(row.Prey)?.Ages?.Last ?? age) : null;

    private void Check(RecordTable table, Row[][] samples, double[]? years)
    {
        if (samples.Length == 0 || years?.Any(year => !Array.Exists(samples, sample => sample[0].Year == year)) == true)
        {
            source.Problems.Error(
                table.Place,
                $"{source.Path} has no stomachs of {reader.Owners[0].Name}"
                    + (
                        years is null
                            ? ""
                            : $" for {Prose.Runs("year", years.Select(year => (int)year).Except(samples.Select(sample => sample[0].Year)))}"
                    )
            );
        }

        foreach (Row[] sample in samples.Where(sample => sample.DistinctBy(row => row.Samples).Count() > 1).Take(20))
        {
            table.Error(sample[0].Source, Samples, "it differs among the rows of this sample");
        }

        if (
            Array.FindAll(samples, sample => sample.Sum(row => row.Share) is not (> 0.98 and < 1.02 or > 98 and < 102))
            is [var first, ..] odd
        )
        {
            source.Problems.Warning(
                table.PlaceOf(first[0].Source),
                $"the shares of {Prose.Count(odd.Length, "sample")} add up to neither 1 nor 100, and are rescaled; those of this one add up to {Prose.Number(first.Sum(row => row.Share))}"
            );
        }
    }

    private (string Name, int? Age) Prey(RecordTable table, GridRow row)
    {
        string written = table.Text(row, "prey");
        if (reader.Prey.FirstOrDefault(known => Names.Fold(known) == Names.Fold(written)) is not { } name)
        {
            table.Error(row, "prey", $"unknown prey {Names.Quote(written)}{Names.Suggest(written, reader.Prey)}");
            return (written, null);
        }

        if (StockOf(name) is not { Ages: { } ages } stock)
        {
            return (name, community.Includes(name) ? null : Labels.Parse(table.Text(row, PreyAge))?.Number);
        }

        if (!table.Has(PreyAge))
        {
            source.Problems.Error(table.Place, $"{source.Path} needs a column prey_age, since {name} is a stock");
        }

        return (name, Within(table, row, PreyAge, stock.HasPlusGroup ? ages with { Last = Limits.OldestAge } : ages));
    }

    private sealed record Row(
        GridRow Source,
        int Year,
        int Season,
        int Class,
        string Prey,
        int? Age,
        double Share,
        double Samples
    );
}
