using System.ComponentModel;
using System.Diagnostics;
using Forage.Projects.Opening;
using Forage.Workbench;

namespace Forage.Cli;

/// <summary><c>forage open</c>.</summary>
internal static class OpenCommand
{
    public static ExitStatus Run(string path, int port, bool launch, Terminal terminal, CancellationToken cancellation)
    {
        string folder = ProjectReader.FolderOf(path) is { Length: > 0 } own ? own : ".";
        if (File.Exists(folder))
        {
            terminal.Errors.WriteLine(
                $"{folder}: error: this is a file. A project is a folder that holds a forage.toml."
            );
            return ExitStatus.BadInput;
        }

        WorkbenchServer
            .Serve(
                folder,
                port,
                address =>
                {
                    terminal.Output.WriteLine(
                        $"The workbench is at {address}{Environment.NewLine}Press Ctrl-C here to close it."
                    );
                    terminal.Output.Flush();
                    if (launch && !Launch(address))
                    {
                        terminal.Errors.WriteLine("No browser could be started; open that address in one.");
                    }
                },
                cancellation
            )
            .GetAwaiter()
            .GetResult();
        return ExitStatus.Done;
    }

    private static bool Launch(string address)
    {
        try
        {
            using Process? browser = Process.Start(new ProcessStartInfo(address) { UseShellExecute = true });
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
