using Forage.Analyses.Binding;
using Forage.Data.Keys;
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
    private BackCalculation BackCalculation => vpa.Choice<BackCalculation>(VpaKeys.BackCalculation);

    private int MaxIterations => vpa.Integer(VpaKeys.MaxIterations) ?? default;

    private TerminalFRule Rule =>
        new()
        {
            Ages = vpa.Integer(VpaKeys.TerminalFAges) ?? default,
            Ratio = vpa.Number(VpaKeys.TerminalFRatio) ?? default,
            Years = vpa.Integer(VpaKeys.TerminalFYears) ?? default,
        };

    /// <summary>Null if the method is not known.</summary>
    public VpaConfiguration? Bind(string name, (string Name, AbundanceIndex? Index)[] indices)
    {
        PlusGroupRule plusGroup = vpa.Choice<PlusGroupRule>(VpaKeys.PlusGroup);
        if (plusGroup != PlusGroupRule.Own && stock.TrueAges is not null && !stock.HasPlusGroup)
        {
            vpa.Error(
                VpaKeys.PlusGroup,
                "is set, but the catch has no plus group; head its last age with a plus, as in 6+"
            );
        }

        if (vpa.Choice(VpaKeys.Method) is not { } method)
        {
            return null;
        }

        VpaMethod bound = method switch
        {
            "xsa" => ReadXsa(),
            "adapt" => ReadAdapt(),
            "laurec-shepherd" => new LaurecShepherd
            {
                Rule = Rule,
                BackCalculation = BackCalculation,
                MaxIterations = MaxIterations,
            },
            "separable" => Separable(),
            "murphy" => CatchCurves() with
            {
                SeparableYears = vpa.Integer(VpaKeys.SeparableYears),
                ReferenceAge = vpa.Integer(VpaKeys.ReferenceAge),
            },
            "catch-curve" => CatchCurves(),
            _ => Terminal(),
        };
        string[]? chosen = bound is Xsa or Adapt or LaurecShepherd
            ? vpa.KnownNames(VpaKeys.Indices, [.. indices.Select(index => index.Name)])
            : [];
        vpa.WarnOfUnread(VpaKeys.Vpa.Children, $"by the method \"{method}\"");
        return new(
            name,
            method,
            bound with
            {
                PlusGroup = plusGroup,
            },
            [
                .. indices
                    .Where(one => chosen?.Contains(one.Name) != false)
                    .Select(one => one.Index)
                    .OfType<AbundanceIndex>(),
            ]
        );
    }

    private Xsa ReadXsa() =>
        new()
        {
            BackCalculation = BackCalculation,
            FShrinkage = vpa.Flag(VpaKeys.FShrinkage) ?? default,
            FShrinkageSe = vpa.Number(VpaKeys.FShrinkageSe) ?? default,
            FShrinkageYears = vpa.Integer(VpaKeys.FShrinkageYears) ?? default,
            FShrinkageAges = vpa.Integer(VpaKeys.FShrinkageAges) ?? default,
            PopulationShrinkage = vpa.Flag(VpaKeys.PopulationShrinkage) ?? default,
            PowerModelLastAge = vpa.Integer(VpaKeys.PowerModelLastAge) ?? default,
            CatchabilityPlateauAge = vpa.Integer(VpaKeys.PlateauAge),
            MinStandardError = vpa.Number(VpaKeys.MinStandardError) ?? default,
            TaperPower = vpa.Integer(VpaKeys.TaperPower) ?? default,
            TaperYears = vpa.Integer(VpaKeys.TaperYears) ?? default,
            MaxIterations = MaxIterations,
        };

    private Adapt ReadAdapt() =>
        new()
        {
            EstimatedAges = vpa.Numbers(VpaKeys.EstimatedAges)?.Select(age => (int)age).ToArray(),
            LastYearSelectivity = stock.Reader.Read(vpa, VpaKeys.Selectivity)?.AsEdge().Covering(stock.TrueAges)
                is { } selectivity
                ? age => selectivity[age]
                : null,
            Rule = Rule,
            BackCalculation = BackCalculation,
            MaxIterations = MaxIterations,
        };

    private SeparableVpa Separable() =>
        new()
        {
            ReferenceAge = vpa.Integer(VpaKeys.ReferenceAge with { Required = true, Help = "the age of selectivity 1" })
                ?? default,
            LastYearF = vpa.Number(VpaKeys.ReferenceF) ?? default,
            OldestAgeSelectivity = vpa.Number(VpaKeys.OldestSelectivity) ?? default,
            ReproduceCatch = vpa.Flag(VpaKeys.ReproduceCatch) ?? default,
        };

    private CatchCurveVpa CatchCurves() =>
        new()
        {
            FullyRecruitedAge = vpa.Integer(VpaKeys.FullyRecruitedAge) ?? default,
            Estimator = vpa.Choice<CatchCurveEstimator>(VpaKeys.Estimator),
            MinF = vpa.Number(VpaKeys.MinF) ?? default,
            AveragingYears = vpa.Integer(VpaKeys.TerminalFYears) ?? default,
        };

    private TerminalVpa Terminal()
    {
        (int lastYear, int oldest) = (years?.Last ?? 0, stock.TrueAges?.Last ?? 0);
        QuantityKey? row = OneOf(VpaKeys.LastYearF, VpaKeys.LastYearN),
            column = OneOf(VpaKeys.OldestF, VpaKeys.OldestN, VpaKeys.PlusGroupN);
        if (row is null)
        {
            vpa.Error(VpaKeys.LastYearF, $"is missing: the method \"vpa\" needs it or {VpaKeys.LastYearN.Name}");
        }

        // A list by year has every year. In a table, the year that the last row or the first cohort makes needless may
        // be blank.
        int next = column == VpaKeys.PlusGroupN ? 1 : 0;
        Quantity? byAge = row is null
            ? null
            : stock.Reader.Read(vpa, row)?.AsEdge().Covering(years is null ? null : [lastYear], stock.TrueAges);
        Quantity? byYear = column is null ? null : stock.Reader.Read(vpa, column)?.AsEdge();
        byYear = byYear?.Covering(
            stock.TrueAges is null ? null : [oldest + next],
            byYear.ListAxis is not null ? years : years?.SkipLast(1).Select(year => year + next)
        );
        return new()
        {
            LastYear = new(row == VpaKeys.LastYearF ? TerminalKind.F : TerminalKind.N, age => byAge![lastYear, age]),
            OldestAge = column is null
                ? null
                : new(
                    column == VpaKeys.OldestF ? TerminalKind.F
                        : next == 0 ? TerminalKind.N
                        : TerminalKind.Survivors,
                    year => byYear![oldest + next, year + next]
                ),
            Rule = column is null ? Rule : new(),
            BackCalculation = BackCalculation,
        };
    }

    private QuantityKey? OneOf(params QuantityKey[] alternatives)
    {
        QuantityKey[] given = Array.FindAll(alternatives, key => vpa.Has(key));
        if (given.Length > 1)
        {
            vpa.Error(given[1], $"cannot stand beside {given[0].Name}; give one of the two");
        }

        return given.FirstOrDefault();
    }
}
