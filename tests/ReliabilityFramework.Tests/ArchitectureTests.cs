using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ReliabilityFramework.Engine.Analyses;

namespace ReliabilityFramework.Tests;

public sealed class ArchitectureTests
{
    [Theory]
    [InlineData("sdk/ReliabilityFramework.Sdk")]
    [InlineData("sdk/ReliabilityFramework.Numerics")]
    [InlineData("src/ReliabilityFramework.Engine", "Sdk", "Numerics")]
    [InlineData("src/ReliabilityFramework.Host", "Engine")]
    [InlineData("src/ReliabilityFramework", "Engine")]
    [InlineData("plugins", "Sdk", "Numerics")]
    public void Projects_refer_only_to_the_layers_below(string folder, params string[] allowed)
    {
        var files = Files(folder, "*.csproj").Concat(Files(folder, "*.props")).ToList();
        var referenced = files
            .SelectMany(file => XDocument.Load(file).Descendants("ProjectReference"))
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")?.Value));

        Assert.NotEmpty(files);
        Assert.Empty(referenced.Except(allowed.Select(name => $"ReliabilityFramework.{name}")));
    }

    [Fact]
    public void The_sdk_depends_on_the_framework_alone()
    {
        var framework = Path.GetDirectoryName(typeof(object).Assembly.Location) ?? "";
        Assert.All(typeof(IModel).Assembly.GetReferencedAssemblies(), name => Assert.True(File.Exists(Path.Combine(framework, name.Name + ".dll")), name.Name));
    }

    [Fact]
    public void Neither_the_engine_nor_the_host_is_compiled_against_a_plugin()
    {
        Assembly[] core = [typeof(CheckedProblem).Assembly, typeof(ReliabilityFramework.Host.CommandLine).Assembly];
        var referenced = core.SelectMany(assembly => assembly.GetReferencedAssemblies()).Select(name => name.Name);
        Assert.Empty(referenced.Intersect(InProcess.Catalog.Plugins.Select(plugin => plugin.Identity.Name)));
    }

    [Theory]
    [InlineData("src/ReliabilityFramework.Engine")]
    [InlineData("src/ReliabilityFramework.Host")]
    public void Neither_the_engine_nor_the_host_names_an_extension(string folder)
    {
        // These are words of the problem file, of expressions or of the command line too.
        string[] everyday = ["json", "table", "constant", "normal", "beta", "sinh", "gamma"];
        var names = InProcess.Catalog.Extensions.Select(extension => extension.Name).Except(everyday).Select(Regex.Escape);
        var quoted = new Regex($"[\"']({string.Join('|', names)})[\"']");

        Assert.All(Files(folder, "*.cs"), file => Assert.DoesNotMatch(quoted, File.ReadAllText(file)));
    }

    [Fact]
    public void The_host_sees_only_what_a_customers_program_does()
    {
        var friends = typeof(CheckedProblem).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName);
        Assert.Equal(["ReliabilityFramework.Benchmarks", "ReliabilityFramework.Tests"], friends.Order());
    }

    [Fact]
    public void Each_folder_of_the_engine_uses_only_those_before_it()
    {
        List<string> order =
        [
            "Input", "Expressions", "Templates", "Resources", "Plugins", "Binding", "Catalog", "Graphs", "Probability", "Runs", "Evaluation", "Problems",
            "Outputs", "Analyses",
        ];
        var engine = Path.Combine(Places.Repository, "src/ReliabilityFramework.Engine");
        var upwards = from file in Files(engine, "*.cs")
                      let folders = Path.GetRelativePath(engine, file).Split(Path.DirectorySeparatorChar)
                      where folders.Length > 1
                      from used in Regex.Matches(File.ReadAllText(file), @"using ReliabilityFramework\.Engine\.(\w+)").Select(match => match.Groups[1].Value)
                      where !order.Contains(used) || order.IndexOf(used) > order.IndexOf(folders[0])
                      select $"{string.Join('/', folders)} uses {used}";

        Assert.Empty(upwards);
    }

    [Fact]
    public void Each_of_our_solvers_declares_its_kind_and_questions()
    {
        var solvers = InProcess.Engine.Catalog.Extensions().Where(extension => extension.Type.IsAssignableTo(typeof(ISolver))).ToList();
        Assert.NotEmpty(solvers);
        Assert.Empty(solvers.Where(solver => solver.Solver is null).Select(solver => solver.Name));
    }

    [Fact]
    public void Our_plugins_have_no_public_types()
    {
        var ours = InProcess.OurExtensions;
        Assert.NotEmpty(ours);
        Assert.Empty(ours.SelectMany(extension => extension.Type.Assembly.GetExportedTypes()));
    }

    private static IEnumerable<string> Files(string folder, string pattern) => Directory
        .EnumerateFiles(Path.Combine(Places.Repository, folder), pattern, SearchOption.AllDirectories)
        .Where(file => !Path.GetRelativePath(Places.Repository, file).Split(Path.DirectorySeparatorChar).Intersect(["obj", "bin"]).Any());
}
