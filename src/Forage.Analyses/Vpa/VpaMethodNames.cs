namespace Forage.Analyses.Vpa;

/// <summary>The choices of a <c>vpa</c> table's key <c>method</c>.</summary>
internal static class VpaMethodNames
{
    public const string Xsa = "xsa";
    public const string Adapt = "adapt";
    public const string Ica = "ica";
    public const string LaurecShepherd = "laurec-shepherd";
    public const string Separable = "separable";
    public const string Murphy = "murphy";
    public const string CatchCurve = "catch-curve";

    /// <summary>The untuned VPA from given terminal values.</summary>
    public const string Terminal = "vpa";

    public static readonly string[] All = [Xsa, Adapt, LaurecShepherd, Separable, Murphy, CatchCurve, Terminal, Ica];
}
