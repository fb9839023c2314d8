namespace Forage.Data.Problems;

/// <summary>
/// The kind of a problem. Programs act on it, since the wording of a message may change. The public API gives it in
/// lower case with dashes, as <c>unknown-key</c>, so a member must keep its name once it is released.
/// </summary>
internal enum ProblemCode
{
    /// <summary>A file is missing, locked, damaged, or not of a kind that Forage reads.</summary>
    UnreadableFile,

    /// <summary>A file or a value breaks the rules of its format.</summary>
    Syntax,

    /// <summary>Forage has no key of this name.</summary>
    UnknownKey,

    /// <summary>A key or a cell names a stock, analysis, sheet or the like that does not exist.</summary>
    UnknownName,

    /// <summary>A key that is needed is not given.</summary>
    MissingKey,

    /// <summary>A value is of the wrong kind, or is not one of those allowed.</summary>
    InvalidValue,

    /// <summary>A number lies outside its bounds.</summary>
    OutOfRange,

    /// <summary>Two settings or tables disagree, or cannot stand together.</summary>
    Conflict,

    /// <summary>A key is given, but has no effect.</summary>
    UnusedKey,

    /// <summary>The headings or the shape of a table cannot be made out.</summary>
    TableLayout,

    /// <summary>A cell that must hold a number holds something else.</summary>
    NotANumber,

    /// <summary>A table lacks a number that is needed.</summary>
    MissingData,

    /// <summary>The same thing is given twice.</summary>
    Duplicate,

    /// <summary>Data are given, but are not used.</summary>
    UnusedData,

    /// <summary>A unit is not stated, or is stated in two ways.</summary>
    Unit,

    /// <summary>A number is allowed, but is unlikely to be meant.</summary>
    Implausible,

    /// <summary>Forage filled in something that the input does not say.</summary>
    Assumed,

    /// <summary>The input is larger than a documented limit.</summary>
    TooLarge,

    /// <summary>The input asks for something that Forage cannot do.</summary>
    Unsupported,

    /// <summary>A model refuses its input, or has a doubt about its own result.</summary>
    Model,

    /// <summary>One of the checks in <c>checks.csv</c> warns or fails.</summary>
    Check,

    /// <summary>Results or files cannot be written where they should go.</summary>
    CannotWrite,

    /// <summary>A shard is missing, damaged or of another run.</summary>
    Shard,
}
