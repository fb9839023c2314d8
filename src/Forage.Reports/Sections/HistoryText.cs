using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>What a projection makes of the uncertainty of its history, in words.</summary>
internal static class HistoryText
{
    /// <summary>A sentence for a headline or a caption; empty for a result that does not say.</summary>
    public static string Of(ResultView view)
    {
        if (!view.HasRows(UncertaintySourcesTable.Schema))
        {
            return "";
        }

        string clause = Clause(view);
        return $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";
    }

    /// <summary>The same as a clause. A projection that does not say has taken its history as exact.</summary>
    public static string Clause(ResultView view)
    {
        HistoryKind kind = KindOf(view);
        bool spreadsStart =
            TreatmentOf(view, UncertaintySourcesTable.StartingNumbers) == UncertaintySourcesTable.Random;
        if (kind == HistoryKind.Exact && spreadsStart)
        {
            return $"{kind.Clause()}, but for a given spread of the starting numbers";
        }

        return kind.Clause();
    }

    /// <summary>Whether a state-space forecast draws errors in survival, after a space; empty for any other.</summary>
    public static string OfSurvival(ResultView view)
    {
        if (!view.IsStateSpace)
        {
            return "";
        }

        return TreatmentOf(view, UncertaintySourcesTable.ProcessError) == UncertaintySourcesTable.Random
            ? " Survival has the process error of the fit."
            : " Survival has no process error.";
    }

    public static HistoryKind KindOf(ResultView view)
    {
        string? treatment = TreatmentOf(view, UncertaintySourcesTable.History);
        return Enum.GetValues<HistoryKind>().FirstOrDefault(kind => kind.Word() == treatment, HistoryKind.Exact);
    }

    private static string? TreatmentOf(ResultView view, string source)
    {
        ResultRow[] rows = view.Of(UncertaintySourcesTable.Schema, UncertaintySourcesTable.Source, source);
        return rows.FirstOrDefault()?.Text(UncertaintySourcesTable.Treatment);
    }
}
