using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>
/// Reads start values, bounds and priors: first the files, then the keys, each adding to what came before.
/// </summary>
internal sealed class ParameterReader(Section statistical, Community community, StatisticalInput input)
{
    private const string Start = "start|value";

    private readonly Parameter[] known = [.. new ParameterSet(input).All];
    private readonly Dictionary<string, ParameterSetting> settings = [];

    public Dictionary<string, ParameterSetting> Read()
    {
        foreach ((_, Section source) in statistical.Named(StatisticalKeys.ParameterTables))
        {
            if (
                RecordTable.Of(
                    community.Reader.Tables.Open(source),
                    source,
                    ["parameter"],
                    [Start, "lower", "upper", "mean", "sd"]
                ) is
                { } table
            )
            {
                Read(table);
            }
        }

        foreach ((string pattern, Section table) in statistical.Named(StatisticalKeys.Parameters))
        {
            var given = new ParameterSetting(
                table.Number(StatisticalKeys.Start),
                table.Number(StatisticalKeys.Lower),
                table.Number(StatisticalKeys.Upper),
                table.Number(StatisticalKeys.Mean),
                table.Number(StatisticalKeys.Sd)
            );
            Apply(pattern, given, table.Flag(StatisticalKeys.Fixed), table.Place);
        }

        Check();
        return settings;
    }

    private static bool Matches(string pattern, Parameter parameter)
    {
        string name = pattern.StartsWith("*.", StringComparison.Ordinal)
            ? "*" + parameter.Name[parameter.Owner.Length..]
            : parameter.Name;
        (string[] wanted, string[] parts) = (pattern.Split('.'), name.Split('.'));
        return wanted.Length <= parts.Length
            && wanted.Zip(parts).All(pair => pair.First == "*" || Names.Fold(pair.First) == Names.Fold(pair.Second));
    }

    /// <summary>
    /// A name may be spread over the columns species, parameter, and key, or else year or age as the parameter has
    /// them.
    /// </summary>
    private void Read(RecordTable table)
    {
        HashSet<string> seen = [];
        foreach (GridRow row in table.Rows)
        {
            double? Number(string column, NumberKey key) =>
                table.Number(row, column, key.Bounds, required: false) is var value && !double.IsNaN(value)
                    ? value
                    : null;
            string[] labels = table.Text(row, "parameter") is "log_recruits" or "recruits" or "log_f" or "f"
                ? ["key", "year"]
                : ["key", "age"];
            string? key = labels
                .Select(column => table.Text(row, column))
                .FirstOrDefault(text => !NumberText.IsMissing(text));
            string[] parts =
            [
                .. ((string?[])[table.Text(row, "species"), table.Text(row, "parameter"), key])
                    .OfType<string>()
                    .Where(part => part.Length > 0),
            ];
            (string name, string logged) = (
                string.Join('.', parts),
                string.Join('.', parts.Select((part, i) => i == 1 ? $"log_{part}" : part))
            );
            bool natural =
                !Array.Exists(known, one => Matches(name, one)) && Array.Exists(known, one => Matches(logged, one));
            var given = new ParameterSetting(
                natural ? Math.Log(table.Number(row, Start, Bounds.Positive)) : Number(Start, StatisticalKeys.Start),
                Number("lower", StatisticalKeys.Lower),
                Number("upper", StatisticalKeys.Upper),
                Number("mean", StatisticalKeys.Mean),
                Number("sd", StatisticalKeys.Sd)
            );
            if (!seen.Add(name) || (natural && given with { Start = null } != new ParameterSetting()))
            {
                table.Error(
                    row,
                    seen.Contains(name) && !natural
                        ? $"{name} is given twice"
                        : $"{name} is given twice, or has a bound or prior, which must be on {logged}"
                );
            }

            // The first year's numbers are of no use to a run that starts in another year.
            if (
                !(
                    table.Text(row, "parameter").EndsWith("n1", StringComparison.Ordinal)
                    && Labels.Parse(table.Text(row, "year"))?.Number is { } year
                    && year != input.Years.First
                )
            )
            {
                Apply(
                    natural ? logged : name,
                    given,
                    table.Has("fixed") && table.Text(row, "fixed") is { Length: > 0 } flag
                        ? flag.ToUpperInvariant() is "1" or "TRUE" or "YES"
                        : null,
                    table.PlaceOf(row)
                );
            }
        }
    }

    private void Apply(string pattern, ParameterSetting given, bool? isFixed, Place place)
    {
        Parameter[] matches = Array.FindAll(known, one => Matches(pattern, one));
        if (matches.Length == 0 && !IsOutsideTheRun(pattern))
        {
            statistical.Problems.Error(
                place,
                $"there is no parameter {Names.Quote(pattern)}{Names.Suggest(pattern, known.Select(one => one.Name))}"
            );
        }

        foreach (Parameter one in matches)
        {
            ParameterSetting before = settings.GetValueOrDefault(one.Name) ?? new();
            settings[one.Name] = new(
                given.Start ?? before.Start,
                given.Lower ?? before.Lower,
                given.Upper ?? before.Upper,
                given.Mean ?? before.Mean,
                given.Sd ?? before.Sd,
                isFixed ?? before.IsFixed
            );
        }
    }

    /// <summary>Whether a name is of a year, species, link or survey that this analysis leaves out.</summary>
    private bool IsOutsideTheRun(string pattern) =>
        pattern.Split('.') is var parts
        && (
            !Array.TrueForAll(parts, community.Includes)
            || (
                Array.Exists(known, one => Matches(string.Join('.', parts[..^1]), one))
                && Labels.Parse(parts[^1]) is { Number: > Limits.OldestAge }
            )
            || (input.Predators.Length == 0 && parts.Contains("log_rho"))
            || (
                pattern.Contains("survey_selectivity", StringComparison.Ordinal)
                && Array.Exists(input.Stocks, one => one.IsKnown && one.Stock.Name == parts[0])
            )
        );

    private void Check()
    {
        void Refuse(Func<Parameter, ParameterSetting, bool> faulty, string message)
        {
            if (
                known.Where(one => faulty(one, settings.GetValueOrDefault(one.Name) ?? new())).ToArray() is [_, ..] some
            )
            {
                statistical.Problems.Error(
                    statistical.Place,
                    $"{Prose.Some(some.Select(one => one.Name), 5)}: {message}"
                );
            }
        }

        Refuse(
            (one, given) => (one.IsFixed || given.IsFixed) && given.Start is null,
            "a fixed parameter, or one of a known stock, needs a start value"
        );
        Refuse((_, given) => given.Mean is null != given.Sd is null, "a prior needs both mean and sd");
        Refuse(
            (_, given) =>
                given.Lower > given.Upper
                || (given.IsFixed && (given.Start < given.Lower || given.Start > given.Upper)),
            "the lower bound is above the upper, or a fixed value lies outside them"
        );
    }
}
