namespace Forage.Data.Problems;

/// <summary>Where something was written.</summary>
/// <param name="File">The file, relative to the project.</param>
/// <param name="Line">The line, from 1; 0 for the file as a whole.</param>
internal readonly record struct Place(string File, int Line = 0)
{
    /// <summary>The place of every override that is given with <c>--set</c> or by a program.</summary>
    public static readonly Place CommandLine = new("--set");

    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}
