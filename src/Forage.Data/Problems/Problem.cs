using System.Text.Json;

namespace Forage.Data.Problems;

/// <summary>
/// An error, which stops a run, or a warning, which goes with its results. Code reads its code, key, place and cell.
/// The message is for people alone, and is never parsed.
/// </summary>
internal sealed record Problem(bool IsError, ProblemCode Code, Place Place, string Message)
{
    /// <summary>The key that is at fault, or whose table is.</summary>
    public KeyPath Key { get; init; }

    /// <summary>The cell that is at fault; null if the problem is not with one cell.</summary>
    public CellAddress? Cell { get; init; }

    /// <summary>The code as programs are given it: <c>unknown-key</c>.</summary>
    public string CodeName => JsonNamingPolicy.KebabCaseLower.ConvertName(Code.ToString());

    public override string ToString() => $"{Place}: {(IsError ? "error" : "warning")}: {Message}";
}
