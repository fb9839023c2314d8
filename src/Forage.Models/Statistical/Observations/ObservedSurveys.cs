using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>
/// A layer of surveys: at most one of each stock, so that one vector by year and cell predicts them all. The first
/// layer has the first survey of every stock, the second their second, and so on.
/// </summary>
internal sealed class ObservedSurveys
{
    private readonly Population population;
    private readonly StatisticalInput input;
    private readonly Cells cells;

    /// <summary>By stock; null for one that has no survey in this layer.</summary>
    private readonly Survey?[] surveys;

    public ObservedSurveys(Population population, int layer)
    {
        this.population = population;
        input = population.Input;
        cells = population.Cells;
        surveys = new Survey?[input.Stocks.Length];
        List<FleetKey> fleets = [];
        foreach (int stock in input.FittedStocks.Where(stock => layer < input.Stocks[stock].Surveys.Length))
        {
            surveys[stock] = input.Stocks[stock].Surveys[layer];
            fleets.Add(new FleetKey(stock, surveys[stock]));
        }

        Variable vulnerable = Vulnerable();
        Ages = ObservedAges.Compare(population, fleets, vulnerable);

        // The predicted index is q·Σ V, over the ages that the total covers.
        TotalDatum[] data = ObservedIndices(fleets);
        Variable vulnerableTotal = SumOverSurveyedAges(data, vulnerable);
        Variable logCatchability = LogCatchability(data, vulnerableTotal);
        Variable catchability = Exp(logCatchability).Pick(data.Select(datum => datum.Stock));
        Totals = ObservedTotals.Compare(input, data, vulnerableTotal * catchability);
        LogCatchabilities = new Predicted<Survey?>(surveys, logCatchability);
    }

    /// <summary>Null if none of the surveys has an age composition.</summary>
    public DataTerm<AgeDatum>? Ages { get; }

    public DataTerm<TotalDatum> Totals { get; }

    /// <summary>The surveys with their ln q, both by stock.</summary>
    public Predicted<Survey?> LogCatchabilities { get; }

    public static int CountLayers(StatisticalInput input)
    {
        IEnumerable<int> surveyCounts = input.FittedStocks.Select(stock => input.Stocks[stock].Surveys.Length);
        return surveyCounts.DefaultIfEmpty(0).Max();
    }

    /// <summary>
    /// V = selectivity·N·e^(−Z·t) by year and cell, at the middle t of the survey (McNamee 2018, manuscript I). It is
    /// in millions, or times the weight at age in thousand tonnes for a survey of biomass.
    /// </summary>
    private Variable Vulnerable()
    {
        double[] time = cells.Fill((stock, _, _) => surveys[stock]?.Time ?? 0);
        Variable alive = population.N * Exp(-(population.Z * time));
        return alive * CountPerFish();
    }

    /// <summary>What a fish counts in its survey: the given factor, times any fitted selectivity.</summary>
    private Variable CountPerFish()
    {
        List<Term> withCurve = [];
        double[] withoutCurve = new double[cells.LengthOfAllYears];
        foreach (int year in input.Years)
        {
            foreach ((int stock, int age) in cells.All.Where(cell => surveys[cell.Stock] is not null))
            {
                Survey survey = surveys[stock]!;
                int cell = cells.Of(stock, year, age);
                double factor = GivenFactor(stock, survey, year, age);
                if (survey.Selectivity is null)
                {
                    withoutCurve[cell] = factor;
                }
                else if (survey.Selectivity.Ages.Contains(age))
                {
                    withCurve.Add(new Term(cell, population.Curves.PositionOf(stock, survey.Selectivity, age), factor));
                }
            }
        }

        Variable fitted = population.Curves.Values.Map(cells.LengthOfAllYears, withCurve);
        return Array.Exists(withoutCurve, factor => factor > 0) ? fitted + withoutCurve : fitted;
    }

    /// <summary>The index's own selectivity if it has one, times the weight in kg if it measures biomass.</summary>
    private double GivenFactor(int stock, Survey survey, int year, int age)
    {
        AbundanceIndex index = survey.Index;
        double factor = 1;
        if (index.Selectivity is not null && index.Selectivity.Ages.Contains(age))
        {
            factor = index.Selectivity[year, age];
        }

        if (index.IsBiomass)
        {
            factor *= input.Stocks[stock].Stock.Weight!.At(year, age, survey.Time);
        }

        return factor;
    }

    /// <summary>Only a total above 0 is an observation.</summary>
    private TotalDatum[] ObservedIndices(List<FleetKey> fleets)
    {
        List<TotalDatum> data = [];
        foreach (FleetKey fleet in fleets)
        {
            foreach (int year in input.Years)
            {
                double observed = input.ObservationsOf(fleet).Total(year);
                if (observed > 0)
                {
                    data.Add(new TotalDatum(fleet.Stock, fleet.Survey, year, observed, Position: data.Count));
                }
            }
        }

        return [.. data];
    }

    /// <summary>Σ V for each observed total.</summary>
    private Variable SumOverSurveyedAges(TotalDatum[] data, Variable vulnerable)
    {
        List<Term> terms = [];
        foreach (TotalDatum datum in data)
        {
            Survey survey = datum.Survey!;
            IEnumerable<int> columns = survey.TotalIsSum ? survey.Data.Columns(datum.Year) : survey.Index.Values.Ages;
            foreach (int column in columns)
            {
                foreach (int age in survey.Index.AgesOf(column).Overlap(input.AgesOf(datum.Stock)))
                {
                    terms.Add(new Term(datum.Position, cells.Of(datum.Stock, datum.Year, age)));
                }
            }
        }

        return vulnerable.Map(data.Length, terms);
    }

    /// <summary>
    /// ln q = the mean over the observed years of ln(observed) − ln Σ V, by stock (Walters and Ludwig 1994).
    /// </summary>
    private Variable LogCatchability(TotalDatum[] data, Variable vulnerableTotal)
    {
        double[] logObserved = Array.ConvertAll(data, datum => Math.Log(datum.Observed));
        Variable logRatios = logObserved - Log(vulnerableTotal);

        Dictionary<int, int> yearCounts = data.CountBy(datum => datum.Stock).ToDictionary();
        Term ShareOfMean(TotalDatum datum) => new(datum.Stock, datum.Position, 1.0 / yearCounts[datum.Stock]);
        return logRatios.Map(surveys.Length, data.Select(ShareOfMean));
    }
}
