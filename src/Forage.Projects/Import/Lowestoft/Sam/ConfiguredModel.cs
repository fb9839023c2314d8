using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Reads the model that a SAM configuration sets for a stock's files.</summary>
internal static class ConfiguredModel
{
    /// <summary>Null, with errors, if it does not fit the data or asks for what Forage lacks.</summary>
    public static SamModel? Read(Configuration configuration, LowestoftStock stock)
    {
        RefuseUnsupportedKeys(configuration);
        if (HasSeveralCatchFleets(configuration) || ReadAges(configuration, stock) is not { } ages)
        {
            return null;
        }

        SamModel model = DefaultModel.Of(stock, ages) with { ConfigurationPath = configuration.Path };
        model = WithPlusGroups(model, configuration);
        model = WithBiomassTypes(model, configuration);
        model = WithMeanFAges(model, configuration);
        CheckWeighting(model, configuration);

        var processes = new ProcessSettings(configuration, model, stock);
        List<Setting> settings = processes.Read();
        SamFleet[] fleets = new FleetSettings(configuration, model, processes.FishedAges).Read();
        return configuration.Problems.HasErrors ? null : model with { Settings = settings, Fleets = fleets };
    }

    private static void RefuseUnsupportedKeys(Configuration configuration)
    {
        foreach (UnsupportedKey key in SamKeys.Unsupported)
        {
            string? other = Array.Find(configuration.Words(key.Name), word => !IsDefault(word, key));
            if (other is not null)
            {
                string usual = key.Default is null ? "it is empty" : $"it holds nothing but {key.Default}";
                configuration.Error(
                    ProblemCode.Unsupported,
                    key.Name,
                    $"has {configuration.Cite(key.Name, other)}, and is read only if {usual}: "
                        + $"anything else asks for {key.Meaning}, which Forage's state-space model lacks"
                );
            }
        }
    }

    private static bool IsDefault(string word, UnsupportedKey key)
    {
        double? number = LowestoftWords.Value(word);
        if (key.Default is null)
        {
            return number is double.NaN or Configuration.None;
        }

        return word == key.Default || (number is not null && number == LowestoftWords.Value(key.Default));
    }

    private static bool HasSeveralCatchFleets(Configuration configuration)
    {
        static bool HasState(ConfigurationLine line) => line.Words.Any(word => LowestoftWords.Value(word) >= 0);

        ConfigurationLine? second = configuration.LinesOf(SamKeys.FStates).Skip(1).FirstOrDefault(HasState);
        if (second is not null)
        {
            configuration.Refuse(SamKeys.FStates, "several catch fleets, by F states in a further line", second.Place);
        }

        return second is not null;
    }

    /// <summary>The ages do not trim the data, so they must hold all of it.</summary>
    private static InclusiveRange? ReadAges(Configuration configuration, LowestoftStock stock)
    {
        int failures = configuration.Problems.Failures;
        InclusiveRange ofData = DefaultModel.AgesOfData(stock);
        int first = configuration.Integer(SamKeys.MinAge) ?? ofData.First;
        int last = configuration.Integer(SamKeys.MaxAge) ?? ofData.Last;
        string data = $"the catch and the surveys have the ages {ofData}, and SAM neither trims nor sums them";
        LowestoftTable? tooOld = stock.Biology.FirstOrDefault(table => table.Values.Ages.First > first);
        if (first < 0 || first > ofData.First)
        {
            configuration.Error(ProblemCode.Conflict, SamKeys.MinAge, $"is {first}, but {data}");
        }
        else if (tooOld is not null)
        {
            string message = $"is {first}, but {tooOld.FileName} starts at age {tooOld.Values.Ages.First}";
            configuration.Error(ProblemCode.MissingData, SamKeys.MinAge, message);
        }

        if (last != ofData.Last)
        {
            configuration.Error(ProblemCode.Conflict, SamKeys.MaxAge, $"is {last}, but {data}");
        }
        else if (last > stock.Ages.Last)
        {
            configuration.Refuse(SamKeys.MaxAge, $"ages up to {last}, beyond the catch's last age {stock.Ages.Last}");
        }

        return configuration.Problems.Failures > failures ? null : new InclusiveRange(first, last);
    }

    /// <summary>A single value sets only the catch, and the surveys keep their defaults.</summary>
    private static SamModel WithPlusGroups(SamModel model, Configuration configuration)
    {
        const string Key = SamKeys.PlusGroups;
        int count = configuration.Words(Key).Length == 1 ? 1 : model.Fleets.Length;
        if (configuration.Integers(Key, count, model.OneForEachFleet) is not { } flags)
        {
            return model;
        }

        SamFleet[] fleets = [.. model.Fleets];
        for (int i = 0; i < flags.Length; i++)
        {
            if (fleets[i].Biomass is not null)
            {
                continue;
            }

            if (flags[i] is not (0 or 1))
            {
                string message = $"has {flags[i]} for {Names.Quote(fleets[i].Name)}, but takes only 0 and 1";
                configuration.Error(ProblemCode.InvalidValue, Key, message);
                return model;
            }

            fleets[i] = fleets[i] with { HasPlusGroup = flags[i] == 1 };
        }

        IEnumerable<SamFleet> oldest = fleets.Where(fleet =>
            fleet.Biomass is null && fleet.Ages.Last == model.Ages.Last
        );
        foreach (SamFleet survey in oldest.Where(fleet => fleet.HasPlusGroup != fleets[0].HasPlusGroup))
        {
            configuration.Error(
                ProblemCode.Conflict,
                Key,
                $"makes age {model.Ages.Last} a plus group in only one of the catch and {Names.Quote(survey.Name)}; "
                    + "give a value for each fleet, and the catch's to every survey that reaches that age"
            );
        }

        return model with
        {
            Fleets = fleets,
        };
    }

    private static SamModel WithBiomassTypes(SamModel model, Configuration configuration)
    {
        int[]? codes = configuration.Integers(SamKeys.BiomassTypes, model.Fleets.Length, model.OneForEachFleet);
        if (codes is null)
        {
            return model;
        }

        SamFleet[] fleets = [.. model.Fleets.Zip(codes, (fleet, code) => WithBiomassType(fleet, code, configuration))];
        return model with { Fleets = fleets };
    }

    private static SamFleet WithBiomassType(SamFleet fleet, int code, Configuration configuration)
    {
        const string Key = SamKeys.BiomassTypes;
        string name = Names.Quote(fleet.Name);
        if (fleet.Biomass is null)
        {
            if (code != Configuration.None)
            {
                configuration.WarnOfUnused(Key, $"has {code} for {name}, which is not used: that fleet has ages");
            }

            return fleet;
        }

        if (Enum.IsDefined((BiomassType)code))
        {
            return fleet with { Biomass = (BiomassType)code };
        }

        configuration.Error(
            code == Configuration.None ? ProblemCode.InvalidValue : ProblemCode.Unsupported,
            Key,
            $"has {code} for the biomass index {name}, but Forage has only 0 (SSB), 1 (the catch), "
                + "2 (fishable biomass), 5 (total biomass) and 6 (total numbers)"
        );
        return fleet;
    }

    private static SamModel WithMeanFAges(SamModel model, Configuration configuration)
    {
        const string Key = SamKeys.MeanFAges;
        if (configuration.Integers(Key, count: 2, ", the first and last age") is not [int first, int last])
        {
            return model;
        }

        var ages = new InclusiveRange(first, last);
        if (first > last || !model.Catch.Ages.Covers(ages))
        {
            string message = $"is {first} to {last}, but must rise and lie within the catch ages {model.Catch.Ages}";
            configuration.Error(ProblemCode.OutOfRange, Key, message);
        }

        return model with
        {
            MeanFAges = ages,
        };
    }

    /// <summary>The key is idle without weights, which only a script or R code in the data can attach.</summary>
    private static void CheckWeighting(SamModel model, Configuration configuration)
    {
        const string Key = SamKeys.WeightsAreVariances;
        int count = configuration.Words(Key).Length == 1 ? 1 : model.Fleets.Length;
        int[] flags = configuration.Integers(Key, count, model.OneForEachFleet) ?? [];
        if (Array.Exists(flags, flag => flag is not (0 or 1)))
        {
            configuration.Error(ProblemCode.InvalidValue, Key, "takes only 0 and 1");
        }
        else if (flags.Contains(1))
        {
            configuration.WarnOfUnused(
                Key,
                "is not used, since the files hold no weights; if the script attached some, SAM's answer differs"
            );
        }
    }
}
