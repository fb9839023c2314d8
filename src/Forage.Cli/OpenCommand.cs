using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Forage.Projects.Opening;
using Forage.Workbench;

namespace Forage.Cli;

/// <summary><c>forage open</c>.</summary>
internal static class OpenCommand
{
    public static Command Build(Terminal terminal, CancellationToken cancellation)
    {
        Argument<string> project = SharedArguments.PathArgument(
            "PROJECT",
            "The folder that holds forage.toml, or a new one to start a project in."
        );
        var port = new Option<ushort>("--port")
        {
            Description = "The port on 127.0.0.1; without it, any free one.",
            HelpName = "N",
        };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the address." };
        var command = new Command("open", "Edit, run and explore a project in the browser.")
        {
            project,
            port,
            noBrowser,
        };
        command.SetAction(parsed =>
        {
            bool startsBrowser = !parsed.GetValue(noBrowser);
            return (int)Run(
                parsed.GetRequiredValue(project),
                parsed.GetValue(port),
                startsBrowser,
                terminal,
                cancellation
            );
        });
        return command;
    }

    private static ExitStatus Run(
        string path,
        int port,
        bool startsBrowser,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        string named = ProjectReader.FolderOf(path);
        string folder = named.Length > 0 ? named : ".";
        if (File.Exists(folder))
        {
            terminal.Errors.WriteLine(
                $"{folder}: error: this is a file. A project is a folder that holds a forage.toml."
            );
            return ExitStatus.BadInput;
        }

        void Announce(string address)
        {
            terminal.Output.WriteLine($"The workbench is at {address}");
            terminal.Output.WriteLine("Press Ctrl-C here to close it.");
            terminal.Output.Flush();
            if (startsBrowser && !StartBrowser(address))
            {
                terminal.Errors.WriteLine("No browser could be started; open that address in one.");
            }
        }

        WorkbenchServer.Serve(folder, port, Announce, cancellation).GetAwaiter().GetResult();
        return ExitStatus.Done;
    }

    private static bool StartBrowser(string address)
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
