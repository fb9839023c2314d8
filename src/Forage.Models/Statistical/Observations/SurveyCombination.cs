using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>Conn's (2010) hierarchical index μ, which several surveys of one stock measure with error.</summary>
/// <param name="Index">The posterior mean of μ by year; NaN in a year without any survey.</param>
/// <param name="Cv">Its posterior CV.</param>
/// <param name="ProcessErrors">The posterior mean of each survey's σ.</param>
internal sealed record SurveyCombination(double[] Index, double[] Cv, double[] ProcessErrors)
{
    public static SurveyCombination Of(IReadOnlyList<Survey> surveys, InclusiveRange years)
    {
        var sampler = new SurveySampler(surveys, years);
        sampler.Run();
        return new SurveyCombination(sampler.MeanIndex(), sampler.IndexCv(), sampler.MeanProcessErrors);
    }

    /// <summary>
    /// One survey in place of all, at their mean time, with the weights and selectivity of the first.
    /// </summary>
    public Survey Merge(IReadOnlyList<Survey> surveys, InclusiveRange years)
    {
        Survey first = surveys[0];
        double time = surveys.Average(survey => survey.Time);
        AbundanceIndex index = first.Index with { Name = "combined", Timing = (time, time) };

        double Total(int year) => years.Contains(year) ? Index[year - years.First] : double.NaN;
        var proportions = new YearAgeTable(years, first.Data.ByAge.Ages, (year, age) => Proportion(surveys, year, age));
        Observations data = first.Data with { Total = Total, ByAge = proportions };
        return new Survey(index, data, first.Selectivity, TotalIsSum: false);
    }

    /// <summary>
    /// The mean proportion at age, with weights 1/σ², over the surveys that have all ages in the year; NaN if none has.
    /// </summary>
    private double Proportion(IReadOnlyList<Survey> surveys, int year, int age)
    {
        InclusiveRange ages = surveys[0].Data.ByAge.Ages;
        double weightedSum = 0;
        double sumOfWeights = 0;
        for (int k = 0; k < surveys.Count; k++)
        {
            Observations data = surveys[k].Data;
            if (data.Columns(year).Length != ages.Count)
            {
                continue;
            }

            double total = ages.Sum(column => data.ByAge[year, column]);
            if (total > 0)
            {
                double weight = Math.Pow(ProcessErrors[k], -2);
                weightedSum += weight * data.ByAge[year, age] / total;
                sumOfWeights += weight;
            }
        }

        return weightedSum / sumOfWeights;
    }
}
