using Forage.Data.Results;

namespace Forage.Analyses.Core;

/// <summary><c>checks.csv</c>, which every result has.</summary>
internal static class ChecksTable
{
    public const string Passed = "pass";
    public const string Warned = "warn";
    public const string Failed = "fail";

    public static readonly Column Name = new("check", "", "The kind of check, as the page of checks lists it.");

    public static readonly Column Species = new(
        "species",
        "",
        "The stock or predator that was checked; blank for the run as a whole."
    );

    public static readonly Column Status = new("status", "", "pass, warn or fail.");

    public static readonly Column Value = new("value", "", "The figure that was judged, which depends on the check.");

    public static readonly Column Message = new("message", "", "What was seen, why it matters and what to try.");

    public static readonly TableSchema Schema = new(
        "checks",
        "How far the result can be trusted: the doubts that a reviewer would raise, the gravest first.",
        [Name, Species, Status, Value, Message]
    );

    public static ResultTable Of(IReadOnlyList<Check> checks) =>
        Schema.WithRows(checks.OrderByDescending(check => check.Status).Select(Row));

    private static Cell[] Row(Check check) =>
        [check.Kind.Name, check.Species, Word(check.Status), check.Value, check.Message];

    private static string Word(CheckStatus status) =>
        status switch
        {
            CheckStatus.Pass => Passed,
            CheckStatus.Warn => Warned,
            _ => Failed,
        };
}
