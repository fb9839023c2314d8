using System.Runtime.InteropServices;
using System.Text;

namespace Forage.Projects.Saving;

/// <summary>Puts one folder in the place of another, so that the place never holds a part of either.</summary>
internal static class FolderSwap
{
    private const int Attempts = 50;
    private const int MillisecondsBetweenAttempts = 10;

    /// <summary>What was in the place ends at <paramref name="fresh"/>, or under a name that was asked for.</summary>
    /// <param name="fresh">The new folder.</param>
    /// <param name="place">Where it goes.</param>
    /// <param name="nextAside">Gives a free name beside the place, each time that one is needed.</param>
    /// <param name="mayExchange">Whether to try the single step that Linux has.</param>
    public static void Replace(string fresh, string place, Func<string> nextAside, bool mayExchange = true)
    {
        string? aside = null;

        // Another run may fill or empty the place between any two steps. The last to arrive stays.
        for (int attempt = 1; ; attempt++)
        {
            if (mayExchange && Exchange(fresh, place))
            {
                return;
            }

            try
            {
                if (Directory.Exists(place))
                {
                    string name = nextAside();
                    Directory.Move(place, name);
                    aside = name;
                }

                Directory.Move(fresh, place);
                return;
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                if (attempt == Attempts)
                {
                    if (aside is not null)
                    {
                        Restore(aside, place);
                    }

                    throw;
                }

                Thread.Sleep(MillisecondsBetweenAttempts);
            }
        }
    }

    /// <summary>Puts back a folder that was set aside, if its place is still empty.</summary>
    public static void Restore(string aside, string place)
    {
        try
        {
            Directory.Move(aside, place);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The place has been filled, or the next run tries again.
        }
    }

    /// <summary>False if the system or the file system cannot, or if there is nothing in the place.</summary>
    private static bool Exchange(string first, string second)
    {
        // AT_FDCWD and RENAME_EXCHANGE of Linux.
        const int FromWorkingFolder = -100;
        const int ExchangeBoth = 2;
        if (!OperatingSystem.IsLinux())
        {
            return false;
        }

        byte[] firstPath = Encoding.UTF8.GetBytes(first + '\0');
        byte[] secondPath = Encoding.UTF8.GetBytes(second + '\0');
        try
        {
            return RenameAt2(FromWorkingFolder, firstPath, FromWorkingFolder, secondPath, ExchangeBoth) == 0;
        }
        catch (TypeLoadException)
        {
            // This system's C library has no such call.
            return false;
        }
    }

    [DllImport("libc", EntryPoint = "renameat2")]
    private static extern int RenameAt2(int fromFolder, byte[] from, int toFolder, byte[] to, int flags);
}
