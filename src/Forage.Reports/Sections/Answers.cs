namespace Forage.Reports.Sections;

/// <summary>Tells from a result's tables which question it answers.</summary>
internal static class Answers
{
    /// <summary>
    /// A result also holds the tables of the runs that it builds on, so those that build on others come first.
    /// </summary>
    private static readonly Func<ResultView, Answer?>[] Questions =
    [
        SensitivityAnswer.Of,
        OptionsAnswer.Of,
        TradeOffAnswer.Of,
        PerRecruitAnswer.Of,
        DiagnosticsAnswer.Of,
        HindcastAnswer.Of,
        ForecastAnswer.Of,
        MethodsAnswer.Of,
        HistoryAnswer.Of,
        BiomassAnswer.Of,
    ];

    /// <summary>Null if the result has nothing to answer with.</summary>
    public static Answer? Of(ResultView view) =>
        Questions.Select(question => question(view)).FirstOrDefault(answer => answer is not null);
}
