namespace Forage.Analyses.Binding;

/// <summary>The sources of the published examples of feeding parameters.</summary>
internal static class PublishedIn
{
    /// <summary>The report of the 42nd SAW, part B.</summary>
    public const string Assessment = "NEFSC Reference Document 06-09b";

    public const string WeakfishAssessment = "ASMFC 2006, weakfish stock assessment";

    public const string Manual = "Garrison and Link 2004, MSVPA-X users manual";

    public const string Dissertation = "McNamee 2018";
}
