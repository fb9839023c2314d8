namespace Forage.Data;

/// <summary>Sizes far above real use, beyond which input is refused rather than left to exhaust the machine.</summary>
internal static class Limits
{
    public const int Megabyte = 1024 * 1024;

    public const int ProjectBytes = 2 * Megabyte;
    public const int ConfigurationBytes = Megabyte;
    public const int TableBytes = 32 * Megabyte;
    public const int Rows = 500_000;
    public const int Columns = 2_000;
    public const int Cells = 4_000_000;
    public const int Years = 1_000;
    public const int LatestYear = 9_999;
    public const int OldestAge = 200;
    public const int Seasons = 365;
    public const int SizeClasses = 200;
    public const int Names = 500;
    public const int Replicates = 100_000;
    public const int ProjectedYears = 500;
    public const int SensitivityRuns = 1_000;
    public const int UnpackedWorkbookBytes = 256 * Megabyte;
    public const int HistoryBytes = 256 * Megabyte;
    public const int HistoryEntries = 500;
    public const int Nesting = 32;
    public const double LengthInCm = 5_000;
}
