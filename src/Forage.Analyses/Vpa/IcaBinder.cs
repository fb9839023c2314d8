using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>Turns a <c>vpa</c> table into the settings of integrated catch at age.</summary>
internal sealed class IcaBinder(Section vpa, StockBinder stock, InclusiveRange? years)
{
    /// <param name="indexNames">The names of all the stock's indices and fleets.</param>
    public Ica Bind(string[] indexNames)
    {
        NumberKey referenceAge = SeparableKeys.ReferenceAge with { Required = true, Help = "the age of selectivity 1" };
        int separableYears = ReadSeparableYears();
        var ica = new Ica
        {
            SeparableYears = separableYears,
            ReferenceAge = vpa.Integer(referenceAge) ?? 0,
            OldestAgeSelectivity = vpa.Number(SeparableKeys.OldestSelectivity) ?? 0,
            CatchWeights = ReadCatchWeights(separableYears),
            AbsoluteIndices = vpa.KnownNames(IcaKeys.AbsoluteIndices, indexNames) ?? [],
            PowerIndices = vpa.KnownNames(IcaKeys.PowerIndices, indexNames) ?? [],
            ReproduceCatch = vpa.Flag(SeparableKeys.ReproduceCatch) ?? false,
            MaxIterations = vpa.Integer(VpaKeys.MaxIterations) ?? 0,
        };
        foreach (string name in ica.PowerIndices.Intersect(ica.AbsoluteIndices))
        {
            string message = $"names \"{name}\", which is among {IcaKeys.AbsoluteIndices.Name} too";
            vpa.Error(ProblemCode.Conflict, IcaKeys.PowerIndices, message);
        }

        return ica;
    }

    /// <summary>Warns of an absolute or power index that the key <c>indices</c> leaves out.</summary>
    public static void WarnOfUnchosen(Section vpa, Ica ica, string[] chosen)
    {
        void Warn(Key key, IEnumerable<string> names)
        {
            foreach (string name in names.Except(chosen))
            {
                vpa.Warning(ProblemCode.UnusedKey, key, $"names \"{name}\", which is not among the method's indices");
            }
        }

        if (!vpa.Problems.HasErrors)
        {
            Warn(IcaKeys.AbsoluteIndices, ica.AbsoluteIndices);
            Warn(IcaKeys.PowerIndices, ica.PowerIndices);
        }
    }

    private int ReadSeparableYears()
    {
        int count = vpa.Integer(SeparableKeys.SeparableYears) ?? 0;
        if (count > years?.Count)
        {
            string message = $"is {count}, but the catch has only the years {years}";
            vpa.Error(ProblemCode.OutOfRange, SeparableKeys.SeparableYears, message);
        }

        return count;
    }

    /// <summary>
    /// A list runs over the true catch ages. A table may give just the years or ages that differ from 1.
    /// </summary>
    private Func<int, int, double> ReadCatchWeights(int separableYears)
    {
        Quantity? weights = stock.Reader.Read(vpa, IcaKeys.CatchWeights);
        if (weights is null || years is not { } assessed || stock.TrueAges is not { } ages)
        {
            return (_, _) => 1;
        }

        var table = new ResidualWeightTable(vpa, IcaKeys.CatchWeights, weights);
        if (weights.ListAxis is not null)
        {
            weights.Covering(assessed, ages);
        }
        else
        {
            var separable = new InclusiveRange(assessed.Last - separableYears + 1, assessed.Last);
            table.WarnOfOtherYears(separable, $"ICA fits only the catches of {separable}");
            table.WarnOfOtherAges(ages, "ICA fits only the true catch ages");
        }

        return table.At;
    }
}
