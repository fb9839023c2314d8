using System.Globalization;

namespace Forage.Tests.Support;

/// <summary>
/// A project for herring and sprat under a known cod stock, which reads the ICES key run's files where they lie.
/// </summary>
internal static class Baltic
{
    /// <summary>
    /// The key run gives N in the last year, since it has no F at age 0, and F at the oldest true age.
    /// </summary>
    public static string Project(string folder)
    {
        var published = Csv.Read(Path.Combine(folder, "published_at_age.csv"));
        string Source(string name, string more) => $"{{ file = '{Path.Combine(folder, name)}.csv', {more} }}";
        string Yearly(string species, Func<CsvRow, bool> where, string by, Func<IEnumerable<CsvRow>, double> value) =>
            string.Join(
                ", ",
                published
                    .Where(row => row.Text("species") == species && where(row))
                    .GroupBy(row => row[by])
                    .OrderBy(rows => rows.Key)
                    .Select(rows => value(rows).ToString("R", CultureInfo.InvariantCulture))
            );
        string Stock(string name, string more) =>
            $$"""
                [species.{{name}}]
                {{more}}
                seasonal.catch = {{Source("prey_at_age", "column = 'catch_number', unit = 'thousands'")}}
                seasonal.weight = {{Source("prey_at_age", "column = 'stock_weight', unit = 'kg'")}}
                seasonal.recruit_season = 3
                vpa.method = "vpa"
                vpa.last_year_n = [{{Yearly(
                    name,
                    row => row["year"] == 2021 && row["age"] <= 7,
                    "age",
                    rows => rows.First()["N"]
                )}}]
                vpa.oldest_true_age_f = [{{Yearly(
                    name,
                    row => row["age"] == 7,
                    "year",
                    rows => rows.Sum(row => row["F"])
                )}}]

                """;
        return $$"""
            format = 1
            seasons.days = [91.25, 91.25, 91.25, 91.25]
            other_prey.other.biomass = 1000000
            analyses.base.model = "msvpa"
            [biomass_predators.cod]
            numbers = {{Source("cod_at_size", "column = 'number', unit = 'thousands'")}}
            weight = {{Source("cod_at_size", "column = 'stock_weight', unit = 'kg'")}}
            feeding.ration_per_fish = {{Source("cod_at_size", "column = 'ration', unit = 'kg'")}}
            feeding.stomachs = {{Source("derived_diet_at_age", "average = 'suitabilities'")}}
            {{Stock("herring", "m1 = 0.1\nplus_group_age = 8")}}
            {{Stock("sprat", "m1 = 0.2")}}
            """;
    }
}
