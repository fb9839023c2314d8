using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.ReferencePoints;
using Forage.Models.Stocks;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// <c>model = "per-recruit"</c>: yield and SSB per recruit with each year's selectivity, weights, M1 and M2.
/// </summary>
internal sealed record PerRecruitRun(double[] Percentages, double HighestF, bool IsFlat)
{
    private static readonly Column[] Values =
    [
        new("f", "per year", "F on the scale of mean_f."),
        new("yield", "kg per recruit", "The catch over a recruit's life."),
        new("ssb", "kg per recruit", "Its SSB over its life, by female_fraction and spawning_time."),
        new("percent_ssb", "%", "That SSB against the one without fishing."),
    ];

    public static ModelRun? Bind(AnalysisContext context)
    {
        Section own = context.Analysis;
        var analysis = new PerRecruitRun(
            [.. (own.Numbers(PerRecruitKeys.Percentages) ?? []).Distinct()],
            own.Number(PerRecruitKeys.CurveMaxF) ?? 1,
            own.Flag(PerRecruitKeys.Flat) == true
        );
        if (context.BindAssessment() is not { } assessment)
        {
            return null;
        }

        context.Report(
            assessment
                .Stocks.Where(one => one.Stock.Weight is null)
                .Select(one => Finding.Error(one.Stock.Name, "weight", "sums per recruit need its weight at age"))
        );
        return control => assessment.Extend(control, analysis.Run);
    }

    private static Cell[] At(PerRecruit sums, double f) =>
        [f, sums.Yield(f), sums.Ssb(f), 100 * sums.Ssb(f) / sums.Ssb(0)];

    private Outcome Run(AssessmentResult basis)
    {
        (StockResult One, int Year, double MeanF)[] all =
        [
            .. from one in basis.Stocks
            from year in one.Stock.Years
            select (one, year, one.MeanF(year, one.Measures.MeanFAges)),
        ];
        (string Species, int Year, double MeanF, PerRecruit Sums)[] years =
        [
            .. all.Where(at => at.MeanF > 0)
                .Select(at => (at.One.Stock.Name, at.Year, at.MeanF, Sums(at.One, at.Year, at.MeanF))),
        ];
        ResultTable curves = new(
            "per_recruit",
            "Yield and SSB per recruit against F, with each year's M1 and M2 held fixed.",
            [Column.Species, Column.Year, .. Values],
            from year in years
            from f in EvenSpacing.Between(0, HighestF, 101)
            select (Cell[])[year.Species, year.Year, .. At(year.Sums, f)]
        );
        ResultTable points = new(
            "per_recruit_points",
            "Each year's reference points. One that does not exist below F = 10 is empty.",
            [
                Column.Species,
                Column.Year,
                new(
                    "point",
                    "",
                    "Fmax, F0.1, a percentage of unfished SSB such as F40%, or current: the year's mean F."
                ),
                .. Values,
            ],
            [
                .. from year in years
                from point in ((string Name, double F)[])
                    [
                        ("current", year.MeanF),
                        ("Fmax", year.Sums.FMax()),
                        ("F0.1", year.Sums.FPointOne()),
                        .. Percentages.Select(percent => ($"F{Prose.Number(percent)}%", year.Sums.FAtPercent(percent))),
                    ]
                select (Cell[])[year.Species, year.Year, point.Name, .. At(year.Sums, point.F)],
            ]
        );
        return basis.ToOutcome(
            [curves, points],
            all.Where(at => !(at.MeanF > 0))
                .GroupBy(at => at.One.Stock.Name, at => at.Year)
                .Select(unfished =>
                    Finding.Warning(
                        unfished.Key,
                        "mean_f_ages",
                        $"mean F is 0 in {Prose.Runs("year", unfished)}, which gives no selectivity for sums per recruit"
                    )
                )
        );
    }

    private PerRecruit Sums(StockResult one, int year, double meanF) =>
        new(
            YearBiology.Of(one.Stock, one.Measures, year),
            [.. one.Stock.Ages.Select(age => one.Estimate.M(year, age))],
            [
                .. one.Stock.Ages.Select(age =>
                    IsFlat && age >= one.Measures.MeanFAges.First ? 1 : one.Estimate.F[year, age] / meanF
                ),
            ],
            one.Stock.HasPlusGroup
        );
}
