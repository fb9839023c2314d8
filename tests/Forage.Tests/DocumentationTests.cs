using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Forage.Tests;

public partial class DocumentationTests
{
    public static TheoryData<string> Pages =>
        [.. AllPages().Where(page => Read(page).Contains("```sh\nforage ", StringComparison.Ordinal))];

    /// <summary>
    /// A block that names a file is added to that file. Blocks of forage commands and of R are run, in an empty folder
    /// for each page.
    /// </summary>
    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_work(string page)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The pages show a POSIX shell.");
        Assert.SkipWhen(
            Read(page).Contains("```r\n", StringComparison.Ordinal) && !Installed.IsOnPath("Rscript"),
            "R is not installed."
        );
        using var folder = new Sandbox();
        void Run(string script) =>
            Installed
                .Run(
                    "sh",
                    ["-ec", $"cd \"$0\"\n{script}", folder.Folder],
                    ("PATH", $"{Path.GetDirectoryName(Installed.Program)}:{Environment.GetEnvironmentVariable("PATH")}")
                )
                .Succeeded();
        foreach (
            var (language, file, text) in Block()
                .Matches(Read(page))
                .Select(block => (block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Value))
        )
        {
            if (file.Length > 0)
            {
                folder.Write(file, (File.Exists(folder.PathOf(file)) ? folder.Read(file) : "") + text);
            }
            else if (language == "r")
            {
                folder.Write("block.R", text);
                Run("Rscript block.R");
            }
            else if (language == "sh" && text.StartsWith("forage ", StringComparison.Ordinal))
            {
                Run(text);
            }
        }
    }

    [Fact]
    public void Every_link_between_the_pages_leads_somewhere() =>
        Assert.All(
            from page in AllPages()
            from link in Link().Matches(Read(page))
            select (Page: page, File: link.Groups[1].Value, Anchor: link.Groups[2].Value),
            link =>
            {
                var target =
                    link.File.Length == 0 ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page), link.File);
                var anchors = Read(target)
                    .Split('\n')
                    .Where(line => line.StartsWith('#'))
                    .Select(line =>
                        NotInAnchor().Replace(line.TrimStart('#', ' ').ToLowerInvariant(), "").Replace(' ', '-')
                    );
                Assert.Contains(link.Anchor, anchors.Append(""));
            }
        );

    [Fact]
    public void The_notices_name_every_library_that_is_shipped()
    {
        var packages = Directory
            .GetFiles(Path.Combine(Repository.Root, "src"), "*.csproj", SearchOption.AllDirectories)
            .SelectMany(project => XDocument.Load(project).Descendants("PackageReference"))
            .Where(package => package.Attribute("PrivateAssets") is null)
            .Select(package => package.Attribute("Include").Value);
        var scripts = System
            .Text.Json.Nodes.JsonNode.Parse(Read("package.json"))["dependencies"]
            .AsObject()
            .Select(script => script.Key);
        Assert.All(packages.Concat(scripts), name =>
            Assert.Contains(name, Read("THIRD-PARTY-NOTICES.md"), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_citation_has_the_programs_version() =>
        Assert.Contains(
            $"\nversion: {Installed.Run(Installed.Program, ["--version"]).Succeeded().Output.Trim()}\n",
            Read("CITATION.cff"),
            StringComparison.Ordinal
        );

    private static IEnumerable<string> AllPages() =>
        Directory
            .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .Select(page => $"docs/{Path.GetFileName(page)}")
            .Order()
            .Prepend("README.md");

    private static string Read(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    [GeneratedRegex(@"^```(\w+) ?(\S*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!http)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NotInAnchor();
}
