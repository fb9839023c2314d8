using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Models.Statistical;
using static Forage.Analyses.StateSpace.NaturalParametersTable;

namespace Forage.Reports.Sections;

/// <summary>The standard deviations, correlations and other parameters of a state-space fit, in words.</summary>
internal static class NaturalParametersSection
{
    private static readonly string[] Headings = ["Quantity", "For", "Note", "Estimate", "95% interval"];

    /// <summary>The quantities that set a mean. The others set a variance or a correlation.</summary>
    private static readonly string[] OfMeans =
    [
        Catchability,
        Power,
        CatchScale,
        MeanRecruits,
        RecruitSlope,
        DensityDependence,
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(Schema))
        {
            yield break;
        }

        string introduction =
            "Each standard deviation (SD) is that of a logarithm, so 0.2 is an error of about 20%. A fleet with a "
            + "small SD weighs more in the fit. An observation with the weight w has its fleet's SD ÷ √w.";
        if (view[Schema].Any(IsAtLimit))
        {
            introduction += " Where a parameter is at its limit, the fit is that of a simpler model.";
        }

        yield return new Paragraph(introduction);
        foreach (string species in view.SpeciesIn(Schema))
        {
            ILookup<bool, ResultRow> isOfMean = view.Of(Schema, species)
                .ToLookup(row => OfMeans.Contains(row.Text(Quantity)));
            yield return Table($"{species}: standard deviations and correlations", isOfMean[false]);
            if (isOfMean[true].Any())
            {
                TextTable means = Table($"{species}: catchabilities and other parameters", isOfMean[true]);
                yield return means with
                {
                    Folded = !isOfMean[true].Any(IsAtLimit),
                };
            }
        }
    }

    public static bool IsAtLimit(ResultRow row) => row.Text(Limit).Length > 0;

    private static TextTable Table(string title, IEnumerable<ResultRow> rows) =>
        new(title, Headings, rows.Select(Row), TextColumns: 3);

    private static string[] Row(ResultRow row)
    {
        Func<double, string> format = OfMeans.Contains(row.Text(Quantity)) ? Figures.Amount : Figures.Rate;
        string interval = double.IsNaN(row[Lower]) ? Figures.Missing : $"{format(row[Lower])} to {format(row[Upper])}";
        return [InWords(row), row.Text(AppliesTo), Note(row), format(row[Estimate]), interval];
    }

    private static string Note(ResultRow row)
    {
        if (IsAtLimit(row))
        {
            return $"AT ITS LIMIT: {row.Text(Limit)}";
        }

        return row.Text(Status) == FitParameterStatus.Estimated.Describe() ? "" : row.Text(Status);
    }

    private static string InWords(ResultRow row)
    {
        string fleet = row.Text(Fleet) == StatisticalColumns.Fishery ? "the catch" : row.Text(Fleet);
        return row.Text(Quantity) switch
        {
            RecruitSd => "SD of recruitment",
            SurvivalSd => "SD of survival",
            NumbersSd => "SD of recruitment and survival",
            FStepSd => "SD of the yearly steps of F",
            FCorrelation => "Correlation of the steps of F",
            ObservationSd => $"SD of {fleet}",
            VarianceFactor => $"Factor a in the variance a·meanᵇ of {fleet}",
            VariancePower => $"Power b in the variance a·meanᵇ of {fleet}",
            NeighbourCorrelation or PairCorrelation => $"Correlation of the errors of {fleet}",
            Catchability => $"Catchability of {fleet}",
            Power => $"Exponent of {fleet}",
            CatchScale => "True catch ÷ reported catch",
            MeanRecruits => "Median recruits (thousands)",
            RecruitSlope => "Recruits per tonne of a small SSB (thousands)",
            DensityDependence => "Density dependence of the recruits (per t)",
            string other => Words.Quantity(other),
        };
    }
}
