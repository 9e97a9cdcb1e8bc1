using System.Xml.Linq;

namespace ReliabilityFramework.Tests.Plugins.FaultTrees;

/// <summary>The format, with the real SCRAM as a second opinion. It prints six digits.</summary>
public sealed class OpenPsaTests : IDisposable
{
    private const string Time = "<system-mission-time/>";
    private const string Abc = "<event name='a'/><event name='b'/><event name='c'/>";
    private const string Members = "<members><basic-event name='a'/><basic-event name='b'/><basic-event name='c'/></members>"
        + "<distribution><float value='0.1'/></distribution>";

    private static readonly string Data = Basic("a", Floats(0.1)) + Basic("b", Floats(0.2)) + Basic("c", Floats(0.3));

    private readonly Scratch scratch = new();

    public static TheoryData<string> Models =>
    [
        Gate("top", $"<nand>{Abc}</nand>") + Data,
        Gate("top", $"<nor>{Abc}</nor>") + Data,
        Gate("top", "<and><event name='h'/><event name='a'/><not><event name='b'/></not></and>") + Data
            + "<define-house-event name='h'><constant value='true'/></define-house-event>",
        Gate("top", "<and><gate name='g'/><gate name='T.inner.g'/></and>") + Gate("g", "<event name='a'/>") + Data
            + $"<define-component name='inner' role='private'>{Gate("g", "<event name='a'/>")}{Basic("a", Floats(0.5))}</define-component>",
        Of($"<GLM>{Floats(0.01, 1e-4, 1e-3)}{Time}</GLM>"),
        Of($"<Weibull>{Floats(2e4, 2.5, 100)}{Time}</Weibull>"),
        Of($"<periodic-test>{Floats(1e-4, 720, 360)}{Time}</periodic-test>"),
        Of($"<periodic-test>{Floats(1e-5, 0.01, 720, 360)}{Time}</periodic-test>"),
        Of($"<exponential><parameter name='r'/>{Time}</exponential>")
            + $"<define-parameter name='r'><mul>{Floats(2)}<lognormal-deviate>{Floats(1e-5, 3, 0.95)}</lognormal-deviate></mul></define-parameter>",
        Of($"<add><lognormal-deviate>{Floats(-8, 0.5)}</lognormal-deviate>{Floats(0.01)}</add>"),
        Of($"<beta-deviate>{Floats(2, 90)}</beta-deviate>"),
        Of($"<histogram>{Floats(0)}<bin>{Floats(0.1, 3)}</bin><bin>{Floats(0.5, 1)}</bin></histogram>"),
        Of($"<switch><case><gt>{Time}{Floats(1e4)}</gt>{Floats(0.5)}</case><ite><bool value='true'/>{Floats(0.2, 0.3)}</ite></switch>"),
        Group("MGL", 2, 0.1, 0.3),
        Group("alpha-factor", 1, 0.8, 0.15, 0.05),
        Group("phi-factor", 1, 0.8, 0.15, 0.05),
        Group("beta-factor", 3, 0.2),
    ];

    public static TheoryData<string, string> Mistakes => new()
    {
        { Gate("top", "<gate name='g'/>") + Gate("g", "<or><gate name='h'/></or>") + Gate("h", "<gate name='top'/>"), "2:2: .*top -> g -> h -> top" },
        { Gate("top", "\n<or><event name='d'/></or>"), "3:6: .*'d' is not defined" },
        { Gate("top", "<gate name='a'/>") + Data, "That is a basic-event" },
        { Gate("top", $"<atleast min='4'>{Abc}</atleast>") + Data, "from 1 to 3" },
        { Gate("top", $"<pand>{Abc}</pand>") + Data, "<pand> with 3 inputs is not supported" },
        { Of(Floats(1.5)), "'a' must be from 0 to 1" },
        { Of("<float value='0,5'/>"), "'0,5' is no number" },
        { Of(""), "needs one expression" },
        { Of($"<exponential>{Floats(-1, 1)}</exponential>"), "no value for -1, 1" },
        { Of($"<periodic-test>{Floats(new double[11])}</periodic-test>"), "11 arguments is not supported" },
        { Of(Floats(0.1)) + Basic("a", Floats(0.2)), "already defined on line" },
        { Of(Floats(0.1)) + "<define-substitution/>", "<define-substitution> is not supported" },
        { Of("<parameter name='p'/>") + "<define-parameter name='p'><neg><parameter name='p'/></neg></define-parameter>", "p -> p" },
        { Gate("top", "<event name='a'/>") + $"<define-component name='c' role='private'>{Data}</define-component>", "'T.c.a' meant" },
        { Group("MGL", 1, 0.1, 0.3), "levels from 2" },
        { "<define-gate>", "not well-formed" },
    };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Models))]
    public void A_model_gives_SCRAMs_probability(string content)
    {
        var ours = Importing(content).Run().Analyses["risk"].Probability;
        Near.Relative(Scram("tree.xml"), ours, 1e-5);
    }

    [Theory]
    [InlineData("<imply><event name='a'/><event name='b'/></imply>", 1 - 0.1 * 0.8)]
    [InlineData("<iff><event name='a'/><event name='b'/></iff>", 0.1 * 0.2 + 0.9 * 0.8)]
    [InlineData($"<cardinality min='1' max='2'>{Abc}</cardinality>", 1 - 0.9 * 0.8 * 0.7 - 0.1 * 0.2 * 0.3)]
    [InlineData($"<cardinality min='0' max='3'>{Abc}</cardinality>", 1)]
    public void Further_connectives_follow_their_definitions(string formula, double expected) =>
        Near.Relative(expected, Importing(Gate("top", formula) + Data).Run().Analyses["risk"].Probability, 1e-14);

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_mistake_is_located_in_its_file(string content, string message) =>
        Assert.Matches($"^tree.xml:(?=[0-9]).*{message}", Assert.Single(Importing(content).Mistakes()));

    [Fact]
    public void No_entity_is_resolved()
    {
        Importing("").Write("number", "0.5");
        scratch.Write("tree.xml", $"<!DOCTYPE opsa-mef [<!ENTITY p SYSTEM 'number'>]><opsa-mef><label>&p;</label>{Of(Floats(0.1))}</opsa-mef>");
        Assert.Matches("tree.xml:1:.*entity 'p'", Assert.Single(scratch.Mistakes()));
    }

    [Fact]
    public void Two_imports_of_one_file_share_its_events_and_each_top_gate_is_solved()
    {
        Importing(Gate("g", $"<or>{Abc}</or>") + Gate("h", "<event name='a'/>") + Data).Problem("""
            { 'events': { 'x': { 'type': 'open-psa', 'files': ['tree.xml'], 'gate': 'g' }, 'y': { 'type': 'open-psa', 'files': ['tree.xml'] } },
              'analyses': { 'risk': { 'solver': 'fault-tree', 'event': 'x and y.h' } } }
            """);
        Near.Relative(0.1, scratch.Run().Analyses["risk"].Probability, 1e-14);

        var exit = scratch.Relia("run", "tree.xml", "--json");
        Near.Relative(1 - 0.9 * 0.8 * 0.7, exit["analyses/top.g/probability"], 1e-14);
        Near.Relative(0.1, exit["analyses/top.h/probability"], 1e-14);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(true)]
    [InlineData(false)]
    public void SCRAM_reads_random_trees_back_to_the_same_probability(bool isCoherent)
    {
        foreach (var seed in Enumerable.Range(1, 6))
        {
            var exit = scratch.Problem(new RandomTree(seed, 40, isCoherent).Problem("", "'outputs': ['open-psa']")).Relia("run", ".", "--json");
            Near.Relative(Scram("results/risk.xml"), exit["analyses/risk/probability"], 1e-5);
        }
    }

    [Fact]
    public void Only_independent_leaves_are_exported()
    {
        var exit = scratch.Sample("fault-tree").Edit("problem.json", "\"analyses\"", "\"outputs\": [\"open-psa\"], \"analyses\"")
            .Relia("run", ".", "--json", "--analysis", "asIfIndependent", "--analysis", "firstOrder");

        Assert.Matches("'firstOrder' is not written", exit.Error);
        Assert.False(File.Exists(scratch["results/firstOrder.xml"]));
        Near.Relative(Scram("results/asIfIndependent.xml"), exit["analyses/asIfIndependent/probability"], 1e-5);
    }

    private static string Floats(params double[] values) => string.Concat(values.Select(value => FormattableString.Invariant($"<float value='{value}'/>")));

    private static string Gate(string name, string formula) => $"<define-gate name='{name}'>{formula}</define-gate>\n";

    private static string Basic(string name, string expression) => $"<define-basic-event name='{name}'>{expression}</define-basic-event>\n";

    private static string Of(string expression) => Gate("top", "<event name='a'/>") + Basic("a", expression);

    private static string Group(string model, int first, params double[] values)
    {
        var factors = string.Concat(values.Select((value, index) => $"<factor level='{first + index}'>{Floats(value)}</factor>"));
        return Gate("top", $"<atleast min='2'>{Abc}</atleast>")
            + $"<define-CCF-group name='G' model='{model}'>{Members}<factors>{factors}</factors></define-CCF-group>";
    }

    private Scratch Importing(string content) => scratch
        .Write("tree.xml", $"<opsa-mef><define-fault-tree name='T'>\n{content}</define-fault-tree></opsa-mef>")
        .Problem("{ 'events': { 'top': { 'type': 'open-psa', 'files': ['tree.xml'] } }, 'analyses': { 'risk': { 'solver': 'fault-tree', 'event': 'top' } } }");

    private double Scram(string file)
    {
        Places.Require("scram");
        var exit = Scratch.Finish(scratch.StartProgram("scram", "--bdd", "--probability", "true", "--ccf", "true", "-l", "1", file));
        Assert.True(exit.Code == 0, exit.Error);
        return (double?)XDocument.Parse(exit.Out).Descendants("sum-of-products").Single().Attribute("probability") ?? double.NaN;
    }
}
