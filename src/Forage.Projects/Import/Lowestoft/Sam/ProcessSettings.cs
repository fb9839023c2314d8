using Forage.Analyses.StateSpace;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Turns SAM's keys for F, N, recruitment and the catch scales into those of a stock.</summary>
/// <param name="configuration">SAM's keys.</param>
/// <param name="model">The stock's years, ages and fleets.</param>
/// <param name="stock">Its data.</param>
internal sealed class ProcessSettings(Configuration configuration, SamModel model, LowestoftStock stock)
{
    private const int Ar1Code = 2;
    private const int ConstantMeansCode = 3;

    /// <summary>By SAM's codes, from 0.</summary>
    private static readonly string[] FCorrelations = ["independent", "compound", "ar1"];
    private static readonly string[] Recruitments = ["random-walk", "ricker", "beverton-holt", "constant"];

    private readonly List<Setting> settings = [];

    /// <summary>The ages that have an F state, once the keys are read.</summary>
    public int[] FishedAges { get; private set; } = [];

    /// <summary>The keys that differ from their defaults.</summary>
    public List<Setting> Read()
    {
        int correlation = configuration.Integer(SamKeys.FCorrelation) ?? Ar1Code;
        int[][] fStates = ReadFStates(orderMatters: correlation == Ar1Code);
        SetFCorrelation(correlation);
        ReadFSteps(fStates);
        ReadNumbersSd();
        ReadRecruitment();

        string[] scales = CatchScales.Read(configuration, model, stock.Years, FishedAges);
        if (scales.Length > 0)
        {
            Set(SamKeys.CatchScales, StateSpaceStockKeys.CatchScales, Literal.Texts(scales));
        }

        return settings;
    }

    private void Set(string samKey, Key key, string value) => settings.Add(Setting.From(samKey, key, value));

    private KeyRow[]? ByFleet(string key) =>
        configuration.Matrix(key, model.Fleets.Length, model.OneForEachFleet, model.Ages);

    /// <summary>The ages of each F state. The lag of ar1 counts the states in the order of their keys.</summary>
    private int[][] ReadFStates(bool orderMatters)
    {
        int[] caughtAges = [.. stock.Ages.Where(age => stock.Years.Any(year => stock.Catch[year, age] > 0))];
        int[][] usual = AgeGroups.LastTwoShared(caughtAges);
        FishedAges = caughtAges;
        if (ByFleet(SamKeys.FStates) is not [KeyRow row, ..])
        {
            return usual;
        }

        FishedAges = row.KeyedAges;
        if (FishedAges.Length == 0)
        {
            configuration.Error(ProblemCode.InvalidValue, SamKeys.FStates, "gives no age an F state", row.Place);
        }

        int[][] states = row.Groups(model.Ages);
        if (orderMatters)
        {
            states = [.. states.OrderBy(ages => row[ages[0]])];
        }

        if (AgeGroups.AreSame(states, usual))
        {
            return states;
        }

        Set(SamKeys.FStates, StateSpaceStockKeys.FGroups, AgeGroups.ToLiteral(states));
        int[] unfished = [.. model.Ages.Except(FishedAges)];
        if (unfished.Length > 0)
        {
            Set(SamKeys.FStates, StateSpaceStockKeys.UnfishedAges, Literal.Text(AgeGroups.Spell(unfished)));
        }

        return states;
    }

    private void SetFCorrelation(int code)
    {
        if (code < 0 || code >= FCorrelations.Length)
        {
            string form = code == FCorrelations.Length ? "a separable F" : "another form of F";
            configuration.Refuse(SamKeys.FCorrelation, $"{form} by the code {code} (0, 1 and 2 are read)");
        }
        else if (code != Ar1Code)
        {
            Set(SamKeys.FCorrelation, StateSpaceStockKeys.FCorrelation, Literal.Text(FCorrelations[code]));
        }
    }

    /// <summary>A state that several ages share has the standard deviation of the first of them.</summary>
    private void ReadFSteps(int[][] fStates)
    {
        if (ByFleet(SamKeys.FStepSd) is not [KeyRow row, ..] || FishedAges.Length == 0)
        {
            return;
        }

        int[] lacking = [.. fStates.Select(ages => ages[0]).Where(age => row[age] is null)];
        if (lacking.Length > 0)
        {
            string message = $"has no key for the F of {Prose.Runs("age", lacking)}";
            configuration.Error(ProblemCode.MissingKey, SamKeys.FStepSd, message, row.Place);
            return;
        }

        int[] overruled =
        [
            .. fStates.SelectMany(ages => ages.Where(age => row[age] is { } key && key != row[ages[0]])),
        ];
        if (overruled.Length > 0)
        {
            string message =
                $"is not used at {Prose.Runs("age", overruled)}: ages that share an F have the key of the first";
            configuration.WarnOfUnused(SamKeys.FStepSd, message, row.Place);
        }

        IEnumerable<IEnumerable<int[]>> statesByKey = fStates.OrderBy(ages => ages[0]).GroupBy(ages => row[ages[0]]);
        int[][] groups = [.. statesByKey.Select(states => states.SelectMany(ages => ages).ToArray())];
        if (groups.Length > 1)
        {
            Set(SamKeys.FStepSd, StateSpaceStockKeys.FStepGroups, AgeGroups.ToLiteral(groups));
        }
    }

    private void ReadNumbersSd()
    {
        if (configuration.Vector(SamKeys.NumbersSd, model.Ages) is not { } row)
        {
            return;
        }

        int[] lacking = [.. model.Ages.Except(row.KeyedAges)];
        if (lacking.Length > 0)
        {
            string message = $"has no key for {Prose.Runs("age", lacking)}";
            configuration.Error(ProblemCode.MissingKey, SamKeys.NumbersSd, message, row.Place);
        }

        int[][] groups = row.Groups(model.Ages);
        int[][] usual =
        [
            [model.Ages.First],
            [.. model.Ages.Skip(1)],
        ];
        if (!AgeGroups.AreSame(groups, usual))
        {
            Set(SamKeys.NumbersSd, StateSpaceStockKeys.ProcessGroups, AgeGroups.ToLiteral(groups));
        }
    }

    private void ReadRecruitment()
    {
        int code = configuration.Integer(SamKeys.Recruitment) ?? 0;
        if (code < 0 || code >= Recruitments.Length)
        {
            configuration.Refuse(SamKeys.Recruitment, $"the recruitment model {code} (0 to 3 are read)");
            return;
        }

        if (code != 0)
        {
            Set(SamKeys.Recruitment, StateSpaceStockKeys.Recruitment, Literal.Text(Recruitments[code]));
        }

        // A break at 1997.5 makes 1997 the last year of its period, as one at 1997 does.
        int[] written = configuration.Integers(SamKeys.RecruitmentBreaks, roundsDown: true) ?? [];
        int[] breaks = [.. written.Where(year => year != Configuration.None).Distinct().Order()];
        if (code == ConstantMeansCode)
        {
            SetBreaks(breaks);
        }
        else if (breaks.Length > 0)
        {
            configuration.WarnOfUnused(SamKeys.RecruitmentBreaks, $"is not used unless ${SamKeys.Recruitment} is 3");
        }
    }

    /// <summary>The first year's recruits have no term, so a period that ends with it holds nothing.</summary>
    private void SetBreaks(int[] breaks)
    {
        int[] inside = Array.FindAll(breaks, year => year > model.Years.First && year < model.Years.Last);
        if (inside.Length < breaks.Length)
        {
            configuration.WarnOfUnused(
                SamKeys.RecruitmentBreaks,
                $"is not used at {Prose.Runs("year", breaks.Except(inside))}: that leaves a period without "
                    + $"recruits in the years {model.Years}"
            );
        }

        if (inside.Length > 0)
        {
            Set(
                SamKeys.RecruitmentBreaks,
                StateSpaceStockKeys.RecruitmentBreaks,
                Literal.Numbers(inside.Select(year => (double)year))
            );
        }
    }
}
