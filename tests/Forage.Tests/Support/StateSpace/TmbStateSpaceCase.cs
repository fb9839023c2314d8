#nullable disable

using System.Globalization;
using Forage.Models;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;
using Forage.Models.Stocks;
using Forage.Models.Vpa;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Forage.Tests.Support;

/// <summary>One of the state-space cases that TMB was run on, as the model's own input.</summary>
/// <param name="baselines">The folder with the subfolders data and expected.</param>
/// <param name="name">The case. Two of them are another's data with one change.</param>
internal sealed class TmbStateSpaceCase(string baselines, string name)
{
    private const string Compound = "-compound";
    private const string Pooled = "-pooled";

    /// <summary>The simulated cases count millions of fish, which are taken as thousands.</summary>
    private const double EcosystemScale = 1e-3;

    public static double Number(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    public static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    public Row[] Expected(string table) => Read(Path.Combine(baselines, "expected", name, $"{table}.csv"));

    public Row[] Data(string table)
    {
        string data = name.Replace(Compound, "", StringComparison.Ordinal)
            .Replace(Pooled, "", StringComparison.Ordinal);
        return Read(Path.Combine(baselines, "data", data, $"{table}.csv"));
    }

    public Row[] Data(string table, string stock) => Array.FindAll(Data(table), row => row["stock"] == stock);

    public Row[] Diet() => Data(name.EndsWith(Pooled, StringComparison.Ordinal) ? "diet_pooled" : "diet");

    /// <summary>The correlation of the steps of F, for a stock's row of the table stocks.</summary>
    public string FormOfF(Row stock) =>
        name.EndsWith(Compound, StringComparison.Ordinal) ? "compound" : stock["f_form"];

    public StateSpaceInput Input()
    {
        StateSpaceStock[] stocks = [.. Data("stocks").Select(ReadStock)];
        var links = Data("links").GroupBy(link => link["predator"]);
        var priors = Data("parameters").Where(row => row["prior_sd"] != "");
        return new StateSpaceInput(stocks, [.. links.Select(prey => ReadPredator(prey.Key, [.. prey], stocks))])
        {
            EcosystemBiomass = Data("settings").Take(1).Sum(row => Number(row["value"]) * EcosystemScale),
            Parameters = priors.ToDictionary(
                row => row["parameter"],
                row => new ParameterSetting(Mean: Number(row["prior_mean"]), Sd: Number(row["prior_sd"]))
            ),
        };
    }

    private static Row[] Read(string path)
    {
        string[][] lines = File.Exists(path) ? [.. File.ReadLines(path).Select(line => line.Split(','))] : [];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private static InclusiveRange Span(IEnumerable<Row> rows, string column) =>
        new(rows.Min(row => Whole(row[column])), rows.Max(row => Whole(row[column])));

    private static YearAgeTable Table(Row[] rows, string column, InclusiveRange years, InclusiveRange ages)
    {
        var cells = rows.ToDictionary(row => (Whole(row["year"]), Whole(row["age"])), row => Number(row[column]));
        return new YearAgeTable(years, ages, (year, age) => cells.GetValueOrDefault((year, age), double.NaN));
    }

    private static string WithoutStock(string parameter) => parameter == "" ? null : parameter.Split('.', 2)[1];

    private StateSpaceStock ReadStock(Row settings)
    {
        string stockName = settings["stock"];
        Row[] biology = Data("biology", stockName);
        InclusiveRange years = Span(biology, "year");
        InclusiveRange ages = Span(biology, "age");
        YearAgeTable Biology(string column) => Table(biology, column, years, ages);

        ObservedFleet[] fleets =
        [
            .. Data("fleets", stockName).GroupBy(row => row["fleet"]).Select(columns => ReadFleet([.. columns], years)),
        ];
        YearAgeTable weight = Biology("weight");
        var stock = new Stock
        {
            Name = stockName,
            Catch = fleets[0].Values,
            HasPlusGroup = true,
            M1 = Biology("m1"),
            Vpa = new NoVpa(),
            Weight = SizeAtAge.FromFunction((year, age, _) => weight[year, age]),
        };
        var measures = new StockMeasures
        {
            Maturity = Biology("maturity"),
            FemaleFraction = 1,
            SpawningTime = 0,
            FBeforeSpawning = Biology("f_before_spawning"),
            MBeforeSpawning = Biology("m_before_spawning"),
            MeanFAges = new InclusiveRange(Whole(settings["fbar_first"]), Whole(settings["fbar_last"])),
            MeanFWeighting = MeanFWeighting.None,
        };
        var processes = Data("ages", stockName)
            .Select(age => new AgeProcess(
                age["f_state"] == "" ? null : Whole(age["f_state"]),
                WithoutStock(age["f_sd"]),
                WithoutStock(age["n_sd"])
            ));
        var scales =
            from row in Data("catch_scale", stockName)
            from age in ages
            select ((Whole(row["year"]), age), WithoutStock(row["scale"]));
        return new StateSpaceStock(stock, measures, years, [.. processes], fleets)
        {
            FishingCorrelation = Enum.Parse<FishingCorrelation>(FormOfF(settings), ignoreCase: true),
            CatchScales = scales.ToDictionary(),
        };
    }

    private ObservedFleet ReadFleet(Row[] columns, InclusiveRange years)
    {
        string fleet = columns[0]["fleet"];
        bool isCatch = fleet == ObservedFleet.CatchName;
        Row[] observations = Array.FindAll(Data("observations", columns[0]["stock"]), row => row["fleet"] == fleet);
        return new ObservedFleet(
            fleet,
            isCatch ? FleetMeasure.CatchAtAge : FleetMeasure.Numbers,
            Table(observations, "value", years, Span(columns, "age")),
            [
                .. columns.Select(age => new FleetColumn(WithoutStock(age["sd"]))
                {
                    Catchability = WithoutStock(age["q"]),
                }),
            ]
        )
        {
            Timing = isCatch ? 0 : Number(columns[0]["timing"]),
        };
    }

    private Predator ReadPredator(string predator, Row[] links, StateSpaceStock[] stocks)
    {
        int PositionOf(string stock) => Array.FindIndex(stocks, each => each.Name == stock);
        PreySizePreference Preference(Row link) =>
            new(PositionOf(link["prey"]), Number(link["eta"]), Number(link["sigma"]), Number(link["sigma"]));

        StateSpaceStock own = stocks[PositionOf(predator)];
        YearAgeTable ratios = Table(Data("biology", predator), "consumption_ratio", own.Years, own.Ages);
        string[] prey = [.. links.Select(link => link["prey"]), "other"];
        Row[] diet = Array.FindAll(Diet(), row => row["predator"] == predator);
        var samples =
            from row in diet
            group row by (
                Age: Whole(row["age"]),
                Years: new InclusiveRange(Whole(row["first_year"]), Whole(row["last_year"]))
            ) into sample
            let shares = prey.Select(eaten => Number(sample.Single(row => row["prey"] == eaten)["proportion"]))
            select new DietSample(sample.Key.Age, sample.Key.Years, [.. shares]);
        return new Predator(
            predator,
            PositionOf(predator),
            own.Ages,
            (year, age) => own.Stock.Weight.At(year, age, 0),
            (year, age) => ratios[year, age],
            [.. links.Select(Preference)]
        )
        {
            Diets = [.. samples],
            DietSampleSize = Number(diet[0]["sample_size"]),
        };
    }
}
