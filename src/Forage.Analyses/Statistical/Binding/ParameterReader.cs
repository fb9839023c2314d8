using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>The parameters of a fit, with what tells a mistyped name from one that this fit leaves out.</summary>
internal sealed record ModelParameters(Parameter[] All, int FirstYear, bool HasPredators)
{
    /// <summary>The stocks whose surveys are left out of the fit.</summary>
    public string[] KnownStocks { get; init; } = [];

    public ParameterAlias[] Aliases { get; init; } = [];
}

/// <summary>A parameter that an age, year or fleet would have, if it did not share another.</summary>
/// <param name="Absent">The parameter that the fit lacks.</param>
/// <param name="SharedName">The full name of the one that takes its place.</param>
internal sealed record ParameterAlias(Parameter Absent, string SharedName);

/// <summary>
/// Reads start values, bounds and priors: first the files, then the keys, each adding to what came before.
/// </summary>
internal sealed class ParameterReader(Section section, Community community, ModelParameters model)
{
    private const int MostNamesInMessage = 5;

    private readonly ParameterPatterns parameters = new(model.All);
    private readonly Dictionary<string, ParameterSetting> settings = [];

    /// <summary>The settings, by the full name of the parameter.</summary>
    public Dictionary<string, ParameterSetting> Read()
    {
        TableFiles files = community.Reader.Tables;
        foreach ((_, Section source) in section.Named(ParameterKeys.ParameterTables))
        {
            if (!source.Has(SourceKeys.File))
            {
                source.NoteTableUnused("without a file");
            }

            foreach (ParameterEntry entry in ParameterTableReader.Read(files, source, parameters, model.FirstYear))
            {
                Apply(entry, source.Path);
            }
        }

        foreach ((string pattern, Section table) in section.Named(ParameterKeys.Parameters))
        {
            Apply(ReadKeys(pattern, table), table.Path);
            if (parameters.Matching(pattern).Length == 0)
            {
                table.NoteTableSpare("by an analysis that has no such parameter");
            }
        }

        Refuse(LacksStart, ProblemCode.MissingKey, "a fixed parameter, or one of a known stock, needs a start value");
        Refuse(HasHalfAPrior, ProblemCode.MissingKey, "a prior needs both mean and sd");
        Refuse(
            BreaksBounds,
            ProblemCode.Conflict,
            "the lower bound is above the upper, or a fixed value lies outside them"
        );
        return settings;
    }

    private static ParameterEntry ReadKeys(string pattern, Section table)
    {
        var setting = new ParameterSetting(
            table.Number(ParameterKeys.Start),
            table.Number(ParameterKeys.Lower),
            table.Number(ParameterKeys.Upper),
            table.Number(ParameterKeys.Mean),
            table.Number(ParameterKeys.Sd)
        );
        return new ParameterEntry(pattern, setting, table.Flag(ParameterKeys.Fixed), table.Place);
    }

    /// <summary>Lays an entry over the settings so far.</summary>
    /// <param name="entry">The entry.</param>
    /// <param name="key">The key that holds it, or that names its file.</param>
    private void Apply(ParameterEntry entry, KeyPath key)
    {
        Parameter[] matches = parameters.Matching(entry.Pattern);
        if (matches.Length == 0 && HintFor(entry.Pattern) is { } hint)
        {
            string message = $"there is no parameter {Names.Quote(entry.Pattern)}{hint}";
            section.Problems.Error(ProblemCode.UnknownName, entry.Place, message, key);
        }

        ParameterSetting given = entry.Setting;
        foreach (Parameter parameter in matches)
        {
            ParameterSetting before = SettingOf(parameter);
            settings[parameter.Name] = new ParameterSetting(
                given.Start ?? before.Start,
                given.Lower ?? before.Lower,
                given.Upper ?? before.Upper,
                given.Mean ?? before.Mean,
                given.Sd ?? before.Sd,
                entry.IsFixed ?? before.IsFixed
            );
        }
    }

    /// <summary>What may have been meant by a name that matches nothing; null if it is no mistake.</summary>
    private string? HintFor(string pattern)
    {
        string[] shared =
        [
            .. model
                .Aliases.Where(alias => ParameterPatterns.Matches(pattern, alias.Absent))
                .Select(alias => Names.Quote(alias.SharedName))
                .Distinct(),
        ];
        if (shared.Length > 0)
        {
            return $"; it is part of a group, which shares {Prose.Some(shared, MostNamesInMessage)}";
        }

        return IsOutsideTheRun(pattern)
            ? null
            : Names.Suggest(pattern, parameters.All.Select(parameter => parameter.Name));
    }

    /// <summary>Whether a name is of a year, species, link or survey that this analysis leaves out.</summary>
    private bool IsOutsideTheRun(string pattern)
    {
        string[] parts = pattern.Split('.');
        bool isOfExcludedSpecies = !parts.All(community.Includes);

        bool endsInYear = Labels.Parse(parts[^1])?.Number > Limits.OldestAge;
        bool isOfAnotherYear = endsInYear && parameters.AnyMatches(string.Join('.', parts[..^1]));

        bool isOfUnusedLink = !model.HasPredators && parts.Contains("log_rho");

        bool isOfSurvey = pattern.Contains(SelectivityKeys.OfAllSurveys.Name, StringComparison.Ordinal);
        bool isOfKnownStock = model.KnownStocks.Contains(parts[0]);
        return isOfExcludedSpecies || isOfAnotherYear || isOfUnusedLink || (isOfSurvey && isOfKnownStock);
    }

    private ParameterSetting SettingOf(Parameter parameter) =>
        settings.GetValueOrDefault(parameter.Name) ?? new ParameterSetting();

    private bool LacksStart(Parameter parameter)
    {
        ParameterSetting setting = SettingOf(parameter);
        return (parameter.IsFixed || setting.IsFixed) && setting.Start is null;
    }

    private bool HasHalfAPrior(Parameter parameter)
    {
        ParameterSetting setting = SettingOf(parameter);
        return setting.Mean.HasValue != setting.Sd.HasValue;
    }

    private bool BreaksBounds(Parameter parameter)
    {
        ParameterSetting setting = SettingOf(parameter);
        bool startsOutside = setting.Start < setting.Lower || setting.Start > setting.Upper;
        return setting.Lower > setting.Upper || (setting.IsFixed && startsOutside);
    }

    /// <summary>One error for all the parameters that have a fault.</summary>
    private void Refuse(Func<Parameter, bool> hasFault, ProblemCode code, string message)
    {
        string[] names = [.. parameters.All.Where(hasFault).Select(parameter => parameter.Name)];
        if (names.Length > 0)
        {
            section.TableError(code, $"{Prose.Some(names, MostNamesInMessage)}: {message}");
        }
    }
}
