using Forage.Models.Vpa;
using Forage.Projects.Settings;

namespace Forage.Projects.Binding;

/// <summary>Turns a <c>vpa</c> table into a method. A value with an error is replaced by a stand-in, since nothing will run.</summary>
internal static class VpaBinder
{
    public static VpaMethod Bind(Section vpa, bool hasPlusGroup)
    {
        vpa.Choice(VpaKeys.Method);
        PlusGroupRule plusGroup = vpa.Choice<PlusGroupRule>(VpaKeys.PlusGroup);
        if (plusGroup != PlusGroupRule.Own && !hasPlusGroup)
        {
            vpa.Error(VpaKeys.PlusGroup, "is set, but the catch has no plus group; head its last age with a plus, as in 6+");
        }

        return Xsa(vpa) with { PlusGroup = plusGroup };
    }

    private static Xsa Xsa(Section vpa) => new()
    {
        BackCalculation = vpa.Choice<BackCalculation>(VpaKeys.BackCalculation),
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
        MaxIterations = vpa.Integer(VpaKeys.MaxIterations) ?? default,
    };
}
