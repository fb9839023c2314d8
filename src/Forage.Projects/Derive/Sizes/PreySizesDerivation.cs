using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary><c>forage derive prey-sizes</c>: how an other prey's biomass is spread over its lengths.</summary>
internal static class PreySizesDerivation
{
    private static readonly string[] NumericColumns =
    [
        "length",
        "length_min",
        "length_max",
        FieldColumns.Count,
        SizeColumns.StudyWeight,
    ];

    private static readonly NumberKey Min = new(
        "min",
        Bounds.Amount,
        "The least length of the distribution. Without it, the lowest bin's, or just below the shortest animal."
    );

    private static readonly NumberKey Max = new("max", Bounds.Positive, "Its greatest length.");

    private static readonly NumberKey Exponent = new(
        "exponent",
        new Bounds(0, 6),
        "Weight each animal by its length to this power, such as 3, to turn numbers into biomass."
    )
    {
        Default = Key.Of(0),
    };

    public static Derivation Definition { get; } =
        new(
            Name: "prey-sizes",
            Help: "An other prey's size distribution, from its lengths.",
            Columns: "Columns: length, or bins as length_min and length_max. Optional: count, study_weight, prey.",
            Options: [Min, Max, Exponent],
            Compute
        );

    /// <summary>
    /// For each prey, x = (L − min) ÷ (max − min) follows Beta(α, β). The distribution is one of biomass, so each
    /// animal may be weighted by L^exponent (docs/derive.md, after the 2006 report).
    /// </summary>
    private static Derived? Compute(FieldFile file)
    {
        var settings = new Settings(
            Min: file.Options.Number(Min),
            Max: file.Options.Number(Max),
            Exponent: file.Options.Number(Exponent) ?? 0
        );
        RecordTable? table = file.Read(["length|length_min"], NumericColumns);
        if (table is null)
        {
            return null;
        }

        var lengths = new SizeColumns(table, "length");
        SizeColumns.Require(table, lengths.UpperColumn, file.Problems);
        if (file.HasErrors)
        {
            return null;
        }

        Grouping grouping = Grouping.Of(table, ["prey|species"], lengths.Needed, file.Problems);
        SizeSample[] samples = Array.ConvertAll(grouping.Groups, group => ReadSample(table, group, lengths, settings));
        List<FittedSample> fits = BetaFitting.Fit(samples, table, file.Problems);
        return new Derived(
            Table(grouping, fits, settings),
            Use: fileName => $"sizes = {{ file = {fileName}, unit = \"UNIT OF THE LENGTHS\" }}",
            new PlotAxes("Length", "Density"),
            BetaFitting.Plot(fits)
        );
    }

    /// <summary>The sample is empty, and so determines no fit, if its lengths span no range.</summary>
    private static SizeSample ReadSample(RecordTable table, RowGroup group, SizeColumns columns, Settings settings)
    {
        Tally[] lengths = Array.ConvertAll(group.Rows, columns.Read);
        double shortest = lengths.Min(length => length.Lower);
        double longest = lengths.Max(length => length.Upper);
        double margin = columns.IsBinned ? 0 : HalfMeanSpacing(lengths, longest - shortest);
        double min = settings.Min ?? Math.Max(0, shortest - margin);
        double max = settings.Max ?? (longest + margin);
        bool spansRange = max > min;
        if (!spansRange)
        {
            return new SizeSample(group, Tallies: [], min, max);
        }

        ReportLengthsOutside(table, group, lengths, min, max);
        Tally[] scaled = Array.ConvertAll(lengths, length => Scale(length, min, max, settings.Exponent));
        return new SizeSample(group, scaled, min, max);
    }

    /// <summary>The range reaches this far beyond single lengths, since none may lie at its very ends.</summary>
    private static double HalfMeanSpacing(Tally[] lengths, double span)
    {
        int distinctLengths = lengths.DistinctBy(length => length.Lower).Count();
        int gaps = Math.Max(1, distinctLengths - 1);
        return span / gaps / 2;
    }

    /// <summary>
    /// x = (L − min) ÷ (max − min), with the weight multiplied by L^exponent at the middle of the bin.
    /// </summary>
    private static Tally Scale(Tally length, double min, double max, double exponent)
    {
        double lower = (length.Lower - min) / (max - min);
        double upper = (length.Upper - min) / (max - min);
        double midLength = (length.Lower + length.Upper) / 2;
        double weight = length.Weight * Math.Pow(midLength, exponent);
        return new Tally(lower, upper, length.Count, weight);
    }

    private static void ReportLengthsOutside(RecordTable table, RowGroup group, Tally[] lengths, double min, double max)
    {
        bool IsOutside(Tally length)
        {
            bool isBeyondAnEnd = length.Lower < min || length.Upper > max;
            bool isAtAnEnd = length.Upper == min || length.Lower == max;
            return isBeyondAnEnd || isAtAnEnd;
        }

        IEnumerable<GridRow> faultyRows = group.Rows.Where((_, i) => IsOutside(lengths[i]));
        foreach (GridRow row in faultyRows.Take(FieldFile.MostFaultsListed))
        {
            table.Error(
                ProblemCode.OutOfRange,
                row,
                $"the length must lie between {Prose.Number(min)} and {Prose.Number(max)}"
            );
        }
    }

    private static ResultTable Table(Grouping grouping, List<FittedSample> fits, Settings settings)
    {
        static Cell[] Row(FittedSample fitted)
        {
            SizeSample sample = fitted.Sample;
            return [.. sample.Group.Labels, sample.Min, sample.Max, .. BetaFitting.Statistics(fitted.Fit)];
        }

        string caveat = settings.Exponent == 0 ? " Each count is taken as a share of the biomass." : "";
        string[] headings = [.. grouping.Headings, "min_length", "max_length", .. BetaFitting.Headings];
        return Derived.Schema(Definition.Name, BetaFitting.Method + caveat, headings).WithRows(fits.ConvertAll(Row));
    }

    /// <summary>The options. A limit that is null is taken from the data.</summary>
    private sealed record Settings(double? Min, double? Max, double Exponent);
}
