using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;
using static Forage.Projects.Import.ProjectDraft;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes one Lowestoft stock as a project with an analysis <c>vpa</c>.</summary>
internal sealed class LowestoftImport
{
    private readonly LowestoftSet set;
    private readonly string name;
    private readonly ProblemList problems;
    private readonly LowestoftTable catches;
    private readonly InclusiveRange ages;
    private readonly ProjectDraft draft = new();
    private readonly List<string> assumptions =
    [
        "Assumed: catches are in thousands and weights in kg. Lowestoft files do not state their units.",
        "Assumed: the oldest age is a plus group.",
        "Assumed: the XSA settings and the ages of mean F are starting values, not those of the original assessment.",
    ];

    private LowestoftImport(LowestoftSet set, string name, ProblemList problems)
    {
        (this.set, this.name, this.problems, catches) = (set, name, problems, set.Tables[Content.CatchNumbers]);
        ages = catches.Values.Ages;
    }

    /// <summary>Null, with errors, if too little of the catch or M is there.</summary>
    public static ProjectDraft? Write(LowestoftSet set, string name, ProblemList problems) =>
        new LowestoftImport(set, name, problems).Write();

    private ProjectDraft? Write()
    {
        if (Period() is not { } years)
        {
            return null;
        }

        CheckUnits(years);
        int mostCaught = ages.SkipLast(1)
            .DefaultIfEmpty(ages.First)
            .MaxBy(age => years.Sum(year => catches[year, age]));

        // Old ages that are often not caught at all cannot carry a VPA.
        int plusAge = ages.Where(age =>
                age > mostCaught + 1 && 3 * years.Count(year => catches[year, age] == 0) > years.Count
            )
            .DefaultIfEmpty(ages.Last)
            .First();
        WriteStock(years, mostCaught, plusAge);
        WriteFleets();
        WriteMethod(mostCaught, plusAge);
        draft.Section(["analyses", "vpa"]);
        draft.Set(AnalysisKeys.Model, Text("vpa"));
        draft.Head(
            Path.GetFileName(Path.TrimEndingDirectorySeparator(set.Origin)),
            set.Title.Length > 0 ? set.Title : name,
            "vpa",
            assumptions,
            years == catches.Values.Years ? null : (years, "the latest years without a gap in catch or M")
        );
        return draft;
    }

    private void Note(Place place, string text)
    {
        problems.Warning(place, text);
        assumptions.Add($"{Path.GetFileName(place.File)}: {text}.");
    }

    private int[] Gaps(LowestoftTable table, InclusiveRange years) =>
        [.. years.Where(year => ages.Any(age => double.IsNaN(table[year, age])))];

    /// <summary>
    /// A VPA cannot step over a missing catch, so it takes the latest run of complete years that is long enough to be
    /// of use.
    /// </summary>
    private InclusiveRange? Period()
    {
        InclusiveRange all = catches.Values.Years;
        LowestoftTable mortality = set.Tables[Content.NaturalMortality];
        (LowestoftTable Table, string What, int[] Years)[] gaps =
        [
            (catches, "catch", Gaps(catches, all)),
            (mortality, "M", Gaps(mortality, all)),
        ];
        int[] breaks = [all.First - 1, .. gaps.SelectMany(gap => gap.Years).Distinct().Order(), all.Last + 1];
        InclusiveRange[] runs =
        [
            .. breaks.Zip(breaks.Skip(1), (before, after) => new InclusiveRange(before + 1, after - 1)),
        ];
        InclusiveRange period = runs.LastOrDefault(run => run.Count >= 5, runs.MaxBy(run => run.Count));
        foreach ((LowestoftTable table, string what, int[] years) in gaps.Where(gap => gap.Years.Length > 0))
        {
            string fault = $"the {what} of ages {ages} is missing, wholly or in part, in {Prose.Runs("year", years)}";
            if (period.Count < 2)
            {
                problems.Error(new(table.Path), $"{fault}, which leaves no two complete years in a row");
            }
            else
            {
                Note(
                    new(table.Path),
                    $"{fault}. A VPA needs it in every year, so only {period} is assessed; to use all years, fill the blanks in the project's table and remove the key years"
                );
            }
        }

        return problems.HasErrors ? null : period;
    }

    /// <summary>Catch numbers times their weights should come near the landings in tonnes.</summary>
    private void CheckUnits(InclusiveRange years)
    {
        if (
            set.Tables.TryGetValue(Content.Landings, out LowestoftTable? landings)
            && set.Tables.TryGetValue(Content.CatchWeights, out LowestoftTable? weights)
        )
        {
            double[] ratios =
            [
                .. years
                    .Select(year =>
                        landings[year, landings.Values.Ages.First]
                        / ages.Sum(age => catches[year, age] * weights[year, age])
                    )
                    .Where(double.IsNormal)
                    .Order(),
            ];
            if (ratios.Length > 0 && ratios[ratios.Length / 2] is (< 0.2 or > 5) and double ratio)
            {
                Note(
                    new(catches.Path),
                    $"the landings are {Prose.Number(ratio, 3)} times the catch numbers times their weights, so the units are probably not thousands, kg and tonnes; correct unit in the project"
                );
            }
        }

        foreach (
            LowestoftTable table in set
                .Tables.Where(pair => pair.Key is Content.CatchNumbers or Content.CatchWeights or Content.StockWeights)
                .Select(pair => pair.Value)
        )
        {
            if (
                FileNames
                    .Slug(table.Title[Math.Max(0, table.Title.Length - 80)..])
                    .Split('-')
                    .FirstOrDefault(word =>
                        word is "million" or "millions" or "hundreds" or "grams" or "g" or "lb" or "pounds"
                    ) is
                { } unit
            )
            {
                Note(
                    new(table.Path, 1),
                    $"the title says \"{unit}\", but the project assumes thousands and kg; if the title is right, correct unit in the project"
                );
            }
        }
    }

    private void WriteStock(InclusiveRange years, int mostCaught, int plusAge)
    {
        string File(Content content, string label, bool mayShorten = true) =>
            draft.ByYearAndAge(
                $"{name}-{label}",
                catches.Values.Years,
                ages,
                plusGroup: true,
                (year, age) => set.Tables[content][year, age],
                mayShorten
            );
        void Optional(Content content, Key key, string? unit, string comment = "")
        {
            if (!set.Tables.TryGetValue(content, out LowestoftTable? table))
            {
                return;
            }

            string source = Source(File(content, key.Name), unit);
            if (Gaps(table, years) is [_, ..] gaps)
            {
                Note(
                    new(table.Path),
                    $"values are missing in {Prose.Runs("year", gaps)}, so {key.Name} is left out; fill the blanks in the project's table and take the # from its line"
                );
                draft.Comment($"{key.Name} = {source}");
            }
            else
            {
                draft.Set(key, source, comment);
            }
        }

        draft.Section(["species", name]);
        draft.Set(
            SpeciesKeys.Catch,
            Source(File(Content.CatchNumbers, "catch", mayShorten: false), "thousands"),
            "or \"fish\", \"hundreds\", \"millions\""
        );
        draft.Set(
            SpeciesKeys.M1,
            Source(File(Content.NaturalMortality, "m1")),
            "all of natural mortality, until predators are added"
        );
        Optional(Content.StockWeights, SpeciesKeys.Weight, "kg", "or \"g\", \"lb\"");
        Optional(Content.CatchWeights, SpeciesKeys.CatchWeight, "kg");
        Optional(Content.Maturity, SpeciesKeys.Maturity, null);
        Optional(Content.FBeforeSpawning, SpeciesKeys.FBeforeSpawning, null);
        Optional(Content.MBeforeSpawning, SpeciesKeys.MBeforeSpawning, null);
        draft.Set(SpeciesKeys.FemaleFraction, "1", "SSB counts both sexes, as in Lowestoft");
        if (plusAge < ages.Last)
        {
            draft.Set(
                SpeciesKeys.PlusAge,
                $"{plusAge}",
                "assumed; the original assessment may have started it younger"
            );
            Note(
                new(catches.Path),
                $"age {plusAge} has no catch in over a third of the years, so it and all older ages are gathered into the plus group; plus_group_age sets this"
            );
        }

        draft.Set(
            SpeciesKeys.MeanFAges,
            Span(new(mostCaught, Math.Max(mostCaught, Math.Min(mostCaught + 3, plusAge - 1)))),
            "assumed: from the age most caught"
        );
        draft.Set(SpeciesKeys.MeanFWeighting, Text("none"));
    }

    private void WriteFleets()
    {
        if (set.Fleets.Count == 0)
        {
            Note(
                new(set.Origin),
                "there are no tuning fleets, so F in the last year is assumed to be its recent mean; add an index, or choose another method"
            );
        }

        HashSet<string> taken = [];
        foreach (TuningFleet fleet in set.Fleets)
        {
            string label = string.Join(' ', fleet.Name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
                is { Length: > 0 } own
                ? own
                : "fleet";
            label = Enumerable
                .Range(1, set.Fleets.Count)
                .Select(copy => copy == 1 ? label : $"{label} ({copy})")
                .First(taken.Add);
            draft.Section(["species", name, "indices", label]);
            draft.Set(
                SourceKeys.File,
                fleet.HasAges
                    ? draft.ByYearAndAge(
                        $"{name}-index-{label}",
                        fleet.Values.Years,
                        fleet.Values.Ages,
                        plusGroup: false,
                        (year, age) => fleet.Values[year, age],
                        mayShorten: false
                    )
                    : draft.Table(
                        $"{name}-index-{label}",
                        ["year", "index"],
                        fleet.Values.Years.Select(Cell[] (year) => [year, fleet.Values[year, 0]])
                    ),
                "catch divided by effort"
            );
            draft.Set(SpeciesKeys.Timing, List(fleet.Timing));
            if (!fleet.HasAges)
            {
                draft.Set(
                    SpeciesKeys.IndexAges,
                    Span(ages),
                    "assumed; for an index of spawners, also give the maturity table as selectivity"
                );
            }

            if (fleet.IsBiomass)
            {
                draft.Set(
                    SpeciesKeys.Measure,
                    Text("biomass"),
                    fleet.HasAges ? "judged by its name; delete this line if it counts numbers" : ""
                );
                Note(
                    fleet.Place,
                    $"{Names.Quote(label)} is a biomass index{(fleet.HasAges ? ", to judge by its name" : "")}, which XSA cannot use; method = \"adapt\" can"
                );
            }
        }
    }

    private void WriteMethod(int mostCaught, int plusAge)
    {
        draft.Section(
            ["species", name, "vpa"],
            "Other methods: \"adapt\", \"laurec-shepherd\", \"separable\", \"murphy\", \"catch-curve\", \"vpa\"."
        );
        draft.Set(VpaKeys.Method, Text("xsa"));
        draft.Set(VpaKeys.PlusGroup, Text("lowestoft"), "with the M of the oldest true age, as in FLXSA; or \"own\"");
        foreach (
            Key key in (Key[])
                [
                    VpaKeys.BackCalculation,
                    VpaKeys.FShrinkageSe,
                    VpaKeys.FShrinkageYears,
                    VpaKeys.PowerModelLastAge,
                    VpaKeys.MinStandardError,
                    VpaKeys.TaperPower,
                    VpaKeys.TaperYears,
                ]
        )
        {
            draft.Set(key, key.Default!.ToJson()!.ToJsonString(), key.Help);
        }

        // Ages that are only partly fished would pull the oldest age's F down.
        draft.Set(VpaKeys.FShrinkageAges, $"{Math.Clamp(plusAge - 1 - mostCaught, 1, 5)}", VpaKeys.FShrinkageAges.Help);
        draft.Comment($"{VpaKeys.PlateauAge.Name} = {Math.Max(ages.First, plusAge - 2)}  # {VpaKeys.PlateauAge.Help}");
    }
}
