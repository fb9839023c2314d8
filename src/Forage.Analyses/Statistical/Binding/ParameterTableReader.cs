using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>What one row of a file, or one table of keys, says of the parameters that match a pattern.</summary>
/// <param name="Pattern">The parameters, as <see cref="ParameterPatterns"/> finds them.</param>
/// <param name="Setting">Their start, bounds and prior.</param>
/// <param name="IsFixed">Whether they are held at their start; null if it does not say.</param>
/// <param name="Place">Where it is written.</param>
internal sealed record ParameterEntry(string Pattern, ParameterSetting Setting, bool? IsFixed, Place Place);

/// <summary>Reads one file of start values, bounds and priors.</summary>
internal sealed class ParameterTableReader
{
    private const string ParameterColumn = "parameter";
    private const string StartColumn = "start|value";
    private const string LowerColumn = "lower";
    private const string UpperColumn = "upper";
    private const string MeanColumn = "mean";
    private const string SdColumn = "sd";
    private const string YearColumn = "year";

    private readonly RecordTable table;
    private readonly ParameterPatterns parameters;
    private readonly HashSet<string> namesSoFar = [];

    private ParameterTableReader(RecordTable table, ParameterPatterns parameters)
    {
        this.table = table;
        this.parameters = parameters;
    }

    /// <summary>The entries of a file, each read and checked when it is asked for.</summary>
    /// <param name="files">The project's files.</param>
    /// <param name="source">The keys that name this one.</param>
    /// <param name="parameters">The parameters of the fit.</param>
    /// <param name="firstYear">The first year of the fit.</param>
    public static IEnumerable<ParameterEntry> Read(
        TableFiles files,
        Section source,
        ParameterPatterns parameters,
        int firstYear
    )
    {
        RecordTable? table = RecordTable.Of(
            files.Open(source),
            source,
            required: [ParameterColumn],
            numeric: [StartColumn, LowerColumn, UpperColumn, MeanColumn, SdColumn]
        );
        if (table is null)
        {
            yield break;
        }

        var reader = new ParameterTableReader(table, parameters);
        foreach (GridRow row in table.Rows)
        {
            ParameterEntry entry = reader.ReadRow(row);
            if (!reader.IsOfAnotherFirstYear(row, firstYear))
            {
                yield return entry;
            }
        }
    }

    /// <summary>
    /// A row may give the start of a parameter that is fitted as a logarithm on its natural scale, under its name
    /// without <c>log_</c>.
    /// </summary>
    private ParameterEntry ReadRow(GridRow row)
    {
        string[] parts = PartsOfName(row);
        string name = string.Join('.', parts);
        string logName = string.Join('.', parts.Select((part, i) => i == 1 ? $"log_{part}" : part));
        bool isOnNaturalScale = !parameters.AnyMatches(name) && parameters.AnyMatches(logName);
        ParameterSetting setting = ReadSetting(row, isOnNaturalScale);

        bool isRepeated = !namesSoFar.Add(name);
        bool hasBoundOrPrior = setting != new ParameterSetting(setting.Start);
        if (isOnNaturalScale && (isRepeated || hasBoundOrPrior))
        {
            ProblemCode code = isRepeated ? ProblemCode.Duplicate : ProblemCode.InvalidValue;
            table.Error(code, row, $"{name} is given twice, or has a bound or prior, which must be on {logName}");
        }
        else if (isRepeated)
        {
            table.Error(ProblemCode.Duplicate, row, $"{name} is given twice");
        }

        return new ParameterEntry(isOnNaturalScale ? logName : name, setting, ReadFixed(row), table.PlaceOf(row));
    }

    /// <summary>
    /// A name may be spread over the columns species, parameter, and key, or else year or age as the parameter has
    /// them.
    /// </summary>
    private string[] PartsOfName(GridRow row)
    {
        string parameter = table.Text(row, ParameterColumn);
        bool isByYear = parameter is "log_recruits" or "recruits" or "log_f" or "f";
        string key = table.Text(row, "key");
        if (NumberText.IsMissing(key))
        {
            key = table.Text(row, isByYear ? YearColumn : "age");
        }

        string[] parts = [table.Text(row, "species"), parameter, NumberText.IsMissing(key) ? "" : key];
        return Array.FindAll(parts, part => part.Length > 0);
    }

    private ParameterSetting ReadSetting(GridRow row, bool isOnNaturalScale)
    {
        double? start = isOnNaturalScale
            ? Math.Log(table.Number(row, StartColumn, Bounds.Positive))
            : OptionalNumber(row, StartColumn, ParameterKeys.Start);
        return new ParameterSetting(
            start,
            Lower: OptionalNumber(row, LowerColumn, ParameterKeys.Lower),
            Upper: OptionalNumber(row, UpperColumn, ParameterKeys.Upper),
            Mean: OptionalNumber(row, MeanColumn, ParameterKeys.Mean),
            Sd: OptionalNumber(row, SdColumn, ParameterKeys.Sd)
        );
    }

    /// <summary>A number within the bounds of the key of the same meaning; null if it is missing or faulty.</summary>
    private double? OptionalNumber(GridRow row, string column, NumberKey key)
    {
        double value = table.Number(row, column, key.Bounds, required: false);
        return double.IsNaN(value) ? null : value;
    }

    private bool? ReadFixed(GridRow row)
    {
        string flag = table.Text(row, "fixed");
        if (flag.Length == 0)
        {
            return null;
        }

        return flag.ToUpperInvariant() is "1" or "TRUE" or "YES";
    }

    /// <summary>The first year's numbers are of no use to a run that starts in another year.</summary>
    private bool IsOfAnotherFirstYear(GridRow row, int firstYear)
    {
        if (!table.Text(row, ParameterColumn).EndsWith("n1", StringComparison.Ordinal))
        {
            return false;
        }

        int? year = Labels.Parse(table.Text(row, YearColumn))?.Number;
        return year is not null && year != firstYear;
    }
}
