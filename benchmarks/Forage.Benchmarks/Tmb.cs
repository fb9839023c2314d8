using System.ComponentModel;
using System.Diagnostics;

namespace Forage.Benchmarks;

/// <summary>
/// Runs a TMB baseline of the reference data on this machine, in a copy of its folder, and shows its timings.
/// </summary>
internal static class Tmb
{
    public static void RunStatistical() => Run("tmb", "fit.R", "timings_CppAD.csv");

    /// <summary>TMBad is the faster of TMB's two tapes on the larger cases.</summary>
    public static void RunStateSpace() => Run("state-space", "fit.R TMBad", "timings.csv");

    private static void Run(string baseline, string arguments, string timings)
    {
        string source = Path.Combine(Prepared.ReferenceData, "baselines", baseline);
        DirectoryInfo copy = Directory.CreateTempSubdirectory("forage-");
        try
        {
            foreach (string file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
            {
                string target = Path.Combine(copy.FullName, Path.GetRelativePath(source, file));
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.WriteAllBytes(target, File.ReadAllBytes(file));
            }

            // The baseline comes with the timings of another machine, to which its script would only add.
            File.Delete(Path.Combine(copy.FullName, timings));
            using Process r = Process.Start(
                new ProcessStartInfo("Rscript", arguments)
                {
                    WorkingDirectory = copy.FullName,
                    RedirectStandardOutput = true,
                }
            )!;
            string log = r.StandardOutput.ReadToEnd();
            r.WaitForExit();
            Console.WriteLine(
                r.ExitCode == 0
                    ? $"TMB on this machine:\n{File.ReadAllText(Path.Combine(copy.FullName, timings))}"
                    : $"TMB failed:\n{log}"
            );
        }
        catch (Exception failure) when (failure is Win32Exception or DirectoryNotFoundException)
        {
            Console.WriteLine($"TMB was not run. It needs Rscript with TMB (Debian's r-cran-tmb) and {source}.");
        }
        finally
        {
            copy.Delete(recursive: true);
        }
    }
}
