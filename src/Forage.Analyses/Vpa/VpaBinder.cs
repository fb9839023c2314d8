using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>
/// Turns a <c>vpa</c> table into a method. A value with an error is replaced by a stand-in, since nothing will run.
/// </summary>
internal sealed class VpaBinder(Section vpa, StockBinder stock, InclusiveRange? years)
{
    /// <summary>Null if the method is not known.</summary>
    /// <param name="name">The name of the configuration.</param>
    /// <param name="indices">All of the stock's indices; one with errors is null.</param>
    public VpaConfiguration? Bind(string name, (string Name, AbundanceIndex? Index)[] indices)
    {
        PlusGroupRule plusGroup = ReadPlusGroupRule();
        string? methodName = vpa.Choice(VpaKeys.Method);
        if (methodName is null)
        {
            return null;
        }

        VpaMethod method = ReadMethod(methodName, [.. indices.Select(index => index.Name)]) with
        {
            PlusGroup = plusGroup,
        };
        bool isTuned = method is Xsa or Adapt or Ica or LaurecShepherd;
        AbundanceIndex[] tuningIndices = isTuned ? ChooseIndices(indices) : [];
        vpa.WarnOfUnread(VpaKeys.Vpa.Children, $"by the method \"{methodName}\"");
        WarnOfSwitchedOff(method, tuningIndices);
        return new VpaConfiguration(name, methodName, method, tuningIndices);
    }

    /// <summary>Warns of the keys that the method takes, but that its other settings leave nothing to do.</summary>
    private void WarnOfSwitchedOff(VpaMethod method, AbundanceIndex[] indices)
    {
        if (method is Xsa { FShrinkage: false })
        {
            Key[] ofShrinkage = [XsaKeys.FShrinkageSe, XsaKeys.FShrinkageYears, XsaKeys.FShrinkageAges];
            vpa.WarnOfUnused(ofShrinkage, "with f_shrinkage = false");
        }

        if (method is Xsa xsa && xsa.PowerModelLastAge < stock.TrueAges?.First)
        {
            vpa.WarnOfUnused([XsaKeys.PopulationShrinkage], "unless power_model_last_age reaches a catch age");
        }

        if (method is Adapt { LastYearSelectivity: null })
        {
            vpa.WarnOfUnused([AdaptKeys.FullFAges], "without last_year_selectivity");
        }
        else if (method is Adapt)
        {
            vpa.Child(AdaptKeys.Selectivity)
                ?.WarnOfUnused([SourceKeys.Scale], "where only the ratios of the ages count");
        }

        if (method is Adapt && Array.TrueForAll(indices, index => index.ResidualWeights is null))
        {
            vpa.WarnOfUnused([AdaptKeys.UnweightedCatchability], "unless an index has residual_weights");
        }

        if (method is Ica ica)
        {
            IcaBinder.WarnOfUnchosen(vpa, ica, [.. indices.Select(index => index.Name)]);
        }

        // A cohort whose neighbours were not caught also takes its F from other years.
        if (stock.IsAlwaysCaught && SetsYoungestAge(method, indices))
        {
            vpa.WarnOfUnused(
                [TerminalKeys.TerminalFYears],
                "where the youngest age of the last year is estimated or given"
            );
        }
    }

    /// <summary>Whether the youngest catch age of the last year needs no F from earlier years.</summary>
    private bool SetsYoungestAge(VpaMethod method, AbundanceIndex[] indices)
    {
        if (stock.TrueAges is not { } ages || years is not { } assessed)
        {
            return false;
        }

        bool ObservesYoungest(AbundanceIndex index) =>
            index.Values.Ages.Contains(ages.First)
            && index.AgesOf(ages.First).Count == 1
            && index.ObservedYears(ages.First, assessed).Count() == assessed.Count
            && !(method is Adapt && assessed.Any(year => index.IsLeftOut(year, ages.First)));

        return method switch
        {
            TerminalVpa or Adapt { LastYearSelectivity: not null } => true,
            Adapt { EstimatedAges: { } estimated } => estimated.Contains(ages.First),
            Adapt or LaurecShepherd => indices.Any(ObservesYoungest),
            _ => false,
        };
    }

    private PlusGroupRule ReadPlusGroupRule()
    {
        PlusGroupRule rule = vpa.Choice<PlusGroupRule>(VpaKeys.PlusGroup);
        bool lacksPlusGroup = stock.TrueAges is not null && !stock.HasPlusGroup;
        if (rule != PlusGroupRule.Own && lacksPlusGroup)
        {
            vpa.Error(
                ProblemCode.Conflict,
                VpaKeys.PlusGroup,
                "is set, but the catch has no plus group; head its last age with a plus, as in 6+"
            );
        }

        return rule;
    }

    /// <summary>The indices that the table names, or else all, in the stock's order.</summary>
    private AbundanceIndex[] ChooseIndices((string Name, AbundanceIndex? Index)[] indices)
    {
        string[] allNames = [.. indices.Select(index => index.Name)];
        string[] chosenNames = vpa.KnownNames(VpaKeys.Indices, allNames) ?? allNames;
        List<AbundanceIndex> chosen = [];
        foreach ((string name, AbundanceIndex? index) in indices)
        {
            if (index is not null && chosenNames.Contains(name))
            {
                chosen.Add(index);
            }
        }

        return [.. chosen];
    }

    private VpaMethod ReadMethod(string name, string[] indexNames) =>
        name switch
        {
            VpaMethodNames.Xsa => ReadXsa(),
            VpaMethodNames.Adapt => ReadAdapt(),
            VpaMethodNames.Ica => new IcaBinder(vpa, stock, years).Bind(indexNames),
            VpaMethodNames.LaurecShepherd => ReadLaurecShepherd(),
            VpaMethodNames.Separable => ReadSeparable(),
            VpaMethodNames.Murphy => ReadMurphy(),
            VpaMethodNames.CatchCurve => ReadCatchCurves(),
            _ => ReadTerminalVpa(),
        };

    private Xsa ReadXsa() =>
        new()
        {
            BackCalculation = ReadBackCalculation(),
            FShrinkage = Flag(XsaKeys.FShrinkage),
            FShrinkageSe = Number(XsaKeys.FShrinkageSe),
            FShrinkageYears = Integer(XsaKeys.FShrinkageYears),
            FShrinkageAges = Integer(XsaKeys.FShrinkageAges),
            PopulationShrinkage = Flag(XsaKeys.PopulationShrinkage),
            PowerModelLastAge = Integer(XsaKeys.PowerModelLastAge),
            CatchabilityPlateauAge = vpa.Integer(XsaKeys.PlateauAge),
            MinStandardError = Number(XsaKeys.MinStandardError),
            TaperPower = Integer(XsaKeys.TaperPower),
            TaperYears = Integer(XsaKeys.TaperYears),
            MaxIterations = Integer(VpaKeys.MaxIterations),
        };

    private Adapt ReadAdapt()
    {
        double[]? estimatedAges = vpa.Numbers(AdaptKeys.EstimatedAges);
        Quantity? selectivity = stock
            .Reader.Read(vpa, AdaptKeys.Selectivity)
            ?.ExpectingOlderAges()
            .Covering(stock.TrueAges);
        return new Adapt
        {
            EstimatedAges = estimatedAges?.Select(age => (int)age).ToArray(),
            LastYearSelectivity = selectivity is null ? null : age => selectivity[age],
            FullFAges = vpa.Range(AdaptKeys.FullFAges),
            WeightsCatchability = !Flag(AdaptKeys.UnweightedCatchability),
            CountsCatchabilities = !Flag(AdaptKeys.UncountedCatchability),
            Rule = ReadTerminalFRule(),
            BackCalculation = ReadBackCalculation(),
            MaxIterations = Integer(VpaKeys.MaxIterations),
        };
    }

    private LaurecShepherd ReadLaurecShepherd() =>
        new()
        {
            Rule = ReadTerminalFRule(),
            BackCalculation = ReadBackCalculation(),
            MaxIterations = Integer(VpaKeys.MaxIterations),
        };

    private SeparableVpa ReadSeparable()
    {
        NumberKey referenceAge = SeparableKeys.ReferenceAge with { Required = true, Help = "the age of selectivity 1" };
        return new SeparableVpa
        {
            ReferenceAge = Integer(referenceAge),
            LastYearF = Number(SeparableKeys.ReferenceF),
            OldestAgeSelectivity = Number(SeparableKeys.OldestSelectivity),
            ReproduceCatch = Flag(SeparableKeys.ReproduceCatch),
        };
    }

    private CatchCurveVpa ReadCatchCurves() =>
        new()
        {
            FullyRecruitedAge = Integer(CatchCurveKeys.FullyRecruitedAge),
            Estimator = vpa.Choice<CatchCurveEstimator>(CatchCurveKeys.Estimator),
            MinF = Number(CatchCurveKeys.MinF),
            FewestAges = vpa.Integer(CatchCurveKeys.FewestCurveAges) ?? 2,
            AveragingYears = Integer(TerminalKeys.TerminalFYears),
        };

    /// <summary>Murphy's method is that of catch curves, with a separable fit to the recent years.</summary>
    private CatchCurveVpa ReadMurphy() =>
        ReadCatchCurves() with
        {
            SeparableYears = vpa.Integer(SeparableKeys.SeparableYears),
            ReferenceAge = vpa.Integer(SeparableKeys.ReferenceAge),
        };

    private TerminalVpa ReadTerminalVpa()
    {
        QuantityKey? lastYearKey = OneOf(TerminalKeys.LastYearF, TerminalKeys.LastYearN);
        QuantityKey? oldestAgeKey = OneOf(TerminalKeys.OldestF, TerminalKeys.OldestN, TerminalKeys.PlusGroupN);
        return new TerminalVpa
        {
            LastYear = ReadLastYear(lastYearKey),
            OldestAge = oldestAgeKey is null ? null : ReadOldestAge(oldestAgeKey),
            Rule = oldestAgeKey is null ? ReadTerminalFRule() : new TerminalFRule(),
            BackCalculation = ReadBackCalculation(),
        };
    }

    /// <summary>F or N in the last year, by age.</summary>
    private TerminalValues ReadLastYear(QuantityKey? key)
    {
        if (key is null)
        {
            string message =
                $"is missing: the method \"{VpaMethodNames.Terminal}\" needs it or {TerminalKeys.LastYearN.Name}";
            vpa.Error(ProblemCode.MissingKey, TerminalKeys.LastYearF, message);
            return new TerminalValues(TerminalKind.N, _ => double.NaN);
        }

        int lastYear = years?.Last ?? 0;
        int[]? neededYears = years is null ? null : [lastYear];
        Quantity? values = stock.Reader.Read(vpa, key)?.ExpectingOlderAges().Covering(neededYears, stock.TrueAges);
        return new TerminalValues(KindOf(key), age => values![lastYear, age]);
    }

    /// <summary>F, N or the survivors of the oldest true age, by year.</summary>
    private TerminalValues ReadOldestAge(QuantityKey key)
    {
        // Survivors are written as the numbers of the next age in the next year.
        TerminalKind kind = KindOf(key);
        int offset = kind == TerminalKind.Survivors ? 1 : 0;
        int age = (stock.TrueAges?.Last ?? 0) + offset;
        int[]? neededAges = stock.TrueAges is null ? null : [age];

        // A list by year has every year. In a table, the year that the last row or the first cohort makes needless may
        // be blank.
        Quantity? written = stock.Reader.Read(vpa, key)?.ExpectingOlderAges();
        bool isList = written?.ListAxis is not null;
        IEnumerable<int>? neededYears = isList ? years : years?.SkipLast(1).Select(year => year + offset);
        Quantity? values = written?.Covering(neededAges, neededYears);
        return new TerminalValues(kind, year => values![age, year + offset]);
    }

    private static TerminalKind KindOf(QuantityKey key)
    {
        if (key == TerminalKeys.LastYearF || key == TerminalKeys.OldestF)
        {
            return TerminalKind.F;
        }

        return key == TerminalKeys.PlusGroupN ? TerminalKind.Survivors : TerminalKind.N;
    }

    /// <summary>The one of some alternative keys that is given; null if none is.</summary>
    private QuantityKey? OneOf(params QuantityKey[] alternatives)
    {
        QuantityKey[] given = Array.FindAll(alternatives, key => vpa.Has(key));
        if (given.Length > 1)
        {
            vpa.Error(ProblemCode.Conflict, given[1], $"cannot stand beside {given[0].Name}; give one of the two");
        }

        return given.FirstOrDefault();
    }

    private TerminalFRule ReadTerminalFRule() =>
        new()
        {
            Ages = Integer(TerminalKeys.TerminalFAges),
            IsHeincke = Flag(TerminalKeys.Heincke),
            Ratio = Number(TerminalKeys.TerminalFRatio),
            Years = Integer(TerminalKeys.TerminalFYears),
        };

    private BackCalculation ReadBackCalculation() => vpa.Choice<BackCalculation>(VpaKeys.BackCalculation);

    private bool Flag(FlagKey key) => vpa.Flag(key) ?? false;

    private int Integer(NumberKey key) => vpa.Integer(key) ?? 0;

    private double Number(NumberKey key) => vpa.Number(key) ?? 0;
}
